package dev.dredge.format.status;

import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.EnumIds;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.RecordingFlag;
import dev.dredge.format.model.Signal;
import dev.dredge.format.model.Source;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Records a status in its producer's words, together with what it means. Logs, dumps and snapshots
 * all come through here, so a word means the same wherever it was read.
 */
public final class Statuses {
  /** The words of {@link Fact.Key#AFTERWARDS}. */
  public static final String STALL_ENDED = "the stall ended";

  public static final String OUTLIVED = "the program went on";

  /** NVIDIA's header and its decoded JSON spell the states differently. */
  private static final Map<String, Signal.Kind> AFTERMATH =
      Map.ofEntries(
          Map.entry("pagefault", Signal.Kind.PAGE_FAULT),
          Map.entry("error_dma_pagefault", Signal.Kind.PAGE_FAULT),
          Map.entry("timeout", Signal.Kind.TIMEOUT),
          Map.entry("hung", Signal.Kind.TIMEOUT),
          Map.entry("reset", Signal.Kind.RESET),
          Map.entry("outofmemory", Signal.Kind.OUT_OF_VIDEO_MEMORY),
          Map.entry("dmafault", Signal.Kind.OTHER_FAULT),
          Map.entry("stopped", Signal.Kind.LOST),
          Map.entry("deviceremovednogpufault", Signal.Kind.NO_GPU_FAULT),
          Map.entry("unknown (0x00000008)", Signal.Kind.NO_GPU_FAULT));

  private static final Map<String, Signal.Kind> DRED =
      Map.of(
          "hung",
          Signal.Kind.TIMEOUT,
          "fault",
          Signal.Kind.OTHER_FAULT,
          "pagefault",
          Signal.Kind.PAGE_FAULT);

  private Statuses() {}

  /** Keeps the words, and adds the signal or flag that they stand for, if any. */
  public static void record(CrashBuilder crash, Fact.Key key, String words, Origin origin) {
    record(crash, key, words, origin, crash::signal, crash::deviceRemoved);
  }

  /** The same for a caller that is to be told of the failure, and of the removal. */
  public static void record(
      CrashBuilder crash,
      Fact.Key key,
      String words,
      Origin origin,
      Consumer<Signal> failed,
      Runnable removed) {
    crash.fact(key, words, origin);
    String word = words.strip().toLowerCase(Locale.ROOT);
    if (word.isEmpty()) {
      return;
    }
    Signal.Kind kind = null;
    if (key == Fact.Key.DEVICE_FAULT) {
      DeviceFaultAddress.Type type = EnumIds.parse(DeviceFaultAddress.Type.class, word);
      if (type != null) {
        DeviceFaultAddress record = new DeviceFaultAddress(type, null, origin);
        record.describeTo(crash);
        kind = record.failure();
        if (type == DeviceFaultAddress.Type.NONE) {
          crash.recording(RecordingFlag.FAULT_QUERIED);
        }
      }
    } else if (key == Fact.Key.AFTERMATH_STATUS || key == Fact.Key.DUMP_STATE) {
      kind = AFTERMATH.get(word);
      if (kind == Signal.Kind.PAGE_FAULT) {
        crash.recording(RecordingFlag.FAULT_FROM_DRIVER);
      }
    } else if (key == Fact.Key.DEVICE_STATE) {
      kind = DRED.get(word);
    } else if (key == Fact.Key.OUT_OF_MEMORY) {
      failed.accept(new Signal(Signal.Kind.OUT_OF_VIDEO_MEMORY, words, origin));
    } else if (key == Fact.Key.FAILED_ALLOCATION) {
      failed.accept(new Signal(Signal.Kind.OUT_OF_MEMORY, key.label() + ": " + words, origin));
    } else if (key == Fact.Key.HANG) {
      crash.recording(RecordingFlag.SAVED_IN_HANG);
      failed.accept(new Signal(Signal.Kind.TIMEOUT, words, origin));
    } else if (key == Fact.Key.AFTERMATH_DUMP) {
      crash.signal(new Signal(Signal.Kind.DUMP_WRITTEN, Source.shortName(words.strip()), origin));
    } else if (key == Fact.Key.BREADCRUMBS && word.equals("markers-only")) {
      crash.recording(RecordingFlag.MARKERS_ONLY);
    } else if (key == Fact.Key.RESOURCE_TRACKING && word.equals("partial")) {
      crash.recording(RecordingFlag.PARTIAL_TRACKING);
    } else if (key == Fact.Key.RECORDER) {
      crash.recording(RecordingFlag.RECORDED);
    } else if (key == Fact.Key.AFTERWARDS && word.equals(STALL_ENDED)) {
      crash.recording(RecordingFlag.STALL_ENDED);
    } else if (key == Fact.Key.AFTERWARDS && word.equals(OUTLIVED)) {
      crash.recording(RecordingFlag.OUTLIVED);
    } else if (key == Fact.Key.GUESSED) {
      crash.recording(RecordingFlag.GUESSED);
    }
    if (kind != null) {
      failed.accept(new Signal(kind, key.label() + ": " + words, origin));
      removed.run();
    }
  }

  /** Whether Aftermath has a state of this name that says that something failed. */
  public static boolean isAftermathFailure(String word) {
    return AFTERMATH.containsKey(word.toLowerCase(Locale.ROOT));
  }

  /** Records Aftermath's statement that more than one engine was reset. */
  public static void adapterReset(CrashBuilder crash, Origin origin, Consumer<Signal> failed) {
    failed.accept(new Signal(Signal.Kind.RESET, "The whole adapter was reset", origin));
    crash.fact(Fact.Key.RECOVERY, "the adapter was reset", origin);
  }

  /** Records a page fault that a driver's dump or a vendor's tool states. */
  public static void driverFault(CrashBuilder crash, String words, PageFault fault) {
    crash
        .recording(RecordingFlag.FAULT_FROM_DRIVER)
        .signal(new Signal(Signal.Kind.PAGE_FAULT, words, fault.origin()))
        .pageFault(fault);
  }

  /** Names a {@code D3D12_DRED_DEVICE_STATE}. */
  public static String deviceState(long value) {
    if (value == 0) {
      return "UNKNOWN";
    }
    return value == 3
        ? "HUNG"
        : value == 6 ? "FAULT" : value == 7 ? "PAGEFAULT" : Long.toString(value);
  }

  /**
   * The resource in the words of {@link Fact.Key#FAULTING_RESOURCE}: "dims 4 x 4 x 1, size 64
   * bytes".
   */
  public static PageFault.@Nullable Resource resource(String words, Origin origin) {
    Matcher dims = Pattern.compile("dims (\\d{1,18}) x (\\d{1,18}) x (\\d{1,18})").matcher(words);
    Matcher size = Pattern.compile("size (\\d{1,18}) bytes").matcher(words);
    Long bytes = size.find() ? Long.valueOf(size.group(1)) : null;
    if (!dims.find()) {
      return bytes == null ? null : new PageFault.Resource(null, null, null, bytes, null, origin);
    }
    return new PageFault.Resource(
        Long.valueOf(dims.group(1)),
        Long.valueOf(dims.group(2)),
        Long.valueOf(dims.group(3)),
        bytes,
        null,
        origin);
  }
}
