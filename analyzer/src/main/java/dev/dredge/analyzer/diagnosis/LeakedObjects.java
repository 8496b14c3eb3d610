package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.leaks.Leaks;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.LiveObjectReport;
import dev.dredge.format.playbook.Topic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The application still held objects when it asked for a live-object report, or when it ended. */
final class LeakedObjects implements Rule {

  @Override
  public @Nullable Finding examine(RuleContext context) {
    Leaks leaks = context.leaks();
    if (leaks == null) {
      return null;
    }
    Leaks.Holder holder =
        leaks.count(Leaks.Holder.APPLICATION) > 0 ? Leaks.Holder.APPLICATION : Leaks.Holder.UNKNOWN;
    List<Leaks.Group> held =
        leaks.groups().stream().filter(group -> group.holder() == holder).toList();
    if (held.isEmpty()) {
      return loneOwner(context, leaks);
    }
    boolean known = holder == Leaks.Holder.APPLICATION;
    boolean typed = held.stream().anyMatch(group -> !group.type().equals("Object"));
    String count = Words.count(leaks.count(holder), "object");
    // A program that lost its device seldom shuts down in order.
    Confidence confidence =
        !known || context.crash().deviceRemoved()
            ? Confidence.LOW
            : typed ? Confidence.HIGH : Confidence.MEDIUM;
    return new Finding(
        FindingId.LEAKED_OBJECTS,
        confidence,
        count + (known ? " not released" : " still alive"),
        (known
                ? "The application still held " + count
                : "The report counts " + count + " still alive")
            + (typed
                ? ": " + Words.list(held.stream().map(LeakedObjects::describe).toList(), 3)
                : "")
            + ".",
        !leaks.countsReferences()
            ? "The validation layer found them alive when their device or instance was destroyed."
            : known
                ? "Only an object with a positive Refcount is held by the application. Those with only an IntRef, and the device, go once these do. It is a leak if the report was taken after shutdown."
                : "A summary does not tell the application's references from the runtime's.",
        context.steps().on(known && typed ? Topic.LEAKS : Topic.LEAK_DETAIL).list(),
        context
            .evidence()
            .some(
                held,
                group ->
                    new Evidence(
                        describe(group)
                            + (known && leaks.countsReferences()
                                ? ", Refcount "
                                    + group.refCount()
                                    + (group.count() > 1 ? " in all" : "")
                                : ""),
                        new Evidence.AtLiveObjects(group),
                        group.origin()))
            .list());
  }

  /**
   * The simple report comes as the process ends, when not even a device or a factory should be
   * left.
   */
  private static @Nullable Finding loneOwner(RuleContext context, Leaks leaks) {
    List<LiveObjectReport.LiveObject> objects = leaks.report().objects();
    if (objects.size() != 1 || objects.get(0).type() != null || objects.get(0).refCount() == 0) {
      return null;
    }
    Leaks.Group owner = leaks.groups().get(0);
    return new Finding(
        FindingId.LEAKED_OBJECTS,
        context.crash().deviceRemoved() ? Confidence.LOW : Confidence.MEDIUM,
        "A device or factory not released",
        "When the process ended, a device or factory still had "
            + Words.count(owner.refCount(), "reference")
            + ".",
        "The report at exit gives no types or names. The references are the program's own, or those of objects that it still held.",
        context.steps().on(Topic.LEAK_DETAIL).list(),
        List.of(
            new Evidence(
                "Producer, Refcount " + owner.refCount(),
                new Evidence.AtLiveObjects(owner),
                owner.origin())));
  }

  private static String describe(Leaks.Group group) {
    return (group.count() > 1 ? Words.number(group.count()) + " × " : "")
        + Words.name(group.type())
        + (group.name() == null ? "" : " " + Words.quoted(group.name()));
  }
}
