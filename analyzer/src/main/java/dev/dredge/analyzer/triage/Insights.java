package dev.dredge.analyzer.triage;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.EnumIds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds what the crashes of each bucket have in common, with each other and with those of other
 * buckets.
 */
final class Insights {
  private final Machines machines;
  private final Map<String, Feature> features = new HashMap<>();

  /** The crashes that stopped in one feature. */
  private static final class Feature {
    final Map<String, Integer> bySignature = new HashMap<>();
    final Set<@Nullable Long> machines = new HashSet<>();
    int count;
    boolean allOverBudget = true;
  }

  /** Takes all the crashes of the inbox. */
  Insights(List<Summary> crashes, Machines machines) {
    this.machines = machines;
    for (Summary crash : crashes) {
      for (String name : crash.clues(Clue.FEATURE)) {
        Feature feature = features.computeIfAbsent(name, unused -> new Feature());
        feature.bySignature.merge(crash.signature().text(), 1, Integer::sum);
        feature.machines.add(machines.of(crash));
        feature.count++;
        feature.allOverBudget &= crash.isOverBudget();
      }
    }
  }

  List<Insight> of(List<Summary> bucket) {
    List<Insight> found = new ArrayList<>();
    for (Clue clue : Clue.values()) {
      Insight common = common(clue, bucket);
      if (common != null) {
        found.add(common);
      }
    }
    for (String feature : bucket.get(0).clues(Clue.FEATURE)) {
      related(feature, bucket, found);
    }
    return found;
  }

  /**
   * A value is common if at least two crashes have it, and at least half of those that record one.
   */
  private @Nullable Insight common(Clue clue, List<Summary> bucket) {
    Map<String, Integer> counts = new TreeMap<>();
    int recording = 0;
    for (Summary crash : bucket) {
      recording += crash.clues(clue).isEmpty() ? 0 : 1;
      for (String value : crash.clues(clue)) {
        counts.merge(value, 1, Integer::sum);
      }
    }
    List<Map.Entry<String, Integer>> ranked = new ArrayList<>(counts.entrySet());
    ranked.sort((one, other) -> other.getValue() - one.getValue());
    int most = ranked.isEmpty() ? 0 : ranked.get(0).getValue();
    if (most < 2 || most * 2 < recording) {
      return null;
    }
    String summary =
        (most < bucket.size()
                ? Words.number(most) + " of the " + Words.number(bucket.size())
                : bucket.size() == 2 ? "Both" : "All " + Words.number(bucket.size()))
            + " "
            + clue.predicate(ranked.get(0).getKey());
    if (ranked.size() > 1 && ranked.get(1).getValue() > 1) {
      summary +=
          ", and "
              + Words.number(ranked.get(1).getValue())
              + " "
              + clue.predicate(ranked.get(1).getKey());
    }
    return new Insight(
        "common-" + EnumIds.of(clue),
        summary + "." + (clue == Clue.RESOURCE ? meaningOfSize(ranked.get(0).getKey()) : ""));
  }

  private static String meaningOfSize(String shape) {
    return shape.matches(".* \\d+ [KMG]iB")
        ? " So round a size identifies little."
        : " A size that recurs points to a bug, not to hardware.";
  }

  /** One feature has many passes, so its crashes fall into many buckets. */
  private void related(String feature, List<Summary> bucket, List<Insight> found) {
    Feature all = requireNonNull(features.get(feature));
    int others = all.count - all.bySignature.getOrDefault(bucket.get(0).signature().text(), 0);
    if (others == 0) {
      return;
    }
    boolean oneMachine =
        all.machines.size() == 1
            && !all.machines.contains(null)
            && bucket.stream().allMatch(crash -> all.machines.contains(machines.of(crash)));
    found.add(
        new Insight(
            "related-crashes",
            Words.count(others, "other crash")
                + " in this inbox also stopped in "
                + feature
                + (oneMachine ? ", on the same machine" : "")
                + (all.allOverBudget && bucket.stream().allMatch(Summary::isOverBudget)
                    ? ", and also over the video memory budget."
                    : ".")));
  }
}
