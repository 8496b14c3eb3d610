package dev.dredge.format.message;

import dev.dredge.format.io.Printable;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Limit;
import dev.dredge.format.model.LiveObjectReport;
import dev.dredge.format.model.Reason;
import dev.dredge.format.model.Shader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The messages of one crash, with repeats folded, within a fixed amount of memory. */
public final class MessageLog {
  private static final long MOST_CHARACTERS = 24 << 20;
  private static final String REMOVAL =
      "Device removal has been triggered for the following reason (";

  /** The validation layer adds this to the errors that a loss causes. */
  private static final String EARLIER_LOSS = "VK_ERROR_DEVICE_LOST has occurred";

  private final CrashBuilder crash;
  private final LiveObjectLines liveObjects;

  /** In order of latest occurrence, so that the eldest is the one to drop. */
  private final Map<String, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

  private long occurrences;
  private long characters;
  private long dropped;
  private boolean removalSeen;

  /**
   * What a message turned out to be.
   *
   * @param fresh false if the message only repeats an earlier one
   * @param ordinary false if it tells of a loss or a live object
   */
  public record Outcome(boolean fresh, boolean ordinary) {}

  private static final class Entry {
    final DebugMessage first;
    final boolean raw;
    final long order;
    long count;
    long lastSeen;

    Entry(DebugMessage first, boolean raw, long order) {
      this.raw = raw;
      this.first = first;
      this.order = order;
    }
  }

  public MessageLog(CrashBuilder crash) {
    this.crash = crash;
    liveObjects = new LiveObjectLines(crash);
  }

  /** Takes a message as the layer gave it, and records any removal that it tells of. */
  public Outcome interpret(DebugMessage raw) {
    return interpret(
        raw,
        reason -> {
          if (reason == null) {
            crash.deviceRemoved();
          } else {
            crash.reason(reason);
          }
        });
  }

  /** The same for a caller that is to be told of the removal, with its reason or null. */
  public Outcome interpret(DebugMessage raw, Consumer<@Nullable Reason> removed) {
    if (raw.api().isDirect3d() && liveObjects.read(raw)) {
      return new Outcome(true, false);
    }
    liveObjects.interrupt();
    String text = raw.text();
    boolean ordinary = false;
    int removal = text.indexOf(REMOVAL);
    // A paste may begin inside the message, at its reason.
    if (removal >= 0
        || (raw.idName() != null && raw.idName().startsWith("DEVICE_REMOVAL_PROCESS_"))) {
      removalSeen = true;
      int reason = removal < 0 ? 0 : removal + REMOVAL.length();
      ErrorCode code = ErrorCode.parse(text.substring(reason).split("[:)]", 2)[0]);
      removed.accept(code == null ? null : new Reason(code, Reason.Basis.LABELLED, raw.origin()));
    } else if (raw.api() == DebugMessage.Api.VULKAN && text.contains(EARLIER_LOSS)) {
      removalSeen = true;
      removed.accept(
          new Reason(ErrorCode.VULKAN_DEVICE_LOST, Reason.Basis.FAILED_CALL, raw.origin()));
    } else if (raw.api() == DebugMessage.Api.DXGI && text.contains("device has been removed")) {
      removalSeen = true;
      removed.accept(null);
    } else {
      ordinary = true;
    }
    DebugMessage placed = raw.repeated(raw.count(), raw.afterRemoval() || removalSeen, occurrences);
    return new Outcome(fold(placed, true), ordinary);
  }

  /** Takes the word of another device's removal, which is neither this crash nor its cause. */
  public void setAside(DebugMessage message) {
    crash.warn(
        "Another device of the process was removed: "
            + Printable.line(Printable.clip(message.text(), 200)));
  }

  /** Notes a distinct message that was dropped before it got here. */
  public void countDropped() {
    dropped++;
  }

  /** Takes a message that Dredge itself wrote, as it is. */
  public void restore(DebugMessage message) {
    fold(message, false);
  }

  /** Adds the messages to the crash, in order of first occurrence. */
  public void finish() {
    liveObjects.finish();
    if (entries.isEmpty()) {
      return;
    }
    List<Entry> ordered = new ArrayList<>(entries.values());
    ordered.sort(Comparator.comparingLong(entry -> entry.order));
    VulkanLeaks leaks = new VulkanLeaks();
    for (Entry entry : ordered) {
      // Only now, since most of a flood of messages is dropped.
      DebugMessage message = entry.raw ? Direct3dText.complete(entry.first) : entry.first;
      crash.message(message.repeated(entry.count, message.afterRemoval(), entry.lastSeen));
      Shader shader =
          message.severity().isError() && !message.afterRemoval() ? ShaderPlaces.in(message) : null;
      if (shader != null) {
        crash.shader(shader);
      }
      if (entry.raw) {
        leaks.read(message);
      }
    }
    LiveObjectReport report = leaks.report();
    if (report != null) {
      crash.liveObjects(report);
    }
    if (dropped > 0) {
      crash.warn(
          String.format(
              Locale.ROOT,
              "Only the latest %,d distinct messages were kept; %,d older ones were dropped.",
              entries.size(),
              dropped));
    }
  }

  private boolean fold(DebugMessage message, boolean raw) {
    String key = key(message);
    Entry entry = entries.get(key);
    boolean fresh = entry == null;
    if (entry == null) {
      entry = new Entry(message, raw, occurrences);
      entries.put(key, entry);
      characters += key.length();
    }
    occurrences++;
    entry.count += message.count();
    entry.lastSeen = fresh || !message.afterRemoval() ? message.lastSeen() : entry.lastSeen;
    while (entries.size() > Limit.MESSAGES || characters > MOST_CHARACTERS) {
      String eldest = entries.keySet().iterator().next();
      entries.remove(eldest);
      characters -= eldest.length();
      dropped++;
    }
    return fresh;
  }

  private static String key(DebugMessage message) {
    StringBuilder key = new StringBuilder(message.text().length() + 64);
    key.append(message.api())
        .append(message.severity())
        .append(message.id())
        .append(message.idName())
        .append('\0')
        .append(message.text());
    for (DebugMessage.NamedObject object : message.objects()) {
      key.append('\0').append(object.handle()).append(object.name());
    }
    return key.toString();
  }
}
