package dev.dredge.analyzer.diagnosis;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.advice.Steps;
import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.message.VulkanWords;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.UnreadLine;
import dev.dredge.format.playbook.Topic;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The GPU used an object that the CPU had released. */
final class UseAfterFree implements Rule {

  @Override
  public @Nullable Finding examine(RuleContext context) {
    List<DebugMessage> releases = context.leads().releases();
    Candidate owner = context.owner(AllocationState.FREED);
    List<Candidate> freed = new ArrayList<>(context.holders(AllocationState.FREED));
    if (owner != null && freed.remove(owner)) {
      freed.add(0, owner);
    }
    Set<@Nullable String> released = new HashSet<>();
    releases.forEach(release -> released.add(Subjects.of(release)));
    for (Candidate holder : freed) {
      if (holder.givenName() != null && released.contains(holder.givenName())) {
        return atFault(context, holder, FreeWeight.CONFIRMED, MessageRisk.about(holder, releases));
      }
    }
    if (owner != null) {
      return atFault(context, owner, FreeWeight.of(context, owner), List.of());
    }
    return isDestroyed(context)
        ? byDriver(context)
        : releases.isEmpty() ? null : byMessage(context, releases);
  }

  private static Finding atFault(
      RuleContext context, Candidate object, FreeWeight weight, List<DebugMessage> confirming) {
    Confidence confidence = context.capped(weight.confidence());
    boolean checked = requireNonNull(context.access()).check() != null;
    Candidate sharer = FreeWeight.sharer(context, object);
    Steps steps = context.steps().on(Topic.LIFETIME, object.mention());
    return new Finding(
        FindingId.USE_AFTER_FREE,
        confidence,
        confidence.hedged("use after free of " + object.mention() + context.whereAccessed()),
        (checked
                ? "Validation caught an access" + context.whereAccessed() + " to "
                : "The GPU faulted on ")
            + (confidence == Confidence.HIGH ? "the memory of " : "an address once held by ")
            + object.mention()
            + ", which had been freed"
            + (sharer == null ? "" : " while " + sharer.mention() + " shared its memory")
            + (checked ? "" : context.andStopped())
            + ".",
        "Recorded commands and descriptors keep raw addresses, and do not keep an object alive. "
            + weight.why(),
        (confidence == Confidence.HIGH ? steps : steps.on(Topic.SHADER_VALIDATION)).list(),
        context
            .evidence()
            .fault()
            .allocations(List.of(object))
            .messages(confirming)
            .otherHolders(object)
            .shaders()
            .stops()
            .list());
  }

  private static Finding byMessage(RuleContext context, List<DebugMessage> releases) {
    DebugMessage lead =
        releases.stream()
            .filter(release -> Subjects.of(release) != null)
            .findFirst()
            .orElse(releases.get(0));
    String object = MessageRisk.mention(lead);
    boolean removed = context.crash().deviceRemoved();
    boolean used = MessageRisk.of(lead) == MessageRisk.USED_AFTER_RELEASE;
    Confidence confidence =
        context.pointsAwayFrom(lead)
            ? Confidence.LOW
            : removed || !used ? Confidence.MEDIUM : context.capped(Confidence.HIGH);
    return new Finding(
        FindingId.USE_AFTER_FREE,
        confidence,
        confidence.hedged(
            "use after free of "
                + object
                + (VulkanWords.region(lead) == null ? "" : context.where(lead))),
        Words.capitalised(object)
            + (used
                ? " was destroyed while commands still needed it"
                : " was released while the GPU could still use it")
            + (removed ? ", and then the device was lost." : "."),
        "The " + MessageRisk.layer(lead) + " reported the release" + link(context, lead, used),
        context.steps().on(Topic.LIFETIME, object).list().stream().limit(1).toList(),
        context
            .evidence()
            .messages(
                releases.stream()
                    .sorted(
                        Comparator.comparing(
                            release -> !MessageRisk.mention(release).equals(object)))
                    .toList())
            .reason()
            .shaders()
            .stops()
            .list());
  }

  /** What ties a reported release to the removal, as the end of a sentence. */
  private static String link(RuleContext context, DebugMessage release, boolean used) {
    if (!context.crash().deviceRemoved()) {
      return ". Running such commands can cost the device.";
    } else if (context.faultIsElsewhere(release)) {
      return " before the removal. The fault address belongs to another object, though, so the two may be unrelated.";
    }
    return " before the removal. "
        + context
            .absence()
            .sentence("a freed object at a fault address to confirm it", UnreadLine.Subject.FAULT)
        + (used ? "" : " The same message also occurs without harm, such as on resize.");
  }

  /**
   * Whether the driver says that the resource at an address with no known owner had been destroyed.
   */
  static boolean isDestroyed(RuleContext context) {
    PageFault.Resource resource = context.resource();
    return resource != null
        && Objects.equals(resource.destroyed(), true)
        && requireNonNull(context.fault()).owner() == null;
  }

  private static Finding byDriver(RuleContext context) {
    return new Finding(
        FindingId.USE_AFTER_FREE,
        Confidence.MEDIUM,
        Confidence.MEDIUM.hedged("use after free" + context.where()),
        "The GPU faulted on a resource that had been destroyed" + context.andStopped() + ".",
        "The driver describes the resource, and its size may tell you which it is.",
        context.steps().on(Topic.LIFETIME, "a resource of that size").list(),
        context.evidence().fault().resource().shaders().stops().list());
  }
}
