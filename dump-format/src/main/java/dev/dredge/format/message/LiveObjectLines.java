package dev.dredge.format.message;

import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.LiveObjectReport;
import dev.dredge.format.model.ObjectId;
import dev.dredge.format.model.ObjectNames;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gathers the messages that {@code ReportLiveObjects} emits into reports. */
final class LiveObjectLines {
  private static final int MOST_OBJECTS = 200_000;
  private static final int MOST_REPORTS = 100;
  private static final String SIMPLE_REPORT = "Process is terminating. Using simple reporting.";

  // Live ID3D12Resource at 0x000001F000002000, Name: Atlas, page 2, Refcount: 2, IntRef: 0
  private static final Pattern OBJECT =
      Pattern.compile(
          "Live +(\\w+)(?: \\([^()]*\\))? at (?:0x)?(\\p{XDigit}{1,16})[^,]*(?:, *Name *: ?(.*))?, *Refcount *: *(\\d{1,18})(?:, *IntRef *: *(\\d{1,18}))?");

  // Live                 ID3D12Resource :      1
  private static final Pattern TOTAL = Pattern.compile("Live +(\\w+) *: *(\\d{1,18})\\b");

  private static final Pattern OWNER =
      Pattern.compile("Producer|ID3D1\\dDevice\\d*|IDXGIFactory\\d*");

  private final CrashBuilder crash;
  private final List<LiveObjectReport.LiveObject> objects = new ArrayList<>();
  private final Map<String, Long> totals = new LinkedHashMap<>();
  private final Set<Long> pointers = new HashSet<>();
  private final Deque<LiveObjectReport> reports = new ArrayDeque<>();
  private @Nullable DebugMessage first;
  private boolean interrupted;
  private int kept;

  LiveObjectLines(CrashBuilder crash) {
    this.crash = crash;
  }

  /** Takes the message if it is a line of a report. */
  boolean read(DebugMessage message) {
    String text = message.text().strip();
    if (text.startsWith(SIMPLE_REPORT)) {
      endReport();
      return true;
    }
    if (!text.startsWith("Live ")) {
      return false;
    }
    Matcher object = OBJECT.matcher(text);
    Matcher total = TOTAL.matcher(text);
    if (object.lookingAt()) {
      object(object, message);
    } else if (total.lookingAt()) {
      open(message, totals.containsKey(total.group(1)));
      totals.put(total.group(1), Long.parseLong(total.group(2)));
    } else {
      return false;
    }
    return true;
  }

  /** Notes another message: an owner that follows begins a new report. */
  void interrupt() {
    interrupted = true;
  }

  void finish() {
    endReport();
    reports.forEach(crash::liveObjects);
    reports.clear();
  }

  private void endReport() {
    if (first != null) {
      reports.add(new LiveObjectReport(first.api(), objects, totals, first.origin()));
    }
    if (reports.size() > MOST_REPORTS) {
      dropOldest();
    }
    first = null;
    objects.clear();
    totals.clear();
    pointers.clear();
  }

  /** The latest report is the one that shows what was never released. */
  private void dropOldest() {
    kept -= reports.remove().objects().size();
    crash.warn("Only the latest live-object reports were kept.");
  }

  private void object(Matcher line, DebugMessage message) {
    String type = line.group(1);
    long pointer = Long.parseUnsignedLong(line.group(2), 16);
    boolean owner = OWNER.matcher(type).matches();
    boolean simple = type.equals("Producer") || type.equals("Object");
    boolean otherForm = !objects.isEmpty() && simple != (objects.get(0).type() == null);
    open(
        message,
        otherForm || pointers.contains(pointer) || (owner && (interrupted || !totals.isEmpty())));
    while (kept == MOST_OBJECTS && !reports.isEmpty()) {
      dropOldest();
    }
    if (kept == MOST_OBJECTS) {
      crash.warn("Only the first 200,000 objects of a live-object report were kept.");
      return;
    }
    kept++;
    pointers.add(pointer);
    String name = line.group(3);
    objects.add(
        new LiveObjectReport.LiveObject(
            simple ? null : type.intern(),
            new ObjectId(name == null ? null : ObjectNames.given(name.strip()), pointer),
            Long.parseLong(line.group(4)),
            line.group(5) == null ? null : Long.valueOf(line.group(5)),
            owner,
            message.origin()));
  }

  private void open(DebugMessage message, boolean anew) {
    if (anew || (first != null && first.api() != message.api())) {
      endReport();
    }
    first = first == null ? message : first;
    interrupted = false;
  }
}
