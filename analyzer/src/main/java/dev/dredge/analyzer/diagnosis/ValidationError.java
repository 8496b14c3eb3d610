package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.io.Printable;
import dev.dredge.format.message.VulkanLeaks;
import dev.dredge.format.message.VulkanWords;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.playbook.Topic;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A debug or validation layer reported errors, before any removal. */
final class ValidationError {

  private ValidationError() {}

  /** Takes the other findings, and leaves to them the errors that they rest on. */
  static @Nullable Finding examine(RuleContext context, List<Finding> others) {
    List<DebugMessage> errors = context.leads().errorsByWeight();
    Set<String> told = new HashSet<>();
    for (Finding other : others) {
      for (Evidence evidence : other.evidence()) {
        if (evidence.target() instanceof Evidence.AtMessage at
            && other.id() != FindingId.UNATTRIBUTED_FAULT) {
          told.add(kind(context.crash().messages().get(at.index())));
        }
      }
    }
    errors.removeIf(
        error ->
            told.contains(kind(error)) || (context.leaks() != null && VulkanLeaks.isLeak(error)));
    if (errors.isEmpty()) {
      return null;
    }
    DebugMessage lead = errors.get(0);
    MessageRisk risk = MessageRisk.of(lead);
    boolean removed = context.crash().deviceRemoved();
    boolean dangerous = MessageRisk.isDangerous(lead);
    String link =
        !removed
            ? Words.capitalised(context.absence().of("a device removal"))
                + ", but the program breaks a rule of the API."
            : dangerous
                ? "An error of this kind can cost the device, though the message alone does not prove that it did."
                : "It came before the removal, which may be chance.";
    return new Finding(
        FindingId.VALIDATION_ERROR,
        !removed && context.access() == null
            ? Confidence.HIGH
            : dangerous ? Confidence.MEDIUM : Confidence.LOW,
        (removed
                ? (context.fault() == null ? context.ending().title() : "Page fault")
                    + context.where()
                    + " after "
                : "Validation error ")
            + (risk == MessageRisk.HAZARD ? describe(lead) : name(lead)),
        "The "
            + MessageRisk.layer(lead)
            + " reported "
            + describe(lead)
            + regions(lead)
            + (lead.count() > 1 ? ", " + Words.number(lead.count()) + " times" : "")
            + (errors.size() > 1 ? ", and " + Words.count(errors.size() - 1L, "other error") : "")
            + ".",
        (risk.meaning() + " " + link).strip(),
        context.steps().on(Topic.FIRST_ERROR).list(),
        context.evidence().messages(errors).shaders().list());
  }

  /** " in Blur, after an access in Cull", as far as the message says. */
  private static String regions(DebugMessage message) {
    String region = VulkanWords.region(message);
    String earlier = VulkanWords.earlierRegion(message);
    return (region == null ? "" : " in " + Words.name(region))
        + (earlier == null || (region != null && earlier.endsWith(region))
            ? ""
            : ", after an access in " + Words.name(earlier));
  }

  private static String kind(DebugMessage message) {
    return message.id() == null && message.idName() == null ? message.text() : message.kind();
  }

  /** "COMMAND_ALLOCATOR_SYNC for “Frame 2”". */
  static String describe(DebugMessage message) {
    String subject = Subjects.of(message);
    return name(message) + (subject == null ? "" : " for " + Words.quoted(subject));
  }

  private static String name(DebugMessage message) {
    if (message.idName() != null) {
      return Words.name(message.idName());
    }
    return message.text().isBlank()
        ? message.kind()
        : Words.quoted(Printable.clip(message.text().strip(), 60).replaceFirst("\\.$", ""));
  }
}
