package dev.dredge.analyzer.triage;

import dev.dredge.analyzer.notes.BuildName;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The first and the last build in which a bucket's crashes came.
 *
 * @param ordered false where the builds' names do not tell their order. They are then the builds of
 *     the first and of the last crash.
 */
public record BuildRange(String first, String last, boolean ordered) {
  /** Takes the crashes, the latest first; null if none records a build. */
  static @Nullable BuildRange of(List<Summary> crashes) {
    Set<String> builds = new LinkedHashSet<>();
    Set<String> programs = new HashSet<>();
    String oldest = null;
    for (Summary crash : crashes) {
      String build = crash.trait(Trait.BUILD);
      String program = crash.application();
      if (build != null) {
        builds.add(build);
        oldest = build;
      }
      if (build != null && program != null) {
        programs.add(program);
      }
    }
    if (oldest == null) {
      return null;
    } else if (builds.size() == 1) {
      return new BuildRange(oldest, oldest, true);
    }
    String first = programs.size() > 1 ? null : extreme(builds, -1);
    String last = first == null ? null : extreme(builds, 1);
    return first != null && last != null
        ? new BuildRange(first, last, true)
        : new BuildRange(oldest, builds.iterator().next(), false);
  }

  /** "1.8.0 to 1.10.2", or only "1.8.0". */
  public String sentence() {
    return !ordered
        ? "first seen in " + first + ", last in " + last + " (these builds cannot be ordered)"
        : first.equals(last) ? first : first + " to " + last;
  }

  /** The latest build or, with -1, the earliest; null if two have no order. */
  private static @Nullable String extreme(Set<String> builds, int direction) {
    String best = builds.iterator().next();
    BuildName bestName = new BuildName(best);
    for (String build : builds) {
      BuildName name = new BuildName(build);
      Integer order = name.orderTo(bestName);
      if (order == null) {
        return null;
      } else if (order * direction > 0) {
        best = build;
        bestName = name;
      }
    }
    return best;
  }
}
