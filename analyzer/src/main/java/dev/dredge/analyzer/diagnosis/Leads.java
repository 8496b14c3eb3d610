package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.memory.CheckedAccess;
import dev.dredge.analyzer.memory.Fault;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.DebugMessage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Picks, from a crash's debug messages, those that may be causes. */
public final class Leads {
  private final Crash crash;

  /** The index of the message that announces the removal, or the number of messages. */
  private final int announcement;

  Leads(Crash crash) {
    this.crash = crash;
    announcement = announcement(crash);
  }

  /** How many of the messages came before the removal, or before the one that announces it. */
  public int messagesBeforeRemoval() {
    return (int)
        crash.messages().stream()
            .limit(announcement)
            .takeWhile(message -> !message.afterRemoval())
            .count();
  }

  /** A snapshot need not flag what came after the message that announces the removal. */
  private static int announcement(Crash crash) {
    int index = 0;
    while (index < crash.messages().size()
        && !MessageRisk.announcesRemoval(crash.messages().get(index))) {
      index++;
    }
    return index;
  }

  /**
   * The error that best tells this crash from others. After a removal, that is none of a kind that
   * is often harmless.
   */
  public @Nullable DebugMessage tellingError() {
    boolean invalidCall = Failure.INVALID_CALL.holds(crash);
    List<DebugMessage> errors = invalidCall ? errors() : errorsByWeight();
    boolean telling =
        !errors.isEmpty()
            && (invalidCall || !crash.deviceRemoved() || MessageRisk.isDangerous(errors.get(0)));
    return telling ? errors.get(0) : null;
  }

  /**
   * The errors before any removal, latest first. One that only says that a call failed counts only
   * alone.
   */
  List<DebugMessage> errors() {
    List<DebugMessage> errors =
        matching(message -> message.severity().isError() && !MessageRisk.isLayersOwn(message));
    if (!errors.stream().allMatch(MessageRisk::isEcho)) {
      errors.removeIf(MessageRisk::isEcho);
    }
    return errors;
  }

  /** The same errors, the first first; but after a removal, those that can cost the device lead. */
  List<DebugMessage> errorsByWeight() {
    Set<DebugMessage> errors = Collections.newSetFromMap(new IdentityHashMap<>());
    errors.addAll(errors());
    List<DebugMessage> dangerous = new ArrayList<>();
    List<DebugMessage> others = new ArrayList<>();
    for (DebugMessage message : crash.messages()) {
      if (errors.contains(message)) {
        (crash.deviceRemoved() && MessageRisk.isDangerous(message) ? dangerous : others)
            .add(message);
      }
    }
    dangerous.addAll(others);
    return dangerous;
  }

  /** The messages that may be causes, latest first. What follows the removal is a consequence. */
  private List<DebugMessage> matching(Predicate<DebugMessage> wanted) {
    List<DebugMessage> leads = new ArrayList<>();
    for (DebugMessage message : crash.messages().subList(0, announcement)) {
      if (!message.afterRemoval() && wanted.test(message)) {
        leads.add(message);
      }
    }
    // Of those that were last seen together, or not said when, the later in the file is first.
    Collections.reverse(leads);
    leads.sort((a, b) -> Long.compare(b.lastSeen(), a.lastSeen()));
    return leads;
  }

  /**
   * The messages that say that commands needed a released object. With no removal, Vulkan's word
   * that one was in use counts if it is a resource, whose memory the work would have lost.
   */
  List<DebugMessage> releases() {
    List<DebugMessage> releases =
        matching(message -> MessageKinds.has(message, MessageRisk.USED_AFTER_RELEASE));
    releases.addAll(
        matching(
            message ->
                (crash.deviceRemoved() || message.api() == DebugMessage.Api.VULKAN)
                    && MessageKinds.has(message, MessageRisk.DELETED_IN_USE)
                    && (crash.deviceRemoved() || Subjects.isResource(message))));
    return releases;
  }

  /** The messages that tell of an access out of bounds, with a removal or without. */
  List<DebugMessage> overruns() {
    return matching(message -> MessageKinds.has(message, MessageRisk.OUT_OF_BOUNDS));
  }

  /** The first address that validation caught, joined to the allocations. */
  @Nullable Fault checkedAccess() {
    for (DebugMessage message : crash.messages().subList(0, announcement)) {
      Fault access = message.afterRemoval() ? null : CheckedAccess.of(crash, message);
      if (access != null) {
        return access;
      }
    }
    return null;
  }

  /** The leads of one kind, if there was a removal for them to explain. */
  List<DebugMessage> of(MessageRisk risk) {
    return crash.deviceRemoved() ? matching(message -> MessageKinds.has(message, risk)) : List.of();
  }
}
