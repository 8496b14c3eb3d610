package dev.dredge.readers.formats.crashcontext;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.io.Printable;
import dev.dredge.format.io.UnreadableException;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.GraphicsApi;
import dev.dredge.format.model.Machine;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.Producer;
import dev.dredge.format.model.Reason;
import dev.dredge.format.model.RecordingFlag;
import dev.dredge.format.model.Signal;
import dev.dredge.format.model.Source;
import dev.dredge.format.model.Version;
import dev.dredge.format.playbook.Playbooks;
import dev.dredge.format.privacy.Secrets;
import dev.dredge.format.status.Statuses;
import dev.dredge.format.unreal.RhiScopes;
import dev.dredge.format.unreal.Unreal;
import dev.dredge.format.unreal.UnrealQueues;
import dev.dredge.readers.find.SkipKind;
import dev.dredge.readers.read.Extract;
import dev.dredge.readers.read.QuotedLogs;
import dev.dredge.readers.read.ReadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Reads the machine, the breadcrumbs and any reason from an Unreal crash context. */
public final class CrashContextReader {
  /** How the file's root element begins. */
  public static final String ROOT = "<FGenericCrashContext";

  private static final String MACHINE_ID = "MachineId";
  private static final long TICKS_PER_SECOND = 10_000_000;
  private static final long SECONDS_BEFORE_1970 = 62_135_596_800L;

  // Not Misc.PrimaryGPUBrand, which on a laptop names the integrated GPU.
  private static final Map<String, Fact.Key> FACTS =
      Map.of(
          "RHI.AdapterName",
          Fact.Key.GPU,
          "RHI.UserDriverVersion",
          Fact.Key.DRIVER,
          "Misc.OSVersionMajor",
          Fact.Key.OS,
          "BuildVersion",
          Fact.Key.BUILD,
          "Misc.CPUBrand",
          Fact.Key.CPU,
          "ExecutableName",
          Fact.Key.PROCESS,
          "ProcessId",
          Fact.Key.PROCESS_ID);

  private static final Map<String, RecordingFlag> BUILDS =
      Map.of("Editor", RecordingFlag.IN_DEVELOPMENT, "Shipping", RecordingFlag.SHIPPED_BUILD);

  private static final Set<String> FATAL_TYPES = Set.of("Crash", "Assert", "OutOfMemory");

  private final String file;
  private final QuotedLogs logs;
  private final ReadOptions options;
  private final CrashBuilder crash = new CrashBuilder();
  private final List<Source.Line> lines = new ArrayList<>();
  private final ContextMachine machine = new ContextMachine();
  private final Secrets secrets = new Secrets();
  private String type = "not given";
  private String queue = "Unnamed queue";

  /** Contexts of 4.x name no API, but the source file in their message shows it. */
  private @Nullable Fact apiOfMessage;

  private CrashContextReader(String file, QuotedLogs logs, ReadOptions options) {
    this.file = file;
    this.logs = logs;
    this.options = options;
  }

  /** Reads a context. Its error message is an excerpt of the log, so {@code logs} reads that. */
  public static Extract read(String file, InputStream narrow, QuotedLogs logs, ReadOptions options)
      throws IOException {
    return new CrashContextReader(file, logs, options).read(narrow);
  }

  private Extract read(InputStream narrow) throws IOException {
    CheckedInputStream checked = new CheckedInputStream(narrow, new CRC32());
    XmlText text = new XmlText(checked);
    String damage = null;
    try {
      XmlElements.read(file, text, this::take, crash::warn);
    } catch (XMLStreamException malformed) {
      long line = malformed.getLocation() == null ? 0 : malformed.getLocation().getLineNumber();
      damage =
          "the XML is cut off or malformed at line " + (Math.max(line, 1) + text.linesSkipped());
      crash.readUpTo(file, damage);
    }
    machine.addTo(crash);
    if (apiOfMessage != null) {
      crash.fact(Fact.Key.API, apiOfMessage.value(), apiOfMessage.origin());
    }
    Crash read =
        crash
            .producer(new Producer(Unreal.PLAYBOOK, null))
            .source(
                new Source(
                    file, Source.Kind.CRASH_CONTEXT, checked.getChecksum().getValue(), lines))
            .build();
    if (damage != null && !read.hasEvidence()) {
      throw new UnreadableException(damage);
    }
    return Extract.ifEvident(
            read, "not a GPU crash: Unreal's crash type is " + Printable.clip(type, 40))
        .otherwise(FATAL_TYPES.contains(type) ? SkipKind.CPU_CRASH : SkipKind.OTHER_REPORT)
        .knowing(secrets);
  }

  private void take(String parent, String name, String text, Origin origin) throws IOException {
    // Even an element that is of no use may name a secret, which then recurs in another file.
    String safe = secrets.hideValue(name, text);
    String value = name.equals(MACHINE_ID) ? text : safe;
    if (element(parent, name, value, origin) && lines.size() < 1_000) {
      lines.add(
          new Source.Line(
              origin.position(),
              "<" + name + ">" + Printable.clip(value, 2_000) + "</" + name + ">"));
    }
  }

  /** Reads an element's text, and tells whether it was of use. */
  private boolean element(String parent, String name, String value, Origin origin)
      throws IOException {
    if (parent.equals("Queue")) {
      return queue(name, value, origin);
    }
    if (value.isEmpty()
        || !(parent.equals("RuntimeProperties")
            || parent.equals("EngineData")
            || name.startsWith("GPUCrash."))) {
      return false;
    }
    switch (name) {
      case "CrashType" -> {
        type = value;
        if (value.equals("GPUCrash")) {
          crash.deviceRemoved();
        }
      }
      case "ErrorMessage" -> errorMessage(value, origin);
      case "GPUCrash.D3DDeviceRemovedReason" -> {
        ErrorCode code = ErrorCode.parse(value);
        if (code != null) {
          crash.reason(new Reason(code, Reason.Basis.LABELLED, origin));
        }
      }
      case "EngineVersion" -> {
        String version = value.split("[-+]", 2)[0];
        crash.fact(Fact.Key.ENGINE, Playbooks.get(Unreal.PLAYBOOK).name() + " " + version, origin);
        crash.producer(new Producer(Unreal.PLAYBOOK, Version.parse(version)));
      }
      case MACHINE_ID -> {
        crash.machine(Machine.withId(value));
        return false;
      }
      case "CommandLine" -> {
        Playbooks.get(Unreal.PLAYBOOK).noteFlags(value, origin, crash);
        return false;
      }
      case "EngineMode", "BuildConfiguration" -> {
        RecordingFlag build = BUILDS.get(value);
        if (build == null) {
          return false;
        }
        crash.recording(build);
      }
      case "RHI.DRED" -> {
        if (value.equalsIgnoreCase("true")) {
          crash.recording(RecordingFlag.OPS_ON).recording(RecordingFlag.FAULTS_ON);
        }
      }
      case "RHI.DREDHasPageFaultData" -> {
        crash.recording(RecordingFlag.FAULT_QUERIED);
        if (value.equalsIgnoreCase("true")) {
          crash.signal(new Signal(Signal.Kind.PAGE_FAULT, "DRED had a page fault's data", origin));
        }
      }
      case "RHI.RHIName" -> {
        // A feature level may follow, as in "Vulkan_ES31".
        GraphicsApi api = GraphicsApi.parse(value);
        if (api != null) {
          crash.api(api, origin);
        }
      }
      case "GameName" ->
          crash.fact(Fact.Key.APPLICATION, value.replaceFirst("^UE\\d?-", ""), origin);
      case "RHI.DREDMarkersOnly" ->
          Statuses.record(
              crash,
              Fact.Key.BREADCRUMBS,
              value.equalsIgnoreCase("true") ? "markers-only" : "",
              origin);
      case "RHI.DriverDate" -> crash.fact(Fact.Key.DRIVER_DATE, Unreal.isoDate(value), origin);
      case "TimeOfCrash" -> crash.utcTime(time(value));
      default -> {
        Fact.Key key = FACTS.get(name);
        if (key == null) {
          return machine.read(name, value, origin);
        }
        crash.fact(key, value, origin);
      }
    }
    return true;
  }

  private boolean queue(String name, String value, Origin origin) {
    if (name.equals("Name")) {
      queue = value;
    } else if (name.equals("Breadcrumbs")) {
      List<MarkerTree.Marker> printed = BreadcrumbText.parse(value);
      crash.tree(
          UnrealQueues.tree(
              queue,
              MarkerTree.Form.TREE,
              UnrealQueues.isPipeline(queue) ? RhiScopes.withoutBounds(printed) : printed,
              origin));
    } else {
      return false;
    }
    return true;
  }

  private void errorMessage(String message, Origin origin) throws IOException {
    for (Crash told : logs.crashesIn(file, message, options)) {
      Reason reason = told.reason();
      if (reason != null) {
        crash.reason(new Reason(reason.code(), reason.basis(), origin));
      }
      crash.fact(
          Fact.Key.OUT_OF_MEMORY,
          requireNonNullElse(told.fact(Fact.Key.OUT_OF_MEMORY), ""),
          origin);
      told.signals()
          .forEach(signal -> crash.signal(new Signal(signal.kind(), signal.text(), origin)));
      apiOfMessage = told.api() == null ? null : new Fact(told.api().label(), origin);
    }
  }

  /** From .NET ticks: tenths of a microsecond since the year 1. */
  private static @Nullable Instant time(String ticks) {
    if (!ticks.matches("6\\d{17}")) {
      return null;
    }
    long count = Long.parseLong(ticks);
    return Instant.ofEpochSecond(
        count / TICKS_PER_SECOND - SECONDS_BEFORE_1970, count % TICKS_PER_SECOND * 100);
  }
}
