package dev.dredge.analyzer.diagnosis;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.DebugMessage;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** What a debug message has to do with losing the device. The grouping is a judgement. */
enum Hazard {
  DELETED_IN_USE("An object was released while the GPU could still use it."),
  NOT_RESIDENT("A resource was used while it was not resident."),
  OUT_OF_BOUNDS("A shader reached beyond what was bound to it."),
  BAD_DESCRIPTOR(
      "A descriptor or root argument was stale, uninitialised or of the wrong kind, so the GPU may have followed it to any address."),
  UNSYNCHRONISED("Memory or commands were changed while the GPU could still be using them."),
  INVALID_CALL(
      "This kind of call is known to remove the device, or to hand the GPU something that it cannot run."),
  OTHER("");

  private static final Map<Long, Hazard> D3D12 = new HashMap<>();
  private static final Pattern IN_USE =
      Pattern.compile("\\b(?:in use|pending|completed execution)\\b");
  private static final long NOT_AT_FAULT = 234;

  static {
    ids(DELETED_IN_USE, 921, 924);
    ids(NOT_RESIDENT, 960, 608, 609);
    ids(OUT_OF_BOUNDS, 936, 937, 961, 1005);
    ids(
        BAD_DESCRIPTOR,
        935,
        938,
        939,
        940,
        941,
        958,
        923,
        1042,
        646,
        708,
        1001,
        200,
        201,
        952,
        953,
        991,
        992,
        993,
        994,
        1045,
        1419);
    ids(UNSYNCHRONISED, 1047, 552, 541, 553, 18);
    ids(INVALID_CALL, 907, 28, 31, 837, 838, 2);
  }

  private final String meaning;

  Hazard(String meaning) {
    this.meaning = meaning;
  }

  String meaning() {
    return meaning;
  }

  static Hazard of(DebugMessage message) {
    String text = message.text();
    if (message.api() == DebugMessage.Api.VULKAN) {
      String id = requireNonNullElse(message.idName(), "");
      return !IN_USE.matcher(text).find()
          ? OTHER
          : id.startsWith("VUID-vkDestroy") || id.startsWith("VUID-vkFree")
              ? DELETED_IN_USE
              : UNSYNCHRONISED;
    } else if (message.api() != DebugMessage.Api.D3D12) {
      return OTHER;
    } else if (message.id() != null) {
      return D3D12.getOrDefault(message.id(), OTHER);
    }
    // Unreal logs the text without its id.
    if (text.contains("final-release") && (text.contains("in-flight") || text.contains("in use"))) {
      return DELETED_IN_USE;
    } else if (text.contains("GPU-BASED VALIDATION")
        && text.toLowerCase(Locale.ROOT).contains("out of bounds")) {
      return OUT_OF_BOUNDS;
    }
    return text.contains("GPU-BASED VALIDATION") && text.contains("Uninitialized")
        ? BAD_DESCRIPTOR
        : OTHER;
  }

  /** Whether an error of this kind can cost the device. */
  static boolean isDangerous(DebugMessage message) {
    return of(message) != OTHER || message.severity() == DebugMessage.Severity.CORRUPTION;
  }

  static boolean announcesRemoval(DebugMessage message) {
    return requireNonNullElse(message.idName(), "").startsWith("DEVICE_REMOVAL_PROCESS_")
        || message.text().contains("Device removal has been triggered")
        || acquitsProcess(message);
  }

  /** Whether the message announces a removal for which this process is not to blame. */
  static boolean acquitsProcess(DebugMessage message) {
    return "DEVICE_REMOVAL_PROCESS_NOT_AT_FAULT".equals(message.idName())
        || (message.api() == DebugMessage.Api.D3D12 && Objects.equals(message.id(), NOT_AT_FAULT));
  }

  /** "debug layer", or Vulkan's "validation layer". */
  static String layer(DebugMessage message) {
    return message.api() == DebugMessage.Api.VULKAN ? "validation layer" : "debug layer";
  }

  /** The messages whose subject is this object. Placeholders join nothing. */
  static List<DebugMessage> about(Candidate object, List<DebugMessage> messages) {
    String name = object.givenName();
    return name == null
        ? List.of()
        : messages.stream().filter(message -> name.equals(Subjects.of(message))).toList();
  }

  static String mention(DebugMessage message) {
    String name = Subjects.of(message);
    return name == null ? "an unnamed object" : Words.quoted(name);
  }

  private static void ids(Hazard hazard, long... ids) {
    for (long id : ids) {
      D3D12.put(id, hazard);
    }
  }
}
