package dev.dredge.format.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@code ReportLiveObjects}. Several in one log describe the same objects, and are never
 * added up.
 *
 * @param totals the summary lines, by type: totals, not further objects
 */
public record LiveObjectReport(
    DebugMessage.Api api, List<LiveObject> objects, Map<String, Long> totals, Origin origin) {
  /**
   * An object that was still alive.
   *
   * @param type the interface; null in the simple form, which has no types or names
   * @param owner whether it heads the report, as a device does, so that its children count in its
   *     {@code refCount}
   */
  public record LiveObject(
      @Nullable String type,
      ObjectId id,
      long refCount,
      @Nullable Long internalRefCount,
      boolean owner,
      Origin origin) {}

  public LiveObjectReport {
    objects = List.copyOf(objects);
    totals = Collections.unmodifiableMap(new LinkedHashMap<>(totals));
  }
}
