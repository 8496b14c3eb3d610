package dev.dredge.analyzer.diagnosis;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.progress.Stop;
import dev.dredge.format.model.Crash;
import dev.dredge.format.playbook.Feature;
import dev.dredge.format.playbook.Playbook;
import dev.dredge.format.playbook.Switches;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A feature whose pass was open when the GPU stopped.
 *
 * @param around the feature for which it was running, if it serves others
 * @param alone whether no other feature was in flight
 */
public record Suspect(Feature feature, @Nullable Feature around, Stop stop, boolean alone) {
  /** More lists in flight than this are not looked into. */
  private static final int MOST_STOPS = 64;

  /** That of the first place which has one. A feature that the record shows to be off is none. */
  static @Nullable Suspect of(List<Stop> places, List<Playbook> playbooks, Crash crash) {
    Switches switches = new Switches(playbooks, crash);
    Suspect first = null;
    boolean alone = places.size() <= MOST_STOPS;
    for (Stop stop : places.subList(0, Math.min(places.size(), MOST_STOPS))) {
      Suspect found = at(stop, playbooks, switches);
      first = first == null ? found : first;
      alone &= found != null && found.family().equals(requireNonNull(first).family());
    }
    return first == null ? null : new Suspect(first.feature, first.around, first.stop, alone);
  }

  /** The name under which crashes are compared: one for all the parts of a large feature. */
  public String family() {
    return feature.family();
  }

  /** Walks the open passes from the innermost outwards. */
  private static @Nullable Suspect at(Stop stop, List<Playbook> playbooks, Switches switches) {
    Feature nested = null;
    Feature fallback = null;
    List<Feature> features = features(stop, playbooks, switches);
    for (int i = features.size() - 1; i >= 0; i--) {
      Feature feature = features.get(i);
      switch (feature.rank()) {
        case NONE -> {
          return null;
        }
        case DRAWS -> {}
        case FALLBACK -> fallback = fallback == null ? feature : fallback;
        case NESTED -> nested = nested == null ? feature : nested;
        case NORMAL -> {
          return nested == null
              ? new Suspect(feature, null, stop, true)
              : new Suspect(nested, feature, stop, true);
        }
      }
    }
    Feature only = nested != null ? nested : fallback;
    return only == null ? null : new Suspect(only, null, stop, true);
  }

  /** Those of the open passes that count, outermost first. */
  private static List<Feature> features(Stop stop, List<Playbook> playbooks, Switches switches) {
    List<Feature> features = new ArrayList<>();
    boolean amongAssets = false;
    for (String pass : stop.passes()) {
      Feature feature = bestFit(pass, playbooks, switches);
      if (feature != null
          && !isOff(feature, switches)
          && (!amongAssets || feature.rank() == Feature.Rank.NESTED)) {
        features.add(feature);
      }
      amongAssets |= feature != null && feature.rank() == Feature.Rank.DRAWS;
    }
    return features;
  }

  /** The longest marker of the first playbook that knows the pass. */
  private static @Nullable Feature bestFit(
      String pass, List<Playbook> playbooks, Switches switches) {
    String name = pass.strip();
    Feature best = null;
    int longest = 0;
    for (int i = 0; i < playbooks.size() && best == null; i++) {
      for (Feature feature : playbooks.get(i).features()) {
        int fit = feature.fit(name);
        if (fit > longest && feature.when().stream().allMatch(switches::holds)) {
          best = feature;
          longest = fit;
        }
      }
    }
    return best;
  }

  /** Its first switch is the narrowest, so if that is off, the feature is. */
  private static boolean isOff(Feature feature, Switches switches) {
    return !feature.off().isEmpty() && switches.isAlready(feature.off().get(0));
  }
}
