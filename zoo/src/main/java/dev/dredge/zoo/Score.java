package dev.dredge.zoo;

import static java.util.stream.Collectors.joining;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** Adds outcomes up, and holds them to the bar. */
record Score(List<Outcome> outcomes) {
  private static final List<String> CONFIDENCES = List.of("high", "medium", "low");

  record Tally(long right, long all) {
    boolean isBelow(double share) {
      return right < share * all;
    }

    @Override
    public String toString() {
      return all == 0
          ? "none"
          : String.format(Locale.ROOT, "%,d of %,d (%d%%)", right, all, 100 * right / all);
    }
  }

  Tally causes() {
    return tally(Outcome::canTell, Outcome::isRight);
  }

  /** Of every first finding, whether or not its record could tell. */
  Tally at(String confidence) {
    return tally(
        outcome ->
            outcome.answer().claimsCause() && outcome.answer().confidence().equals(confidence),
        Outcome::isTrue);
  }

  Tally healthy() {
    return tally(
        outcome -> outcome.truth().isHealthy(), outcome -> !outcome.answer().raisesAlarm());
  }

  Tally remedies() {
    return tally(outcome -> outcome.limit() != null, Score::isRemedied);
  }

  /** Empty if it meets the bar. The recorder's runs and the simulated ones are held to it apart. */
  List<String> shortfalls() {
    List<String> missed = new ArrayList<>();
    for (Score part :
        List.of(
            real().only(outcome -> !outcome.run().way().isUnderRecorder()),
            only(outcome -> outcome.run().way().isUnderRecorder()),
            only(outcome -> outcome.run().way() == Way.DRED))) {
      check(missed, "the cause is first in", part.causes(), 0.9);
      check(missed, "high confidence is right in", part.at("high"), 1);
      check(missed, "medium confidence is right in", part.at("medium"), 0.75);
      check(missed, "healthy runs are no crash in", part.healthy(), 1);
      check(missed, "it says what would tell in", part.remedies(), 1);
    }
    return missed;
  }

  void print(PrintStream out) {
    out.println(
        "| Record | Runs | Cause, object and pass | High | Medium | Low | Healthy is no crash | Cannot tell, and says what would | No trace |");
    out.println("|---|---|---|---|---|---|---|---|---|");
    for (Way way : Way.values()) {
      if (way == Way.DRED) {
        real().printRow(out, "All of those");
      }
      only(outcome -> outcome.run().way() == way).printRow(out, way.label());
    }
    out.println();
    out.println(
        "The shader is named in "
            + real()
                .tally(
                    each -> each.canTell() && !each.truth().shader().isEmpty(),
                    Outcome::namesShader)
            + ".");
    real()
        .by(outcome -> outcome.run().stack().name())
        .forEach(
            (stack, score) ->
                out.println(
                    "A line from "
                        + stack
                        + "'s layer is right in "
                        + score.tally(Outcome::givesLine, Outcome::givesRightLine)
                        + "."));
    printPrograms(out, "No trace", only(Outcome::isSilent), outcome -> outcome.run().way().label());
    printPrograms(
        out,
        "Cannot tell",
        only(outcome -> outcome.limit() != null),
        outcome -> outcome.run().way().label() + ", since " + whyUntold(outcome));
    printMisses(out);
  }

  private void printRow(PrintStream out, String label) {
    if (!outcomes.isEmpty()) {
      out.printf(
          Locale.ROOT,
          "| %s | %,d | %s | %s | %s | %s | %,d |%n",
          label,
          outcomes.size(),
          causes(),
          CONFIDENCES.stream().map(each -> at(each).toString()).collect(joining(" | ")),
          healthy(),
          remedies(),
          outcomes.stream().filter(Outcome::isSilent).count());
    }
  }

  private static void printPrograms(
      PrintStream out, String heading, Score score, Function<Outcome, String> group) {
    out.println();
    out.println(heading + ":");
    score
        .by(group)
        .forEach(
            (label, part) ->
                out.println(
                    "- "
                        + label
                        + ": "
                        + String.join(", ", part.by(each -> each.run().program()).keySet())));
  }

  private void printMisses(PrintStream out) {
    out.println();
    out.println("Missed, in " + Run.ALL + ":");
    for (Outcome outcome : outcomes) {
      Answer answer = outcome.answer();
      boolean sureButWrong =
          answer.claimsCause() && answer.confidence().equals("high") && !outcome.isTrue();
      if (sureButWrong
          || (outcome.canTell() && !outcome.isRight())
          || (outcome.truth().isHealthy() && answer.raisesAlarm())
          || !isRemedied(outcome)) {
        out.printf(
            "- %s: %s, %s: %s%n",
            outcome.run(), answer.finding(), answer.confidence(), answer.claim());
      }
    }
  }

  private static String whyUntold(Outcome outcome) {
    Limit limit = outcome.limit();
    return limit == null ? "" : limit.why();
  }

  private static boolean isRemedied(Outcome outcome) {
    Limit limit = outcome.limit();
    return limit == null || limit.isRemediedBy(outcome.answer());
  }

  private static void check(List<String> missed, String what, Tally tally, double least) {
    if (tally.isBelow(least)) {
      missed.add(what + " only " + tally);
    }
  }

  private Score real() {
    return only(outcome -> outcome.run().way() != Way.DRED);
  }

  private Score only(Predicate<Outcome> wanted) {
    return new Score(outcomes.stream().filter(wanted).toList());
  }

  private Map<String, Score> by(Function<Outcome, String> key) {
    Map<String, Score> parts = new LinkedHashMap<>();
    for (Outcome outcome : outcomes) {
      parts.computeIfAbsent(key.apply(outcome), part -> only(each -> key.apply(each).equals(part)));
    }
    return parts;
  }

  private Tally tally(Predicate<Outcome> counted, Predicate<Outcome> right) {
    List<Outcome> all = only(counted).outcomes();
    return new Tally(all.stream().filter(right).count(), all.size());
  }
}
