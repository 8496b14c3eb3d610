package dev.dredge.analyzer.diagnosis;

import dev.dredge.format.playbook.Experiment;
import dev.dredge.format.playbook.Topic;
import java.util.ArrayList;
import java.util.List;

/** Collects a finding's advice, each step once. */
final class Steps {
  private final Advice advice;
  private final List<Step> steps = new ArrayList<>();

  Steps(Advice advice) {
    this.advice = advice;
  }

  /** Adds a step that any reader can take. */
  Steps add(String step) {
    return add(Step.of(step));
  }

  Steps add(String step, String outcome) {
    return add(Step.of(step, outcome));
  }

  Steps add(Step step) {
    if (!step.isAmong(steps)) {
      steps.add(step);
    }
    return this;
  }

  Steps on(Topic topic) {
    return on(topic, "the object");
  }

  /** Adds the steps on a topic that is about one object. */
  Steps on(Topic topic, String object) {
    return all(advice.on(topic), object);
  }

  /**
   * Adds a playbook's steps, but for those whose switches this program lacks or has set already.
   */
  Steps all(List<Experiment> experiments, String object) {
    for (Experiment experiment : experiments) {
      String text = experiment.text().replace("{object}", object);
      if (experiment.set() == null) {
        add(new Step(text, experiment.copy(), experiment.outcome(), false));
        continue;
      }
      List<String> lines = advice.switches().toChange(experiment.set());
      String where = advice.switches().howToSet();
      if (!lines.isEmpty()) {
        add(
            new Step(
                text
                    + (where.isEmpty()
                        ? ""
                        : (lines.size() == 1 ? " Put this " : " Put these ") + where + "."),
                String.join("\n", lines),
                experiment.outcome(),
                false));
      }
    }
    return this;
  }

  List<Step> list() {
    return List.copyOf(steps);
  }
}
