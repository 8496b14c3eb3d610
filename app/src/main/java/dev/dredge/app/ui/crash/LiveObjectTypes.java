package dev.dredge.app.ui.crash;

import dev.dredge.analyzer.leaks.Leaks;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Gathers a live-object report's groups by holder and type, for the table that shows them. */
final class LiveObjectTypes {
  /**
   * The objects of one type and holder.
   *
   * @param total their sum, named for the type
   * @param names none where the report names no object of the type
   */
  record Type(Leaks.Group total, List<Leaks.Group> names) {}

  private LiveObjectTypes() {}

  /** The types, in the report's order, with only the groups whose type or name has a text. */
  static List<Type> of(Leaks leaks, String query) {
    String text = query.strip().toLowerCase(Locale.ROOT);
    Map<String, List<Leaks.Group>> byType = new LinkedHashMap<>();
    for (Leaks.Group group : leaks.groups()) {
      if (text.isEmpty()
          || (group.type() + " " + group.label()).toLowerCase(Locale.ROOT).contains(text)) {
        byType.computeIfAbsent(group.holder() + group.type(), key -> new ArrayList<>()).add(group);
      }
    }
    return byType.values().stream().map(LiveObjectTypes::type).toList();
  }

  private static Type type(List<Leaks.Group> groups) {
    Leaks.Group first = groups.get(0);
    return new Type(
        new Leaks.Group(
            first.type(),
            first.type(),
            first.holder(),
            groups.stream().mapToLong(Leaks.Group::count).sum(),
            groups.stream().mapToLong(Leaks.Group::refCount).sum(),
            groups.stream().mapToLong(Leaks.Group::internalRefCount).sum(),
            first.origin()),
        groups.size() == 1 && first.name() == null ? List.of() : groups);
  }
}
