package dev.dredge.readers.formats.cdl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.io.TextEncoding;
import dev.dredge.format.json.Fields;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.GpuAddress;
import dev.dredge.format.model.GraphicsApi;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.Producer;
import dev.dredge.format.model.QueueWait;
import dev.dredge.format.model.Signal;
import dev.dredge.format.status.DeviceFaultAddress;
import dev.dredge.readers.evidence.TrackedRange;
import dev.dredge.readers.time.TimeStamps;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the machine and the fault from a {@code cdl_dump.yaml}. */
public final class CdlReader {
  private static final Set<String> UNWANTED =
      Set.of("extensions", "descriptorSets", "message", "checkpointValue");

  /** Fields that always stand inside others. */
  private static final Pattern FLAT =
      Pattern.compile("(?m)^(?:osName|applicationInfo|deviceName):");

  private final CrashBuilder crash;
  private @Nullable String damage;

  private CdlReader(CrashBuilder crash) {
    this.crash = crash;
  }

  /** Whether a text starts as such a file does, or as the part of one that people paste. */
  public static boolean begins(String text) {
    int banner = text.indexOf("CRASH DIAGNOSTIC LAYER");
    return banner >= 0
        ? text.startsWith("#")
        : text.startsWith("Device:") && text.contains("deviceName:");
  }

  /**
   * Reads the file, and gives what was wrong with it, in words that follow "the file is"; else
   * null.
   */
  public static @Nullable String read(String file, InputStream narrow, CrashBuilder crash)
      throws IOException {
    byte[] head = narrow.readNBytes(TextEncoding.HEAD);
    if (FLAT.matcher(new String(head, UTF_8)).find()) {
      return "without its indentation, which YAML needs; ask for the original file";
    }
    YamlTree yaml =
        new YamlTree(
            file, new SequenceInputStream(new ByteArrayInputStream(head), narrow), UNWANTED);
    CdlReader reader = new CdlReader(crash);
    try {
      reader.read(yaml.read());
    } catch (Fields.InvalidException invalid) {
      reader.damage = "not as the layer writes it (" + invalid.getMessage() + ")";
    }
    return yaml.damage() != null ? yaml.damage() : reader.damage;
  }

  private void read(Fields top) {
    crash.producer(new Producer("cdl", null)).api(GraphicsApi.VULKAN, top.position());
    Duration sinceStart = sinceStart(top);
    Instant start = TimeStamps.find(requireNonNullElse(top.text("startTime"), ""));
    crash.localTime(start == null || sinceStart == null ? null : start.plus(sinceStart));
    top.under("SystemInfo").forEach(system -> quote(Fact.Key.OS, system, "osName"));
    for (Fields application : top.under("Instance", "applicationInfo")) {
      quote(Fact.Key.APPLICATION, application, "application");
      quote(Fact.Key.ENGINE, application, "engine");
    }
    damage = top.under("Device").isEmpty() ? "cut off before the device" : null;
    for (Fields device : top.under("Device")) {
      quote(Fact.Key.GPU, device, "deviceName");
      crash.fact(
          Fact.Key.DRIVER,
          DriverVersions.readable(
              requireNonNullElse(device.text("driverVersion"), ""),
              requireNonNullElse(device.text("vendorID"), "")),
          device.position());
      for (Fields fault : device.under("DeviceFaultInfo")) {
        quote(Fact.Key.FAULT_DETAIL, fault, "description");
        fault.under("faultAddressRanges").forEach(this::range);
        if (!fault.under("VendorInfos").isEmpty()) {
          crash.deviceRemoved();
        }
      }
      work(device, Watchdog.mayHaveFired(top, sinceStart));
    }
  }

  /** With no fault and no work under way, only a dump that is not the watchdog's shows a loss. */
  private void work(Fields device, boolean mayBeWatchdog) {
    Submissions submissions = new Submissions(device);
    CommandBuffers buffers = new CommandBuffers(device, submissions, crash);
    if (!buffers.read()) {
      damage = "cut off before the last command that had started";
    }
    List<QueueWait> waits = submissions.waits(buffers.busyQueues());
    waits.forEach(crash::queueWait);
    if (!mayBeWatchdog
        || crash.has(Fact.Key.FAULT_DETAIL)
        || !buffers.busyQueues().isEmpty()
        || submissions.hasWorkBeside(waits)) {
      crash.deviceRemoved();
    } else if (!crash.isDeviceRemoved() && !waits.isEmpty()) {
      crash.warn(
          device.position() + ": this dump need not mean a lost device: " + Watchdog.DOUBT + ".");
    }
  }

  private static @Nullable Duration sinceStart(Fields top) {
    Matcher since =
        Pattern.compile("(\\d{1,4}):(\\d\\d):(\\d\\d)")
            .matcher(requireNonNullElse(top.text("timeSinceStart"), ""));
    return since.lookingAt()
        ? Duration.parse("PT" + since.group(1) + "H" + since.group(2) + "M" + since.group(3) + "S")
        : null;
  }

  /** An address is whole only if the range's end stands after it. That end is its last byte. */
  private void range(Fields range) {
    String words = requireNonNullElse(range.text("type"), "");
    DeviceFaultAddress.Type type = DeviceFaultAddress.Type.parse(words);
    String end = requireNonNullElse(range.text("end"), "");
    Long last = end.matches("0x\\p{XDigit}{1,16}") ? range.bits("end") : null;
    Long begin = end.isEmpty() ? null : range.bits("begin");
    if (type == null) {
      return;
    }
    DeviceFaultAddress record =
        new DeviceFaultAddress(
            type, begin == null ? null : new GpuAddress(begin), range.position());
    boolean first = record.isPageFault() && !crash.has(Signal.Kind.PAGE_FAULT);
    record.describeTo(crash);
    if (record.failure() != null) {
      crash.signal(
          new Signal(
              record.failure(),
              type == DeviceFaultAddress.Type.NONE ? "A fault of no stated type" : words,
              range.position()));
    }
    if (first) {
      damage = begin == null ? "cut off inside the fault" : damage;
      Long precision = begin == null || last == null ? null : last - begin + 1;
      crash.pageFault(
          new PageFault(
              record.address(),
              precision,
              type.access(),
              null,
              List.of(),
              false,
              range.position()));
      // The records before and after are only the nearest, however far, and their ranges show that.
      for (String records :
          List.of("matchingAddressRecords", "priorAddressRecord", "nextAddressRecord")) {
        range.under(records).forEach(this::allocation);
      }
    }
  }

  private void allocation(Fields record) {
    Long begin = record.bits("begin");
    Long end = record.bits("end");
    String bound = requireNonNullElse(record.text("currentlyBound"), "");
    if (begin != null && end != null) {
      new TrackedRange(record.position())
          .named(CommandBuffers.handle(record.text("handle")).name())
          .ofKind(requireNonNullElse(record.text("type"), "object"))
          .at(new GpuAddress(begin), end - begin, null)
          .addTo(
              crash,
              bound.equals("true")
                  ? AllocationState.LIVE
                  : bound.equals("false") ? AllocationState.FREED : AllocationState.UNKNOWN);
    }
  }

  private void quote(Fact.Key key, Fields fields, String name) {
    crash.fact(key, requireNonNullElse(fields.text(name), ""), fields.position());
  }
}
