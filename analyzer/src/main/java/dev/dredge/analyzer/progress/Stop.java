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
  public @Nullable Op suspect() {
    return list == null ? null : list.suspect();
  }

  public @Nullable String lastMarker() {
    return list == null ? null : list.lastMarker();
  }

  /** "in Shadows", "after marker Statue", "at DrawInstanced" or "at op 100". */
  public String place() {
    Op suspect = suspect();
    String marker = lastMarker();
    if (!markerPath.isEmpty()) {
      return (closing ? "at the end of " : "in ")
          + Words.name(markerPath.get(markerPath.size() - 1));
    } else if (marker != null) {
      return "after marker " + Words.name(marker);
    }
    return suspect == null
        ? ""
        : suspect.name() == null
            ? "at op " + suspect.index()
            : "at " + OpCodes.label(suspect.code());
  }

  /** "Direct stopped inside Shadows after 10 of 12 ops". */
  public String sentence() {
    String place = place().startsWith("in ") ? "inside " + place().substring(3) : place();
    return queue
        + " stopped "
        + place
        + (list == null ? "" : (place.startsWith("after") ? ", " : " ") + "after " + list.counts());
  }
}
