package dev.dredge.analyzer.diagnosis;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.DebugMessage;
import java.util.List;
import java.util.Objects;

/** What a debug message has to do with losing the device. The grouping is a judgement. */
enum MessageRisk {
  DELETED_IN_USE("An object was released while the GPU could still use it."),
  USED_AFTER_RELEASE("Commands still needed an object that had been released."),
  NOT_RESIDENT("A resource was not kept resident for as long as the GPU needed it."),
  OUT_OF_BOUNDS("A shader or a command reached beyond what was bound to it."),
  BAD_DESCRIPTOR(
      "A descriptor or other binding was missing, stale or of the wrong kind, so the GPU may have followed it to any address."),
  UNSYNCHRONISED(
      "Something was changed or used again while the GPU or the display could still be using it."),
  OTHER_QUEUE("A resource was used on one queue while work on another could still be using it."),
  THREADS("Two threads used one object at the same time, which corrupts it on the CPU."),
  STALE_BACK_BUFFER("The work wrote to a back buffer that is not the swap chain's current one."),
  WRONG_QUEUE(
      "The work wrote to a back buffer from a queue that is not its swap chain's, as an overlay or frame generation can make it do."),
  INVALID_CALL(
      "This kind of call is known to remove the device, or to hand the GPU something that it cannot run."),
  HAZARD(
      "Two accesses to one resource have no barrier between them, so they may happen in either order."),
  OTHER("");

  private static final long NOT_AT_FAULT = 234;

  private final String meaning;

  MessageRisk(String meaning) {
    this.meaning = meaning;
  }

  String meaning() {
    return meaning;
  }

  /** Whether it is known to remove the device at once. */
  boolean isCause() {
    return this == INVALID_CALL || this == STALE_BACK_BUFFER || this == WRONG_QUEUE;
  }

  static MessageRisk of(DebugMessage message) {
    return MessageKinds.riskOf(message);
  }

  /** Whether it comes from the checks that run inside the shaders. */
  static boolean isFromShader(DebugMessage message) {
    return message.text().contains("GPU-BASED VALIDATION") || message.text().contains("Stage = ");
  }

  /** Whether it only says that a call failed, after the error that says why. */
  static boolean isEcho(DebugMessage message) {
    return requireNonNullElse(message.idName(), "").endsWith("_INVALIDARG_RETURN")
        || message.text().contains("Returning E_INVALIDARG");
  }

  /** Whether the layer tells of its own failure, and not of the program's. */
  static boolean isLayersOwn(DebugMessage message) {
    return message.text().contains("Internal Error, GPU-AV is being disabled")
        || message.text().contains("Setup Error. Detail");
  }

  /** Whether an error of this kind can cost the device. */
  static boolean isDangerous(DebugMessage message) {
    MessageRisk risk = of(message);
    return (risk != OTHER && risk != HAZARD)
        || message.severity() == DebugMessage.Severity.CORRUPTION;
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

  /** Direct3D's "debug layer", or the others' "validation layer". */
  static String layer(DebugMessage message) {
    return message.api().isDirect3d() ? "debug layer" : "validation layer";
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
}
