package dev.dredge.format.log;

import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A debug message whose parts are being read. */
public final class MessageDraft {
  private final DebugMessage.Api api;
  private final boolean afterRemoval;
  private final List<LogLine> lines = new ArrayList<>();
  private final List<DebugMessage.NamedObject> objects = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private DebugMessage.Severity severity;
  private @Nullable String category;
  private @Nullable Long id;
  private @Nullable String idName;
  private @Nullable Long location;
  private String margin = "";

  MessageDraft(
      DebugMessage.Api api, DebugMessage.Severity severity, LogLine first, boolean afterRemoval) {
    this.api = api;
    this.severity = severity;
    this.afterRemoval = afterRemoval;
    lines.add(first);
  }

  public MessageDraft severity(DebugMessage.Severity value) {
    severity = value;
    return this;
  }

  public MessageDraft category(@Nullable String value) {
    category = value;
    return this;
  }

  /** Sets whichever of the number and the name is given. */
  public MessageDraft id(@Nullable Long number, @Nullable String name) {
    id = number == null ? id : number;
    idName = name == null || name.isEmpty() ? idName : name;
    return this;
  }

  public MessageDraft location(long value) {
    location = value;
    return this;
  }

  /** Says what stood before the message's head, which its further lines may repeat. */
  public MessageDraft margin(String prefix) {
    margin = prefix;
    return this;
  }

  /** A further line, without the words that it shares with the margin. Digits may differ. */
  public LogLine inner(LogLine line) {
    String whole = line.text();
    int shared = 0;
    int end = 0;
    while (shared < Math.min(margin.length(), whole.length())
        && alike(margin.charAt(shared), whole.charAt(shared))) {
      shared++;
      end = shared == whole.length() || whole.charAt(shared - 1) <= ' ' ? shared : end;
    }
    return line.part(whole.substring(end));
  }

  private static boolean alike(char one, char other) {
    return one == other || (Character.isDigit(one) && Character.isDigit(other));
  }

  /** Adds text, after a space if there is some already. */
  public MessageDraft append(String more) {
    if (!more.isBlank() && text.length() < Limit.TEXT_LENGTH) {
      text.append(text.isEmpty() ? "" : " ").append(more.strip());
    }
    return this;
  }

  /** Adds an object, unless one with its handle is there already. */
  public MessageDraft object(DebugMessage.NamedObject object) {
    if (objects.stream().noneMatch(known -> Objects.equals(known.handle(), object.handle()))) {
      objects.add(object);
    }
    return this;
  }

  public DebugMessage.Api api() {
    return api;
  }

  public boolean hasIdName() {
    return idName != null;
  }

  public String text() {
    return text.toString();
  }

  public List<LogLine> lines() {
    return lines;
  }

  DebugMessage build() {
    return new DebugMessage(
        api,
        severity,
        category,
        id,
        idName,
        text(),
        objects,
        location,
        1,
        afterRemoval,
        0,
        lines.get(0).origin());
  }
}
