package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.leaks.Leaks;
import dev.dredge.analyzer.wording.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The application still held objects when it asked for a live-object report, or when it ended. */
final class LeakedObjects implements Rule {
  @Override
  public @Nullable Finding examine(Scene scene) {
    Leaks leaks = scene.leaks();
    if (leaks == null) {
      return null;
    }
    Leaks.Holder holder =
        leaks.count(Leaks.Holder.APPLICATION) > 0 ? Leaks.Holder.APPLICATION : Leaks.Holder.UNKNOWN;
    List<Leaks.Group> held =
        leaks.groups().stream().filter(group -> group.holder() == holder).toList();
    if (held.isEmpty()) {
      return null;
    }
    boolean known = holder == Leaks.Holder.APPLICATION;
    boolean typed = held.stream().anyMatch(group -> !group.type().equals("Object"));
    String count = Words.count(leaks.count(holder), "object");
    // A program that lost its device seldom shuts down in order.
    Confidence confidence =
        !known || scene.crash().deviceRemoved()
            ? Confidence.LOW
            : typed ? Confidence.HIGH : Confidence.MEDIUM;
    return new Finding(
        "leaked-objects",
        confidence,
        count + (known ? " not released" : " still alive"),
        (known
                ? "The application still held " + count
                : "The report counts " + count + " still alive")
            + (typed
                ? ": " + Words.list(held.stream().map(LeakedObjects::describe).toList(), 3)
                : "")
            + ".",
        known
            ? "Only an object with a positive Refcount is held by the application. Those with only an IntRef, and the device, go once these do. It is a leak if the report was taken after shutdown."
            : "A summary does not tell the application's references from the runtime's.",
        List.of(
            known && typed
                ? "Release these before the device; look for a missing Release, or a smart pointer in a global or a cache."
                : "Call ReportLiveObjects with DXGI_DEBUG_RLO_DETAIL at shutdown, and name objects with SetName, to see which they are."),
        scene
            .exhibits()
            .some(
                held,
                group ->
                    new Evidence(
                        describe(group)
                            + (known
                                ? ", Refcount "
                                    + group.refCount()
                                    + (group.count() > 1 ? " in all" : "")
                                : ""),
                        new Evidence.AtLiveObjects(group),
                        group.origin()))
            .list());
  }

  private static String describe(Leaks.Group group) {
    return (group.count() > 1 ? Words.number(group.count()) + " × " : "")
        + Words.name(group.type())
        + (group.name() == null ? "" : " " + Words.quoted(group.name()));
  }
}
