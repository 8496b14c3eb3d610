package dev.dredge.recorder.run;

import dev.dredge.format.playbook.LaunchRules;
import dev.dredge.format.playbook.Playbooks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A recording that would do what a step of advice asks for. */
public record Offer(boolean validates) {
  /**
   * Takes the step's line to copy: a {@code dredge run}, or flags that one adds. Null for others.
   */
  public static @Nullable Offer of(String copy) {
    if (copy.startsWith("dredge run ")) {
      return new Offer(copy.contains("--validate"));
    }
    for (boolean validates : copy.startsWith("-") ? List.of(false, true) : List.<Boolean>of()) {
      for (LaunchRules rules : Playbooks.launchRules()) {
        if (List.of(copy.split(" ")).stream().allMatch(flag -> adds(rules, flag, validates))) {
          return new Offer(validates);
        }
      }
    }
    return null;
  }

  private static boolean adds(LaunchRules rules, String flag, boolean validates) {
    return rules.additions().stream()
        .anyMatch(
            each ->
                each.value().equalsIgnoreCase(flag)
                    && (each.appliesTo(true, validates) || each.appliesTo(false, validates)));
  }
}
