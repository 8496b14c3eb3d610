package dev.dredge.analyzer.triage;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.EnumIds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what the crashes of each bucket have in common, with each other and with those of other
 * buckets.
 */
final class Insights {
  private final Machines machines;
  private final Map<String, List<Summary>> byFeature = new HashMap<>();

  /** Takes all the crashes of the inbox. */
  Insights(List<Summary> crashes, Machines machines) {
    this.machines = machines;
    for (Summary crash : crashes) {
      for (String feature : crash.clues(Clue.FEATURE)) {
        byFeature.computeIfAbsent(feature, unused -> new ArrayList<>()).add(crash);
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
    String signature = bucket.get(0).signature().text();
    List<Summary> others =
        requireNonNull(byFeature.get(feature)).stream()
            .filter(crash -> !crash.signature().text().equals(signature))
            .toList();
    if (others.isEmpty()) {
      return;
    }
    List<Summary> all = Stream.concat(bucket.stream(), others.stream()).toList();
    boolean oneMachine =
        all.stream().allMatch(crash -> machines.of(crash) != null) && machines.of(all).size() == 1;
    found.add(
        new Insight(
            "related-crashes",
            Words.count(others.size(), "other crash")
                + " in this inbox also stopped in "
                + feature
                + (oneMachine ? ", on the same machine" : "")
                + (all.stream().allMatch(Summary::isOverBudget)
                    ? ", and also over the video memory budget."
                    : ".")));
  }
}
