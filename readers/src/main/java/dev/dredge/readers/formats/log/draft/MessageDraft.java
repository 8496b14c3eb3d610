package dev.dredge.readers.formats.log.draft;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.Limit;
import dev.dredge.readers.formats.log.line.LogLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A debug message whose parts are being read. */
public final class MessageDraft {
  private final DebugMessage.Api api;
  private final boolean afterRemoval;
  private final long count;
  private boolean closed;
  private final List<LogLine> lines = new ArrayList<>();
  private final List<DebugMessage.NamedObject> objects = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private DebugMessage.Severity severity;
  private @Nullable String category;
  private @Nullable Long id;
  private @Nullable String idName;
  private @Nullable Long location;
  private @Nullable String margin;
  private String form = "";

  MessageDraft(
      DebugMessage.Api api,
      DebugMessage.Severity severity,
      LogLine first,
      boolean afterRemoval,
      long count) {
    this.count = count;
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

  /** A further line, without its margin. */
  public LogLine inner(LogLine line) {
    return line.without(requireNonNullElse(margin, ""));
  }

  /** Says that its end has been read, so that no further line can be part of it. */
  public MessageDraft closed() {
    closed = true;
    return this;
  }

  /** Shows a flood what such messages look like, if this one is a single line. */
  void teach(MessageFlood flood) {
    if (margin != null && lines.size() == 1) {
      flood.learn(lines.get(0).text(), margin.length(), severity, !closed);
    }
  }

  /** Says in which of a layer's ways it was printed. One event may be printed in two. */
  public MessageDraft form(String name) {
    form = name;
    return this;
  }

  /** Whether it only tells again, in another form, of the event in the message just above it. */
  boolean echoes(MessageDraft earlier) {
    if (form.equals(earlier.form)
        || lines.get(0).lineNumber() - earlier.lines.get(earlier.lines.size() - 1).lineNumber()
            > 2) {
      return false;
    }
    String one = text();
    String other = earlier.text();
    return !one.isEmpty() && !other.isEmpty() && (one.startsWith(other) || other.startsWith(one));
  }

  /** Adds text, after a space if there is some already. */
  public MessageDraft append(String more) {
    if (!more.isBlank() && text.length() < Limit.TEXT_LENGTH) {
      text.append(text.isEmpty() ? "" : " ").append(more.strip());
    }
    return this;
  }

  /** Adds an object. Of two with one handle, the first stands unless its type is only a number. */
  public MessageDraft object(DebugMessage.NamedObject object) {
    for (int i = 0; i < objects.size(); i++) {
      DebugMessage.NamedObject known = objects.get(i);
      if (Objects.equals(known.handle(), object.handle())) {
        String type = known.type();
        if (type != null && type.chars().allMatch(Character::isDigit) && object.type() != null) {
          objects.set(
              i,
              new DebugMessage.NamedObject(
                  known.handle(),
                  known.name() == null ? object.name() : known.name(),
                  object.type()));
        }
        return this;
      }
    }
    objects.add(object);
    return this;
  }

  public DebugMessage.Api api() {
    return api;
  }

  public boolean hasObjects() {
    return !objects.isEmpty();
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
        location == null
            ? DebugMessage.VulkanContext.NONE
            : new DebugMessage.VulkanContext(null, location, List.of(), null),
        count,
        afterRemoval,
        0,
        lines.get(0).origin());
  }
}
