package dev.dredge.analyzer.progress;

import dev.dredge.format.playbook.Playbook;
import dev.dredge.format.playbook.Playbooks;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells the scopes that name GPU work from those that only wrap it, by the producer's playbook. */
record Passes(List<Playbook> playbooks) {
  static Passes of(List<Playbook> ofProducer) {
    List<Playbook> all = new ArrayList<>(ofProducer);
    all.add(Playbooks.general());
    return new Passes(all);
  }

  /** The passes of a marker path, without any window's title. */
  List<String> in(List<String> path) {
    List<String> passes = new ArrayList<>();
    for (String scope : path) {
      String pass = pass(scope);
      if (pass != null) {
        passes.add(pass);
      }
    }
    return passes;
  }

  /** The scope's name as a pass; null for a wrapper. */
  @Nullable String pass(@Nullable String scope) {
    if (scope == null || scope.isBlank()) {
      return null;
    }
    String name = scope;
    for (Playbook playbook : playbooks) {
      if (playbook.wrappers().match(name.strip())) {
        return null;
      }
      name = playbook.titles().reduce(name);
    }
    return name;
  }

  boolean isWeak(String queue) {
    for (Playbook playbook : playbooks) {
      if (playbook.weakQueues().match(queue)) {
        return true;
      }
    }
    return false;
  }
}
