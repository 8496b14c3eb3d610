package dev.dredge.analyzer.triage;

import dev.dredge.format.model.Machine;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells the machines of an inbox apart. A crash with both an id and a name joins those that have
 * only one of them.
 */
final class Machines {
  private final Map<Long, Long> idsByName = new HashMap<>();

  Machines(List<Summary> crashes) {
    for (Summary crash : crashes) {
      Machine machine = crash.machine();
      if (machine.idHash() != null && machine.nameHash() != null) {
        idsByName.putIfAbsent(machine.nameHash(), machine.idHash());
      }
    }
  }

  /** A key for the crash's machine; null if it records none. */
  @Nullable Long of(Summary crash) {
    Machine machine = crash.machine();
    Long id =
        machine.idHash() != null || machine.nameHash() == null
            ? machine.idHash()
            : idsByName.get(machine.nameHash());
    // A hash has 32 bits, so one that is inverted is no id.
    return id != null ? id : machine.nameHash() == null ? null : Long.valueOf(~machine.nameHash());
  }

  Set<Long> of(List<Summary> crashes) {
    Set<Long> keys = new HashSet<>();
    for (Summary crash : crashes) {
      Long key = of(crash);
      if (key != null) {
        keys.add(key);
      }
    }
    return keys;
  }
}
