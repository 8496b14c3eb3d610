package dev.dredge.readers.formats.log.kernel;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.io.Printable;
import dev.dredge.format.model.Fact;
import dev.dredge.readers.formats.log.draft.Dialect;
import dev.dredge.readers.formats.log.draft.Draft;
import dev.dredge.readers.formats.log.line.LinePattern;
import dev.dredge.readers.formats.log.line.LogLine;
import dev.dredge.readers.read.CrashIdentity;
import dev.dredge.readers.read.Observation.Gravity;
import dev.dredge.readers.read.Observation.What;
import dev.dredge.readers.time.Stamp;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lines of Linux's GPU drivers, under any prefix or none. */
public final class KernelLog extends Dialect {
  /** Several drivers write "[drm]" and FreeBSD's "drmn0:", and Mesa writes "amdgpu:" too. */
  private static final LinePattern BARE_TAG =
      LinePattern.line(
          "[   12.500000] [drm] VRAM is lost due to GPU reset!",
          "(?<![/\\w])amdgpu: (?!The CS)|\\[drm(?:(?: ERROR )?:[\\w.]+(?: \\[\\w+\\])?)?\\] |\\bdrmn\\d: ",
          "amdgpu:",
          "amdgpu]",
          "amdgpu_job",
          "] *ERROR*",
          "] [drm] ",
          ": [drm] ",
          "[drm] GPU",
          "[drm] VRAM",
          "[drm ERROR",
          "drmn0: ",
          "drmn1: ");

  private static final LinePattern HOST =
      LinePattern.row(
          "Feb 11 20:41:07 bench kernel: ",
          "(?:\\d\\d:\\d\\d\\S*|\\d\\.\\d{6}]?) ([\\w.-]+) kernel: ");

  private static final LinePattern BOOT =
      LinePattern.line(
          "[    0.000000] Linux version 6.1.0",
          "[\\]:] Linux version \\d|^-- (?:Boot|Reboot) |NVRM: loading NVIDIA|\\] amdgpu kernel modesetting enabled");

  /** A bug report copies these from the driver's files in /proc. */
  private static final LinePattern NVIDIA_DRIVER =
      LinePattern.line(
          "NVRM version: NVIDIA UNIX x86_64 Kernel Module  560.10.02  Mon",
          "^NVRM version: NVIDIA UNIX .*?Kernel Module(?: for \\S+)? +(\\d[\\d.]+)");

  private static final LinePattern NVIDIA_GPU =
      LinePattern.line("Model: \t\t NVIDIA GeForce RTX 3060", "^Model: \t\t (?!Unknown)(\\S.*)");
  private static final LinePattern DEVICE =
      LinePattern.row(
          "amdgpu 0000:03:00.0:", "\\b(\\p{XDigit}{4}:\\p{XDigit}{2}:\\p{XDigit}{2})\\b");

  private static final List<Driver> DRIVERS =
      Stream.concat(
              Stream.of(new Amdgpu(), new AmdgpuCoredump(), new Xids()), TableDriver.all().stream())
          .toList();
  private static final List<LinePattern> PATTERNS =
      Stream.concat(
              Stream.of(BARE_TAG, BOOT, NVIDIA_DRIVER, NVIDIA_GPU),
              DRIVERS.stream().map(Driver::sign))
          .toList();

  private static final String NOTHING =
      "Dredge found no fault, hang or reset in its GPU driver's lines";

  /** How far from a driver's line a row of the same message may stand. */
  private static final int ROW_REACH = 12;

  /**
   * Who may have written a line, and when. A message of several lines says that only on its first.
   *
   * @param start where the driver's own words begin
   */
  private record Heading(
      List<Driver> drivers, int start, @Nullable Stamp stamp, @Nullable String device) {
    static Heading of(List<Driver> drivers, int start, LogLine line) {
      return new Heading(
          drivers,
          start,
          Stamp.ofPrefix(line.text().substring(0, start)),
          line.matches(DEVICE) ? line.group(1) : null);
    }

    /** That of a row of its message, which has a time of its own only in some logs. */
    Heading ofRow(int rowStart, LogLine row) {
      Stamp own = Stamp.ofPrefix(row.text().substring(0, rowStart));
      return new Heading(drivers, rowStart, own == null ? stamp : own, device);
    }
  }

  private final UnknownLines unknown = new UnknownLines();
  private @Nullable Heading latest;

  /** What a line that is known says of a log with no crash. */
  private @Nullable String remark;

  /** What an unknown one does. */
  private @Nullable String trouble;

  private boolean hostKnown;

  public KernelLog(Draft draft) {
    super(draft, PATTERNS);
  }

  @Override
  protected boolean isAwake() {
    return !draft.isOfHealthyEngine() || hostKnown;
  }

  @Override
  protected boolean read(LogLine line) {
    if (line.matches(BOOT)) {
      draft
          .observer()
          .ofSystem(
              What.NEW_DEVICE,
              Gravity.NOTE,
              line,
              new CrashIdentity(CrashIdentity.Writer.JOURNAL, null, null, null),
              BOOT,
              line);
      return false;
    } else if (line.matches(NVIDIA_DRIVER) || line.matches(NVIDIA_GPU)) {
      draft
          .systemFacts()
          .add(line.has(NVIDIA_GPU) ? Fact.Key.GPU : Fact.Key.DRIVER, line.group(1), line);
      return false;
    }
    if (isListening(line) && line.matches(UnknownLines.KERNELS_CRASH)) {
      unknown.consider(line, Stamp.ofPrefix(line.prefix()));
      return false;
    }
    Heading heading = heading(line);
    if (!(heading == null
        ? latest != null && isListening(line) && readRow(latest, line)
        : readHeaded(heading, line))) {
      return false;
    }
    if (!hostKnown) {
      draft.machineNamed(HOST, line);
      hostKnown = true;
    }
    draft.remark(requireNonNullElse(remark, requireNonNullElse(trouble, NOTHING)));
    // Each crash keeps its own lines.
    draft.withhold(line);
    return listen(line, ROW_REACH);
  }

  /** Null for a line with no sign of a GPU driver. */
  private static @Nullable Heading heading(LogLine line) {
    int tag = line.matches(BARE_TAG) ? line.prefix().length() : Integer.MAX_VALUE;
    for (Driver driver : DRIVERS) {
      if (line.matches(driver.sign())) {
        return Heading.of(List.of(driver), Math.min(tag, line.prefix().length()), line);
      }
    }
    return tag == Integer.MAX_VALUE
        ? null
        : Heading.of(DRIVERS.stream().filter(Driver::hasBareTag).toList(), tag, line);
  }

  private boolean readHeaded(Heading heading, LogLine line) {
    for (Driver driver : heading.drivers()) {
      Driver.Kind kind = driver.classify(line);
      if (kind != null) {
        latest = new Heading(List.of(driver), heading.start(), heading.stamp(), heading.device());
        if (!isListening(line)) {
          readRowsAbove(latest, line);
        }
        observe(driver, kind, heading, line);
        return true;
      }
    }
    if (heading.drivers().size() > 1 && !isKernels(line)) {
      return false;
    }
    latest = heading;
    if (unknown.consider(line, heading.stamp()) && trouble == null) {
      trouble = UnknownLines.remark(line);
    }
    return true;
  }

  /** A paste may begin with the rows of a message, and a journal may run backwards. */
  private void readRowsAbove(Heading heading, LogLine line) {
    for (int up = ROW_REACH; up > 0; up--) {
      LogLine above = line.above(up);
      if (above != null && heading(above) == null) {
        readRow(heading, above);
      }
    }
  }

  private boolean readRow(Heading heading, LogLine line) {
    for (Driver driver : heading.drivers()) {
      Driver.Kind kind = driver.classifyRow(line);
      if (kind != null) {
        observe(driver, kind, heading.ofRow(line.prefix().length(), line), line);
        return true;
      }
    }
    return false;
  }

  private void observe(Driver driver, Driver.Kind kind, Heading heading, LogLine line) {
    // A copy of the line may be cut short, or have lost spaces.
    String words = Printable.clip(line.text().substring(heading.start()).replace(" ", ""), 100);
    CrashIdentity identity =
        CrashIdentity.ofDriver(
            driver.vendor(), heading.stamp(), heading.device(), kind.process(), words);
    draft
        .observer()
        .ofSystem(
            kind.what(),
            kind.gravity(),
            line,
            identity,
            kind.shape(),
            new KernelRecord(driver, line, draft.systemFacts(), unknown));
    remark = remark == null ? kind.alone() : remark;
  }

  /** Whether a line with only a bare tag, and with no words that a driver knows, is a driver's. */
  private boolean isKernels(LogLine line) {
    if (!line.matches(BARE_TAG) || line.group(0).startsWith("[drm")) {
      return line.mentions("amdgpu")
          || line.mentions("*error*")
          || line.mentions("[drm error")
          || isListening(line);
    }
    return line.group(0).startsWith("drmn")
        || line.prefix().endsWith("kernel: ")
        || line.prefix().matches("\\[[ \\d.]+\\] ");
  }
}
