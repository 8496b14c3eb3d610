package dev.dredge.analyzer.progress;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.CommandList;
import dev.dredge.format.model.CommandWindow;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.Hex;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.ObjectId;
import dev.dredge.format.model.QueueWait;
import dev.dredge.format.playbook.Playbook;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sorts a crash's lists, windows, waits and marker trees into queues. */
public final class Queues {
  private static final class Members {
    ObjectId id;
    final List<CommandList> lists = new ArrayList<>();
    final List<CommandWindow> windows = new ArrayList<>();
    final List<Wait> waits = new ArrayList<>();
    @Nullable MarkerTree tree;

    Members(ObjectId id) {
      this.id = id;
    }
  }

  private final Map<String, Members> byKey = new LinkedHashMap<>();
  private final Map<String, List<Members>> byName = new HashMap<>();

  private Queues() {}

  /** The queues: those that stopped in some work first, and otherwise as recorded. */
  public static List<QueueProgress> of(Crash crash, List<Playbook> playbooks) {
    Queues queues = new Queues();
    // Pointers first, so that a list or tree with only a name can join the queue of that name.
    for (CommandList list : crash.commandLists()) {
      if (list.queue().pointer() != null) {
        queues.find(list.queue());
      }
    }
    for (CommandList list : crash.commandLists()) {
      queues.find(list.queue()).lists.add(list);
    }
    for (CommandWindow window : crash.windows()) {
      queues.find(window.queue()).windows.add(window);
    }
    for (MarkerTree tree : crash.markerTrees()) {
      String name = queues.byName.containsKey(tree.joinName()) ? tree.joinName() : tree.queue();
      queues.find(ObjectId.named(name)).tree = tree;
    }
    Passes passes = Passes.of(playbooks);
    if (!crash.waits().isEmpty()) {
      queues.addWaits(crash.waits(), passes);
    }
    List<QueueProgress> stopped = new ArrayList<>();
    List<QueueProgress> others = new ArrayList<>();
    for (Members members : queues.byKey.values()) {
      QueueProgress queue =
          QueueProgress.of(
              members.id,
              queues.label(members.id),
              members.lists,
              members.windows,
              members.waits,
              members.tree,
              passes);
      (queue.stops().isEmpty() ? others : stopped).add(queue);
    }
    stopped.addAll(others);
    return stopped;
  }

  private void addWaits(List<QueueWait> waits, Passes passes) {
    // A label depends on which other queues there are.
    waits.forEach(wait -> find(wait.queue()));
    // A queue with a list in flight is not at its wait: it has not come to it, or is past it.
    List<QueueWait> holding =
        waits.stream()
            .filter(wait -> find(wait.queue()).lists.stream().noneMatch(ListProgress::isInFlight))
            .toList();
    WaitGraph graph = new WaitGraph();
    holding.forEach(wait -> graph.add(label(find(wait.queue()).id), signaller(wait)));
    for (QueueWait wait : holding) {
      Members members = find(wait.queue());
      String queue = label(members.id);
      String signaller = signaller(wait);
      members.waits.add(
          new Wait(
              queue, wait, signaller, nextPass(members, passes), graph.kindOf(queue, signaller)));
    }
  }

  private @Nullable String signaller(QueueWait wait) {
    ObjectId id = wait.signalledBy();
    Members known = id == null || id.pointer() == null ? null : byKey.get("@" + id.pointer());
    return id == null ? null : label(known == null ? id : known.id);
  }

  private static @Nullable String nextPass(Members members, Passes passes) {
    for (CommandWindow window : members.windows) {
      for (CommandWindow.Command command : window.commands()) {
        if (command.state() == MarkerTree.State.NOT_STARTED && command.scopes() != null) {
          List<String> open = passes.in(command.scopes());
          return open.isEmpty() ? null : open.get(open.size() - 1);
        }
      }
    }
    return null;
  }

  private Members find(ObjectId id) {
    List<Members> namesakes =
        byName.computeIfAbsent(requireNonNullElse(id.name(), ""), name -> new ArrayList<>());
    if (id.pointer() == null && id.name() != null && namesakes.size() == 1) {
      return namesakes.get(0);
    }
    String key =
        id.pointer() != null ? "@" + id.pointer() : "=" + requireNonNullElse(id.name(), "");
    Members members = byKey.get(key);
    if (members == null) {
      members = new Members(id);
      byKey.put(key, members);
      namesakes.add(members);
    } else if (members.id.name() == null && id.name() != null) {
      // One list may know the queue's name where another could not read it.
      requireNonNull(byName.get("")).remove(members);
      members.id = id;
      namesakes.add(members);
    }
    return members;
  }

  private String label(ObjectId id) {
    String name = id.name();
    Long pointer = id.pointer();
    boolean shared = byName.getOrDefault(requireNonNullElse(name, ""), List.of()).size() > 1;
    return (name == null ? "Unnamed queue" : Words.name(name))
        + (shared && pointer != null ? " at " + Hex.of(pointer) : "");
  }
}
