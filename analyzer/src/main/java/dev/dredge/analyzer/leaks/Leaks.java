package dev.dredge.analyzer.leaks;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.LiveObjectReport;
import dev.dredge.format.model.Origin;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The one live-object report that speaks for a crash, grouped by type and name.
 *
 * @param groups those that the application holds first, the largest first
 */
public record Leaks(LiveObjectReport report, List<Group> groups) {
  /** The application's own reference, and that of the interface which asks for the report. */
  private static final long BARE_DEVICE_REFERENCES = 2;

  private static final Comparator<Group> ORDER =
      Comparator.comparing(Group::holder).thenComparingLong(group -> -group.count());

  /** Who keeps an object alive. */
  public enum Holder {
    APPLICATION("application"),
    /** A device or factory, whose count includes its children and the reporting interface. */
    OWNER("owner of the others"),
    INTERNAL("runtime only"),
    /** The report gives only a total. */
    UNKNOWN("not reported");

    private final String label;

    Holder(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }
  }

  /** Objects of one type, name and holder. */
  public record Group(
      String type,
      @Nullable String name,
      Holder holder,
      long count,
      long refCount,
      long internalRefCount,
      Origin origin) {
    public String label() {
      return name == null ? "(unnamed)" : Words.name(name);
    }
  }

  public Leaks {
    groups = List.copyOf(groups);
  }

  /**
   * The most telling report, since several describe the same objects; null if there is none. DXGI's
   * never lists a device, so where it tells most, Direct3D's rows are kept with it.
   */
  public static @Nullable Leaks of(Crash crash) {
    LiveObjectReport best = mostTelling(crash.liveObjectReports());
    if (best == null) {
      return null;
    }
    LiveObjectReport direct3d =
        mostTelling(
            crash.liveObjectReports().stream()
                .filter(report -> report.api() != DebugMessage.Api.DXGI)
                .toList());
    if (best.api() != DebugMessage.Api.DXGI || direct3d == null) {
      return new Leaks(best, group(best));
    }
    List<LiveObjectReport.LiveObject> objects = new ArrayList<>(best.objects());
    objects.addAll(direct3d.objects());
    List<Group> groups = new ArrayList<>(group(best));
    groups.addAll(group(direct3d));
    groups.sort(ORDER);
    return new Leaks(
        new LiveObjectReport(best.api(), objects, best.totals(), best.origin()), groups);
  }

  private static @Nullable LiveObjectReport mostTelling(List<LiveObjectReport> reports) {
    LiveObjectReport best = null;
    for (LiveObjectReport report : reports) {
      best =
          best == null || detail(report) >= detail(best) || showsRelease(best, report)
              ? report
              : best;
    }
    return best;
  }

  /** Vulkan's objects have no count: a handle is held, or it is not. */
  public boolean countsReferences() {
    return report.api() != DebugMessage.Api.VULKAN;
  }

  /** How many objects have this holder. */
  public long count(Holder holder) {
    return groups.stream().filter(group -> group.holder() == holder).mapToLong(Group::count).sum();
  }

  /** The number of live objects of each type. */
  public Map<String, Long> byType() {
    Map<String, Long> counts = new TreeMap<>();
    groups.forEach(group -> counts.merge(group.type(), group.count(), Long::sum));
    return counts;
  }

  /**
   * Whether a later report shows that the objects of an earlier one are gone. A report that a break
   * ended after one line also lists no children, but their references still count in the device's.
   */
  private static boolean showsRelease(LiveObjectReport earlier, LiveObjectReport later) {
    return later.api() == earlier.api()
        && !later.objects().isEmpty()
        && group(later).stream().allMatch(group -> group.holder() == Holder.OWNER)
        && ownerReferences(later) <= BARE_DEVICE_REFERENCES
        && ownerReferences(later) < ownerReferences(earlier);
  }

  private static long ownerReferences(LiveObjectReport report) {
    return report.objects().stream()
        .filter(LiveObjectReport.LiveObject::owner)
        .mapToLong(LiveObjectReport.LiveObject::refCount)
        .sum();
  }

  /** Objects with types beat totals with types, which beat the simple form; Direct3D beats DXGI. */
  private static int detail(LiveObjectReport report) {
    boolean children = report.objects().stream().anyMatch(object -> !object.owner());
    boolean typed = report.objects().stream().anyMatch(object -> object.type() != null);
    boolean typedTotals =
        report.totals().keySet().stream().anyMatch(type -> !type.equals("Object"));
    int form = typed && children ? 3 : typedTotals ? 2 : children ? 1 : 0;
    return form * 2 + (report.api() == DebugMessage.Api.DXGI ? 0 : 1);
  }

  private static List<Group> group(LiveObjectReport report) {
    Map<String, Group> groups = new LinkedHashMap<>();
    for (LiveObjectReport.LiveObject object : report.objects()) {
      Holder holder =
          object.owner()
              ? Holder.OWNER
              : object.refCount() > 0 && !isLayers(object) ? Holder.APPLICATION : Holder.INTERNAL;
      Group one =
          new Group(
              requireNonNullElse(object.type(), "Object"),
              object.id().name(),
              holder,
              1,
              object.refCount(),
              requireNonNullElse(object.internalRefCount(), 0L),
              object.origin());
      groups.merge(
          one.type() + " " + holder + one.name(),
          one,
          (a, b) ->
              new Group(
                  a.type(),
                  a.name(),
                  holder,
                  a.count() + 1,
                  a.refCount() + b.refCount(),
                  a.internalRefCount() + b.internalRefCount(),
                  a.origin()));
    }
    List<Group> sorted = new ArrayList<>(groups.values());
    if (sorted.stream().allMatch(group -> group.holder() == Holder.OWNER)) {
      report
          .totals()
          .forEach(
              (type, count) -> {
                if (count > 0
                    && groups.values().stream()
                        .noneMatch(owner -> owner.type().equals(type) && !type.equals("Object"))) {
                  sorted.add(new Group(type, null, Holder.UNKNOWN, count, 0, 0, report.origin()));
                }
              });
    }
    sorted.sort(ORDER);
    return sorted;
  }

  /** The debug layer reports its own objects too. */
  private static boolean isLayers(LiveObjectReport.LiveObject object) {
    String name = requireNonNullElse(object.id().name(), "");
    return name.startsWith("Internal D3D12 Debug") || name.endsWith("(debug layer indirect)");
  }
}
