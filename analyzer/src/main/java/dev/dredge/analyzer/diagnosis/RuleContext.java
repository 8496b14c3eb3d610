package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.advice.Advice;
import dev.dredge.analyzer.advice.Readership;
import dev.dredge.analyzer.advice.Steps;
import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.leadup.Trigger;
import dev.dredge.analyzer.leaks.Leaks;
import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.memory.Fault;
import dev.dredge.analyzer.progress.ListProgress;
import dev.dredge.analyzer.progress.QueueProgress;
import dev.dredge.analyzer.progress.Queues;
import dev.dredge.analyzer.progress.Stop;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.message.VulkanWords;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.DriverCode;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Event;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.Reason;
import dev.dredge.format.model.RecordingFlag;
import dev.dredge.format.model.Source;
import dev.dredge.format.model.UnreadLine;
import dev.dredge.format.playbook.Audience;
import dev.dredge.format.playbook.Platform;
import dev.dredge.format.playbook.Playbook;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the rules look at: the crash, and what has been worked out from it so far.
 *
 * @param playbooks those about its producer, the studio's first
 * @param access the fault, or with none, the first bad address that validation caught
 */
public record RuleContext(
    Crash crash,
    List<Playbook> playbooks,
    @Nullable Failure failure,
    List<QueueProgress> queues,
    @Nullable Fault fault,
    @Nullable Fault access,
    @Nullable Leaks leaks,
    @Nullable Trigger trigger,
    @Nullable Suspect suspect,
    Leads leads,
    Advice advice) {

  /** Takes who is reading, or null to work that out. */
  public static RuleContext of(Crash crash, List<Playbook> playbooks, @Nullable Audience reader) {
    List<QueueProgress> queues = List.copyOf(Queues.of(crash, playbooks));
    Failure failure = Failure.of(crash);
    // Where an allocation or a call failed on the CPU, it does not matter what the GPU was doing.
    boolean onGpu =
        failure != null && failure != Failure.OUT_OF_MEMORY && failure != Failure.INVALID_CALL;
    Platform platform = Platform.of(crash, playbooks);
    Fault fault = Fault.of(crash);
    Leads leads = new Leads(crash);
    return new RuleContext(
        crash,
        playbooks,
        failure,
        queues,
        fault,
        fault != null ? fault : leads.checkedAccess(),
        Leaks.of(crash),
        Trigger.of(crash),
        onGpu ? Suspect.of(places(queues), playbooks, crash) : null,
        leads,
        new Advice(
            crash,
            playbooks,
            platform,
            Circumstances.of(crash, platform, places(queues)),
            Readership.of(crash, playbooks, reader)));
  }

  /** The trigger, if it is of this kind. */
  @Nullable Trigger trigger(Event.Kind kind) {
    return trigger != null && trigger.kind() == kind ? trigger : null;
  }

  public Absence absence() {
    return new Absence(crash);
  }

  public Standstill standstill() {
    return new Standstill(this);
  }

  public Headroom headroom() {
    return new Headroom(crash);
  }

  /** What failed, to begin a title with: "Page fault". */
  public String failed() {
    return failure == null
        ? absence().label("Device removal")
        : switch (failure) {
          case PAGE_FAULT -> "Page fault";
          case SHADER_EXCEPTION -> "Shader exception";
          case TIMEOUT -> "GPU timeout";
          case OUT_OF_MEMORY -> "Out of memory";
          default -> ending().title();
        };
  }

  public Ending ending() {
    return Ending.of(crash);
  }

  /** "a buffer of 160 bytes", if the driver describes what is at the fault address. */
  public @Nullable String resourceShape() {
    PageFault.Resource resource = resource();
    return resource == null ? null : Words.shape(resource);
  }

  /** Every place where work was in flight. */
  public List<Stop> stops() {
    List<Stop> stops = new ArrayList<>();
    for (QueueProgress queue : queues) {
      stops.addAll(queue.stops());
    }
    return stops;
  }

  /** The stops that name a pass or an op. A weak queue's counts only where no other has one. */
  public List<Stop> places() {
    return places(queues);
  }

  private static List<Stop> places(List<QueueProgress> queues) {
    List<Stop> strong = new ArrayList<>();
    List<Stop> weak = new ArrayList<>();
    for (QueueProgress queue : queues) {
      for (Stop stop : queue.stops()) {
        if (stop.isPlace()) {
          (queue.weak() ? weak : strong).add(stop);
        }
      }
    }
    return strong.isEmpty() ? weak : strong;
  }

  /** " in Shadows" or " in Shadows or in Fog", with its leading space; empty if unknown. */
  public String where() {
    Set<String> places = new LinkedHashSet<>();
    for (Stop stop : places()) {
      places.add(stop.place());
    }
    if (places.size() > 2) {
      return " in one of " + places.size() + " places";
    }
    String joined = String.join(" or ", places);
    return places.isEmpty()
        ? ""
        : " "
            + (joined.contains(" or in ")
                ? joined.replaceFirst("^(in .*) or in ", "$1 or ")
                : joined);
  }

  /** The same for the command that a message is about, which need not be where work stopped. */
  String where(DebugMessage message) {
    String region = VulkanWords.region(message);
    return region == null ? where() : " in " + Words.name(region);
  }

  /** The same for the bad access. */
  String whereAccessed() {
    return access == null || access.check() == null ? where() : where(access.check());
  }

  /**
   * ", and stopped in Shadows", or empty. The work at a stop point is not known to have faulted.
   */
  String andStopped() {
    return where().isEmpty() ? "" : ", and stopped" + where();
  }

  /** Whether the GPU's work came to an end: the device was lost, or timed out. */
  boolean endedDevice() {
    return crash.deviceRemoved() || failure == Failure.TIMEOUT;
  }

  /**
   * Whether all of its files are of these kinds. A snapshot that was converted from a file is as
   * that file.
   */
  public boolean cameAs(Source.Kind... kinds) {
    Set<Source.Kind> found = new HashSet<>();
    for (Source source : crash.sources()) {
      found.add(source.kind());
    }
    found.remove(Source.Kind.SNAPSHOT);
    return !found.isEmpty() && List.of(kinds).containsAll(found);
  }

  /**
   * The first of the driver's codes that points somewhere. Where nothing else says what failed, any
   * will do.
   */
  public @Nullable DriverCode tellingCode() {
    for (DriverCode code : crash.codes()) {
      if (!code.pointsAt().isEmpty() || failure == Failure.UNKNOWN) {
        return code;
      }
    }
    return null;
  }

  /** Nothing is sure that rests on a log of an unknown format. */
  Confidence capped(Confidence confidence) {
    return confidence == Confidence.HIGH && crash.has(RecordingFlag.GUESSED)
        ? Confidence.MEDIUM
        : confidence;
  }

  /** Whether some list's counter could not be read, so that it may have been in flight. */
  public boolean hasUnreadableCounter() {
    return queues.stream().anyMatch(queue -> !queue.lists(ListProgress.State.UNKNOWN).isEmpty());
  }

  /** Whether a reason is recorded. DEVICE_REMOVED from a failing call is none. */
  public boolean knowsReason() {
    return knowsReason(crash);
  }

  static boolean knowsReason(Crash crash) {
    Reason reason = crash.reason();
    return reason != null
        && !(reason.basis() == Reason.Basis.FAILED_CALL
            && reason.code().is(ErrorCode.DEVICE_REMOVED));
  }

  boolean removedForInvalidCall() {
    return Failure.INVALID_CALL.holds(crash);
  }

  /** Whether the runtime's lists of the objects at the fault address are broken or cut off. */
  boolean hasBrokenObjectLists() {
    return crash.pageFault() != null && crash.pageFault().incomplete();
  }

  /** Whether a page fault may have been in a part of the input that was lost. */
  public boolean mayHaveLostFault() {
    return fault == null && crash.incomplete();
  }

  /** Whether a line that was not read seems to tell of a page fault. */
  boolean mayHaveUnreadFault() {
    return !absence().mayHold(UnreadLine.Subject.FAULT_ADDRESS).isEmpty();
  }

  /** Why an object at the fault address may have gone unrecorded, as a sentence; else null. */
  @Nullable String blindSpot() {
    if (fault != null && fault.mayMissOwner()) {
      return "The address stands for a wide range, of which this object has only a part.";
    } else if (hasBrokenObjectLists()) {
      return "The lists of objects at the address are incomplete, so one that is not shown may hold it too.";
    } else if (crash.incomplete()) {
      return "The input is cut off or damaged, so an object that is not shown may hold the address.";
    } else if (!absence().mayHold(UnreadLine.Subject.FAULT).isEmpty()) {
      return "A line that Dredge could not read speaks of the fault, and may name another object.";
    }
    return crash.has(RecordingFlag.PARTIAL_TRACKING)
        ? "Only some resources were tracked, so one that is not shown may hold the address."
        : null;
  }

  /** Whether the fault lies in some object other than a live heap, and the message is not of it. */
  boolean faultIsElsewhere(DebugMessage message) {
    Candidate owner = owner();
    return owner != null
        && !(owner.isHeap() && owner.state() == AllocationState.LIVE)
        && MessageRisk.about(owner, List.of(message)).isEmpty();
  }

  /** Whether something that a message alone would be blamed for is better explained otherwise. */
  boolean pointsAwayFrom(DebugMessage message) {
    return faultIsElsewhere(message) || removedForInvalidCall();
  }

  /** Whether a frame lies after the crash, so that what happened in it may be only clean-up. */
  boolean isAfterCrash(@Nullable Long frame) {
    Long since = framesSince(frame);
    return since != null && since < 0;
  }

  /**
   * The frame to date a range's life against. After an access that validation caught, the program
   * ran on.
   */
  public @Nullable Long crashFrame() {
    return access != null && access.check() != null ? null : crash.frame();
  }

  /** How many frames later the bad access came; null unless both are known. */
  @Nullable Long framesSince(@Nullable Long frame) {
    Long caught = access == null || access.check() == null ? null : access.check().vulkan().frame();
    Long end = caught != null ? caught : crash.frame();
    return frame == null || end == null ? null : end - frame;
  }

  PageFault.@Nullable Resource resource() {
    return fault == null || crash.pageFault() == null ? null : crash.pageFault().resource();
  }

  /** The objects in this state that hold the fault address. */
  List<Candidate> holders(AllocationState state) {
    return access == null
        ? List.of()
        : access.holders().stream().filter(holder -> holder.state() == state).toList();
  }

  /** The best account of whose memory faulted; null if there is none, or no fault. */
  public @Nullable Candidate owner() {
    return fault == null ? null : fault.owner();
  }

  @Nullable Candidate owner(AllocationState state) {
    Candidate owner = access == null ? null : access.owner();
    return owner != null && owner.state() == state ? owner : null;
  }

  /** Begins a finding's advice. */
  Steps steps() {
    return new Steps(advice);
  }

  /** Begins a finding's evidence. */
  EvidenceList evidence() {
    return new EvidenceList(this);
  }
}
