package dev.dredge.readers.join;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.model.CommandList;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.ObjectNames;
import dev.dredge.format.model.Reason;
import dev.dredge.format.model.RecordingFlag;
import dev.dredge.format.model.Signal;
import dev.dredge.format.model.Source;
import dev.dredge.format.privacy.Secrets;
import dev.dredge.readers.judge.SameCrash;
import dev.dredge.readers.read.CrashIdentity;
import dev.dredge.readers.read.Extract;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Joins what the files of one crash say, so that what two of them say counts once. */
final class CrashMerger {

  /** A log may be in local time, and a dump is in UTC. */
  private static final Duration ANY_TIME_ZONE = Duration.ofDays(1);

  private final Secrets secrets;
  private final List<Crash> apart = new ArrayList<>();
  private final List<Crash> later = new ArrayList<>();
  private final List<Crash> parts = new ArrayList<>();
  private final List<Crash> contexts = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** Takes where to gather the secrets of its files. */
  CrashMerger(Secrets secrets) {
    this.secrets = secrets;
  }

  /** Of a log's several crashes, the last removal is the one that the files beside it are about. */
  void add(Extract extract) {
    secrets.rememberAll(extract.secrets());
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

  /** A crash with what external records say of it. */
  static Crash join(Crash crash, List<Crash> contributions, Secrets ofAll) {
    CrashMerger merger = new CrashMerger(ofAll);
    merger.parts.add(crash);
    merger.parts.addAll(contributions);
    return merger.merged();
  }

  /** What the files say of the program and the machine, if none of them holds a crash. */
  @Nullable Crash context() {
    return contexts.isEmpty() ? null : merged();
  }

  /** Notes that one of the files was damaged or could not be read. */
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

      if (kind(part) == kind(crash)
          && part.deviceRemoved()
          && crash.deviceRemoved()
          && (areOnOtherGpus(part, crash)
              || SameCrash.isRuledOut(CrashIdentity.of(part), CrashIdentity.of(crash)))) {
        return true;
      }
    }
    return false;
  }

  /** Two producers may name one GPU in two ways, and an excerpt may have cut the name. */
  private static boolean areOnOtherGpus(Crash one, Crash other) {
    String first = one.fact(Fact.Key.GPU);
    String second = other.fact(Fact.Key.GPU);
    return first != null
        && second != null
        && !first.contains(second)
        && !second.contains(first)
        && Objects.equals(one.producer(), other.producer());
  }

  /** Logs come first: they date the crash best, and name the driver as users know it. */
  private Crash merged() {
    List<Crash> all = new ArrayList<>(parts);
    all.addAll(contexts);
    all.sort((one, other) -> kind(one).compareTo(kind(other)));
    CrashBuilder merged = new CrashBuilder();
    for (Crash part : all) {
      merged.allButBulk(part);
    }
    warnings.forEach(warning -> merged.warn(warning).incomplete());
    warnOfDisagreement(merged);
    lists(all).forEach(merged::list);
    distinct(all, Crash::allocations, a -> a.start() + " " + a.size() + a.state() + a.name())
        .forEach(merged::allocation);
    messages(all).forEach(merged::message);
    if (all.stream().allMatch(part -> !part.has(RecordingFlag.GUESSED) || isConfirmed(part))) {
      merged.confirmed();
    }
    return secrets.hideKnownIn(merged.build());
  }

  /** Whether a snapshot states the same failure, and the guess adds no place or address to it. */
  private boolean isConfirmed(Crash guess) {
    boolean addsDetail =
        guess.pageFault() != null
            || !guess.commandLists().isEmpty()
            || !guess.windows().isEmpty()
            || !guess.markerTrees().isEmpty()
            || !guess.allocations().isEmpty();
    return !addsDetail
        && parts.stream()
            .anyMatch(
                part ->
                    kind(part) == Source.Kind.SNAPSHOT
                        && !part.has(RecordingFlag.GUESSED)
                        && statesAllOf(part, guess));
  }

  private static boolean statesAllOf(Crash snapshot, Crash guess) {
    return (snapshot.deviceRemoved() || !guess.deviceRemoved())
        && guess.signals().stream()
            .map(Signal::kind)
            .allMatch(
                kind ->
                    snapshot.has(kind) || (kind == Signal.Kind.LOST && snapshot.deviceRemoved()));
  }

  /**
   * The recorder hears the messages that the log prints, and keeps their objects and frames too.
   */
  private static List<DebugMessage> messages(List<Crash> all) {
    Set<@Nullable String> heard = new HashSet<>();
    all.stream()
        .filter(CrashMerger::isRecorders)
        .flatMap(part -> part.messages().stream())
        .forEach(message -> heard.add(message.idName()));
    heard.remove(null);
    return distinct(
        all,
        part ->
            heard.isEmpty() || isRecorders(part)
                ? part.messages()
                : part.messages().stream()
                    .filter(message -> !heard.contains(message.idName()))
                    .toList(),
        m -> m.api() + " " + m.id() + m.text());
  }

  private static boolean isRecorders(Crash part) {
    return kind(part) == Source.Kind.SNAPSHOT && part.has(RecordingFlag.RECORDED);
  }

  private static long ops(Crash crash) {
    long ops = 0;
    for (CommandList list : crash.commandLists()) {
      ops += list.ops().size();
    }
    return ops;
  }

  /**
   * A log shows a window of the lists that a dump has whole, so the file with most ops goes first.
   */
  private static List<CommandList> lists(List<Crash> all) {
    List<Crash> fullestFirst = new ArrayList<>(all);
    fullestFirst.sort((one, other) -> Long.compare(ops(other), ops(one)));
    List<CommandList> kept = new ArrayList<>();
    Map<String, Set<String>> namesByCounts = new HashMap<>();
    for (Crash crash : fullestFirst) {
      for (CommandList list : crash.commandLists()) {
        Set<String> names = namesByCounts.get(counts(list));
        String name = name(list);
        // One file may lack the name that another has.
        if (names == null || !(name.isEmpty() || names.contains("") || names.contains(name))) {
          kept.add(list);
        }
      }
      for (CommandList list : crash.commandLists()) {
        namesByCounts.computeIfAbsent(counts(list), counts -> new HashSet<>()).add(name(list));
      }
    }
    return kept;
  }

  private static String counts(CommandList list) {
    return list.completed() + " of " + list.total();
  }

  private static String name(CommandList list) {
    return requireNonNullElse(ObjectNames.given(list.id().name()), "");
  }

  /** A stale dump beside a newer log has the same stem, and would pass for part of its crash. */
  private void warnOfDisagreement(CrashBuilder merged) {
    for (Crash part : parts) {
      Crash first = parts.get(0);
      String conflict = conflict(first, part);
      if (conflict != null) {
        merged.warn(conflict);
      }
      String difference = difference(first, part);
      if (difference != null) {
        merged.warn(
            Source.shortName(first.name())
                + " and "
                + Source.shortName(part.name())
                + " were read as one crash, but "
                + difference
                + ". Open each alone to see whether they belong together.");
      }
    }
  }

  /** Two files of one crash, of which one is a GPU dump, may each give a state of the device. */
  private static @Nullable String conflict(Crash one, Crash other) {
    Signal state = state(one);
    Signal otherState = state(other);
    if (state == null
        || otherState == null
        || state.kind() == otherState.kind()
        || kind(other) != Source.Kind.GPU_DUMP) {
      return null;
    }
    return "The files disagree. "
        + state.origin()
        + " has “"
        + state.text()
        + "”, and "
        + otherState.origin()
        + " has “"
        + otherState.text()
        + "”.";
  }

  private static @Nullable Signal state(Crash crash) {
    for (Signal.Kind kind :
        List.of(
            Signal.Kind.PAGE_FAULT,
            Signal.Kind.SHADER_EXCEPTION,
            Signal.Kind.TIMEOUT,
            Signal.Kind.NO_GPU_FAULT,
            Signal.Kind.RESET)) {
      if (crash.has(kind)) {
        return crash.signal(kind);
      }
    }
    return null;
  }

  private static @Nullable String difference(Crash one, Crash other) {
    ErrorCode cause = cause(one);
    ErrorCode otherCause = cause(other);
    if (cause != null && otherCause != null && !cause.is(otherCause)) {
      return "give different reasons, " + cause + " and " + otherCause;
    }
    return areDaysApart(one, other) ? "are dated over a day apart" : null;
  }

  private static @Nullable ErrorCode cause(Crash crash) {
    Reason reason = crash.reason();
    return reason == null || reason.code().is(ErrorCode.DEVICE_REMOVED) ? null : reason.code();
  }

  private static boolean areDaysApart(Crash one, Crash other) {
    Instant time = one.time();
    Instant otherTime = other.time();
    return time != null
        && otherTime != null
        && Duration.between(time, otherTime).abs().compareTo(ANY_TIME_ZONE) > 0;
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
