package dev.dredge.analyzer.triage;

import dev.dredge.analyzer.signature.Signature;
import dev.dredge.analyzer.wording.Words;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The crashes that share a signature.
 *
 * @param crashes the latest first
 * @param machines on how many machines they happened, at least; null if none records its machine
 */
public record Bucket(
    Signature signature,
    List<Summary> crashes,
    List<Spread> spreads,
    @Nullable Long machines,
    List<Insight> findings) {
  public Bucket {
    crashes = List.copyOf(crashes);
    spreads = List.copyOf(spreads);
    findings = List.copyOf(findings);
  }

  public int count() {
    return crashes.size();
  }

  /** "9 crashes on 1 machine". */
  public String extent() {
    return Words.count(count(), "crash")
        + (machines == null ? "" : " on " + Words.count(machines, "machine"));
  }

  /** The crash with the most evidence; among equals, the latest. */
  public Summary best() {
    Summary best = crashes.get(0);
    for (Summary crash : crashes) {
      best = crash.completeness() > best.completeness() ? crash : best;
    }
    return best;
  }

  /** The best crash's headline, unless the signature is too weak for it to speak for the others. */
  public String gist() {
    return signature.weak() && count() > 1
        ? "Too little evidence to tell these apart: they may be different bugs"
        : best().headline();
  }

  public @Nullable Instant firstSeen() {
    return times().min(Comparator.naturalOrder()).orElse(null);
  }

  public @Nullable Instant lastSeen() {
    return times().max(Comparator.naturalOrder()).orElse(null);
  }

  /** "first seen …, last seen …", or less where less is known. */
  public String period() {
    Instant first = firstSeen();
    Instant last = lastSeen();
    if (first == null || last == null) {
      return "no time recorded";
    }
    return Words.time(first).equals(Words.time(last))
        ? "seen " + Words.time(first)
        : "first seen " + Words.time(first) + ", last seen " + Words.time(last);
  }

  private Stream<Instant> times() {
    return crashes.stream().map(Summary::seen).filter(Objects::nonNull);
  }
}
