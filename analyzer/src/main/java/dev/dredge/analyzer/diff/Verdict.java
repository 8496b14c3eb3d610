package dev.dredge.analyzer.diff;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.progress.Stop;
import dev.dredge.analyzer.signature.Signature;
import dev.dredge.analyzer.signature.StableNames;
import dev.dredge.analyzer.wording.Words;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Whether two crashes are one bug, and if not, where they part. */
public record Verdict(Kind kind, String title, String explanation) {
  /** The answer. */
  public enum Kind {
    SAME,
    DIFFERENT,
    /** At least one of them records too little. */
    UNKNOWN
  }

  static Verdict of(Analysis left, Analysis right) {
    Signature a = left.signature();
    Signature b = right.signature();
    String failureA = a.parts().get(0).value();
    String failureB = b.parts().get(0).value();
    if (a.weak() || b.weak()) {
      String who =
          a.weak() && b.weak()
              ? "Neither crash records"
              : (a.weak() ? "A" : "B") + " does not record";
      String failures =
          failureA.equals(failureB)
              ? "Both are “" + failureA + "”."
              : "A is “" + failureA + "”, and B is “" + failureB + "”.";
      return new Verdict(
          Kind.UNKNOWN,
          "Too little evidence to tell",
          who + " where the work stopped or which object was involved. " + failures);
    } else if (a.text().equals(b.text())) {
      return new Verdict(
          Kind.SAME, "Probably the same bug", "Both have the signature “" + a.text() + "”.");
    }
    String signatures = "A is “" + a.text() + "”, and B is “" + b.text() + "”.";
    if (left.stops().size() == 1 && right.stops().size() == 1) {
      Verdict byPlace = byPlace(left.stops().get(0), right.stops().get(0), signatures);
      if (byPlace != null) {
        return byPlace;
      }
    }
    Set<String> stopsA = places(left);
    if (!stopsA.isEmpty() && stopsA.equals(places(right))) {
      return failureA.equals(failureB)
          ? byOwner(left, right, signatures)
          : new Verdict(
              Kind.UNKNOWN,
              "The same place, but another kind of failure",
              signatures + " One bug can show as both.");
    }
    return left.stops().isEmpty() == right.stops().isEmpty()
        ? new Verdict(Kind.DIFFERENT, "Different crashes", signatures)
        : new Verdict(Kind.UNKNOWN, "Only one of them records where it stopped", signatures);
  }

  private static @Nullable Verdict byPlace(Stop left, Stop right, String signatures) {
    List<String> a = scopes(left);
    List<String> b = scopes(right);
    int common = 0;
    while (common < Math.min(a.size(), b.size()) && a.get(common).equals(b.get(common))) {
      common++;
    }
    if (a.isEmpty() || b.isEmpty() || a.equals(b)) {
      return null;
    } else if (common == Math.min(a.size(), b.size())
        || Collections.indexOfSubList(a, b) >= 0
        || Collections.indexOfSubList(b, a) >= 0) {
      return new Verdict(
          Kind.UNKNOWN,
          "Possibly the same place: one marker path lies within the other",
          signatures);
    }
    return new Verdict(
        Kind.DIFFERENT,
        "Different crashes: "
            + (common == 0
                ? "they stop in different passes"
                : "they part inside " + Words.name(a.get(common - 1))),
        "A stopped in "
            + Words.path(a.subList(common, a.size()))
            + ", and B in "
            + Words.path(b.subList(common, b.size()))
            + ".");
  }

  private static Verdict byOwner(Analysis left, Analysis right, String signatures) {
    return hasOwner(left) && hasOwner(right)
        ? new Verdict(Kind.DIFFERENT, "The same place, but different objects", signatures)
        : new Verdict(Kind.UNKNOWN, "The same place, but only one names the object", signatures);
  }

  private static boolean hasOwner(Analysis analysis) {
    Candidate owner = analysis.fault() == null ? null : analysis.fault().owner();
    return owner != null && owner.givenName() != null;
  }

  private static Set<String> places(Analysis analysis) {
    Set<String> places = new HashSet<>();
    for (Stop stop : analysis.stops()) {
      places.add(
          scopes(stop).isEmpty() ? StableNames.of(stop.place()) : String.join("\n", scopes(stop)));
    }
    return places;
  }

  private static List<String> scopes(Stop stop) {
    return stop.markerPath().stream()
        .filter(scope -> !StableNames.isFrame(scope))
        .map(StableNames::of)
        .toList();
  }
}
