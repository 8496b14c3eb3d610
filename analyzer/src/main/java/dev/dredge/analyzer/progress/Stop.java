package dev.dredge.analyzer.progress;

import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.OpCodes;
import dev.dredge.format.model.Origin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place where the GPU was at work when it was lost.
 *
 * @param list the list in flight; null when only the engine's markers tell of it
 * @param closing whether the last marker written closed a scope, so the GPU may be just past it
 */
public record Stop(
    String queue,
    @Nullable ListProgress list,
    List<String> markerPath,
    boolean closing,
    Origin origin) {
  /** Stands in a marker path for a scope that is open, but whose text was not recorded. */
  public static final String UNNAMED_SCOPE = "(unnamed scope)";

  public @Nullable Op suspect() {
    return list == null ? null : list.suspect();
  }

  public @Nullable String lastMarker() {
    return list == null ? null : list.lastMarker();
  }

  /** The innermost open scope that has a name. */
  public @Nullable String namedScope() {
    for (int i = markerPath.size() - 1; i >= 0; i--) {
      if (!markerPath.get(i).equals(UNNAMED_SCOPE)) {
        return markerPath.get(i);
      }
    }
    return null;
  }

  /** Whether the innermost open scope has no recorded name. */
  public boolean isInUnnamedScope() {
    return !markerPath.isEmpty() && markerPath.get(markerPath.size() - 1).equals(UNNAMED_SCOPE);
  }

  /** "in Shadows", "after marker Statue", "at DrawInstanced" or "at op 100". */
  public String place() {
    Op suspect = suspect();
    String scope = namedScope();
    String marker = lastMarker();
    if (scope != null) {
      return (closing ? "at the end of " : "in ")
          + (isInUnnamedScope() ? "an unnamed scope of " : "")
          + Words.name(scope);
    } else if (marker != null) {
      return "after marker " + Words.name(marker);
    } else if (suspect == null) {
      return "in an unnamed scope";
    }
    String name = suspect.name();
    if (name == null) {
      return "at op " + suspect.index();
    }
    // An op that is known only by its number must not read as an index.
    return "at "
        + (Character.isDigit(name.charAt(0))
            ? "an op of type " + name
            : OpCodes.label(suspect.code()));
  }

  /** "Direct stopped inside Shadows after 10 of 12 ops". */
  public String sentence() {
    String place = place().startsWith("in ") ? "inside " + place().substring(3) : place();
    String stopped = queue + " stopped " + place;
    if (list == null) {
      return stopped;
    }
    return stopped
        + (place.startsWith("after") ? " (" + list.counts() + " done)" : " after " + list.counts());
  }
}
