package dev.dredge.analyzer.progress;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which queues wait for which, by their labels. */
final class WaitGraph {
  private final Map<String, Set<String>> awaited = new HashMap<>();

  void add(String queue, @Nullable String signaller) {
    if (signaller != null) {
      awaited.computeIfAbsent(queue, unused -> new HashSet<>()).add(signaller);
    }
  }

  Wait.Kind kindOf(String queue, @Nullable String signaller) {
    if (signaller == null) {
      return Wait.Kind.STUCK;
    }
    Set<String> reached = new HashSet<>(Set.of(signaller));
    Deque<String> open = new ArrayDeque<>(reached);
    while (!open.isEmpty()) {
      for (String next : awaited.getOrDefault(open.remove(), Set.of())) {
        if (reached.add(next)) {
          open.add(next);
        }
      }
    }
    return reached.contains(queue) ? Wait.Kind.DEADLOCKED : Wait.Kind.BYSTANDER;
  }
}
