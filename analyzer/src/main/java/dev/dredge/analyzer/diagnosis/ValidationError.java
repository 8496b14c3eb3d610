package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.io.Printable;
import dev.dredge.format.model.DebugMessage;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A debug or validation layer reported errors, before any removal. */
final class ValidationError implements Rule {
  static final String ID = "validation-error";

  @Override
  public @Nullable Finding examine(Scene scene) {
    List<DebugMessage> errors = scene.errors();
    if (errors.isEmpty()) {
      return null;
    }
    // The order is stable, so within each kind the latest still comes first.
    errors.sort(Comparator.comparing(message -> !Hazard.isDangerous(message)));
    DebugMessage lead = errors.get(0);
    Hazard hazard = Hazard.of(lead);
    boolean removed = scene.crash().deviceRemoved();
    boolean dangerous = Hazard.isDangerous(lead);
    String link =
        !removed
            ? "No removal was recorded, but after an error the results are undefined."
            : dangerous
                ? "An error of this kind can cost the device, though the message alone does not prove that it did."
                : "It came before the removal, but nothing else ties it to the removal.";
    return new Finding(
        ID,
        !removed ? Confidence.HIGH : dangerous ? Confidence.MEDIUM : Confidence.LOW,
        (removed
                ? (scene.fault() == null ? "Device lost" : "Page fault") + scene.where() + " after "
                : "Validation error ")
            + name(lead),
        "The "
            + Hazard.layer(lead)
            + " reported "
            + describe(lead)
            + (lead.count() > 1 ? ", " + Words.number(lead.count()) + " times" : "")
            + (errors.size() > 1 ? ", and " + Words.count(errors.size() - 1L, "other error") : "")
            + ".",
        (hazard.meaning() + " " + link).strip(),
        List.of(
            lead.api() == DebugMessage.Api.VULKAN
                ? "Set a breakpoint in the debug callback to get the call stack of this error, and fix it first."
                : "Break on this message, with the info queue's SetBreakOnID or SetBreakOnSeverity, to get its call stack, and fix it first."),
        scene.exhibits().messages(errors).list());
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
