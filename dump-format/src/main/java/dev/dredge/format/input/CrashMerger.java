package dev.dredge.format.input;

import dev.dredge.format.model.CommandList;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.Extract;
import dev.dredge.format.model.Source;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Joins what the files of one crash say, so that what two of them say counts once. */
final class CrashMerger {
  /** Two logs, or two snapshots, further apart than this are of different crashes. */
  private static final Duration SAME_CRASH = Duration.ofMinutes(2);

  private final List<Crash> apart = new ArrayList<>();
  private final List<Crash> later = new ArrayList<>();
  private final List<Crash> parts = new ArrayList<>();
  private final List<Crash> contexts = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** Of a log's several crashes, the last removal is the one that the files beside it are about. */
  void add(Extract extract) {
    List<Crash> crashes = extract.crashes();
    if (!crashes.isEmpty()) {
      int chosen = crashes.size() - 1;
      for (int i = 0; i < crashes.size(); i++) {
        chosen = crashes.get(i).deviceRemoved() ? i : chosen;
      }
      Crash last = crashes.get(chosen);
      apart.addAll(crashes.subList(0, chosen));
      (conflicts(last) ? apart : parts).add(last);
      later.addAll(crashes.subList(chosen + 1, crashes.size()));
    } else if (extract.context() != null && !extract.context().facts().isEmpty()) {
      contexts.add(extract.context());
    }
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  List<Crash> crashes() {
    List<Crash> crashes = new ArrayList<>(apart);
    if (parts.size() == 1 && contexts.isEmpty() && warnings.isEmpty()) {
      crashes.add(parts.get(0));
    } else if (!parts.isEmpty()) {
      crashes.add(merged());
    }
    crashes.addAll(later);
    return crashes;
  }

  private boolean conflicts(Crash crash) {
    for (Crash part : parts) {
      Instant one = part.time();
      Instant other = crash.time();
      if (kind(part) == kind(crash)
          && part.deviceRemoved()
          && crash.deviceRemoved()
          && one != null
          && other != null
          && Duration.between(one, other).abs().compareTo(SAME_CRASH) > 0) {
        return true;
      }
    }
    return false;
  }

  /** Logs come first: they date the crash best, and name the driver as users know it. */
  private Crash merged() {
    List<Crash> all = new ArrayList<>(parts);
    all.addAll(contexts);
    all.sort(Comparator.comparing(CrashMerger::kind));
    CrashBuilder merged = new CrashBuilder();
    for (Crash part : all) {
      single(part, merged);
    }
    warnings.forEach(merged::warn);
    lists(all).forEach(merged::list);
    distinct(all, Crash::allocations, a -> a.start() + " " + a.size() + a.state() + a.name())
        .forEach(merged::allocation);
    distinct(all, Crash::messages, m -> m.api() + " " + m.id() + m.text()).forEach(merged::message);
    return merged.build();
  }

  private static void single(Crash part, CrashBuilder merged) {
    part.sources().forEach(merged::source);
    part.facts().forEach((key, fact) -> merged.fact(key, fact.value(), fact.origin()));
    part.tags().forEach(merged::tag);
    part.markerTrees().forEach(merged::tree);
    part.liveObjectReports().forEach(merged::liveObjects);
    part.warnings().forEach(merged::warn);
    merged.time(part.time()).frame(part.frame());
    if (part.deviceRemoved()) {
      merged.deviceRemoved();
    }
    if (part.reason() != null) {
      merged.reason(part.reason());
    }
    if (part.pageFault() != null) {
      merged.pageFault(part.pageFault());
    }
    if (part.memory() != null) {
      merged.memory(part.memory());
    }
  }

  /**
   * A log shows a window of the lists that a dump has whole, so the file with most ops goes first.
   */
  private static List<CommandList> lists(List<Crash> all) {
    List<Crash> fullestFirst = new ArrayList<>(all);
    fullestFirst.sort(
        Comparator.comparingLong(
            crash -> -crash.commandLists().stream().mapToLong(list -> list.ops().size()).sum()));
    return distinct(
        fullestFirst, Crash::commandLists, list -> list.completed() + " of " + list.total());
  }

  /** The items of all crashes, less those for which an earlier crash has one with the same key. */
  private static <T> List<T> distinct(
      List<Crash> crashes, Function<Crash, List<T>> items, Function<T, String> key) {
    List<T> kept = new ArrayList<>();
    Set<String> earlier = new HashSet<>();
    for (Crash crash : crashes) {
      List<String> keys = new ArrayList<>();
      for (T item : items.apply(crash)) {
        keys.add(key.apply(item));
        if (!earlier.contains(keys.get(keys.size() - 1))) {
          kept.add(item);
        }
      }
      earlier.addAll(keys);
    }
    return kept;
  }

  private static Source.Kind kind(Crash crash) {
    return crash.sources().get(0).kind();
  }
}
