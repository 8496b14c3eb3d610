package dev.dredge.readers.formats.log;

import dev.dredge.format.model.Crash;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.Machine;
import dev.dredge.format.model.Source;
import dev.dredge.readers.formats.log.draft.SystemCrash;
import dev.dredge.readers.formats.log.draft.SystemRecord;
import dev.dredge.readers.judge.Judge;
import dev.dredge.readers.judge.Verdict;
import dev.dredge.readers.read.CrashIdentity;
import dev.dredge.readers.read.Extract;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The crashes of one log, each of which lacks only its source until the whole file has been read.
 */
final class LogCrashes {
  private record Part(
      Verdict verdict, CrashBuilder crash, Source.Kind kind, List<Source.Line> lines) {}

  private static final String DROPPED =
      "holds over 1,000 crashes, and only the latest 1,000 were read; split it to read the others";

  private final Deque<Part> ofPrograms = new ArrayDeque<>();
  private final List<Part> ofSystem = new ArrayList<>();
  private boolean dropped;

  void addOfProgram(Verdict verdict, CrashBuilder crash, List<Source.Line> lines) {
    ofPrograms.add(new Part(verdict, crash, Source.Kind.LOG, lines));
    if (ofPrograms.size() > Judge.MOST_CRASHES) {
      ofPrograms.remove();
      dropped = true;
    }
  }

  void addOfSystem(List<Verdict> verdicts, Machine machine) {
    dropped |= verdicts.size() > Judge.MOST_CRASHES;
    for (Verdict verdict :
        verdicts.subList(Math.max(0, verdicts.size() - Judge.MOST_CRASHES), verdicts.size())) {
      SystemCrash read = verdict.sources(SystemRecord.class).get(0).read(verdict);
      ofSystem.add(new Part(verdict, read.crash().machine(machine), read.kind(), read.lines()));
    }
  }

  boolean isEmpty() {
    return ofPrograms.isEmpty() && ofSystem.isEmpty();
  }

  /** The crashes, each with a warning about the whole file, if there is one. */
  Extract build(String file, long checksum, @Nullable String warning) {
    List<Crash> crashes = new ArrayList<>();
    for (Part part : paired()) {
      if (warning != null) {
        part.crash().warn(warning);
      }
      if (dropped) {
        part.crash().warn(Source.shortName(file) + " " + DROPPED + ".");
      }
      crashes.add(
          part.crash().source(new Source(file, part.kind(), checksum, part.lines())).build());
    }
    return dropped ? Extract.of(crashes).inPart("it " + DROPPED) : Extract.of(crashes);
  }

  /** A program's crash joins the system's that it is part of. */
  private List<Part> paired() {
    List<Verdict> verdicts = ofSystem.stream().map(Part::verdict).toList();
    List<Part> all = new ArrayList<>(ofSystem);
    for (Part program : ofPrograms) {
      int same = Judge.systemCrashOf(program.verdict(), verdicts);
      if (same < 0) {
        all.add(program);
      } else if (!isBystander(program, all.get(same))) {
        all.set(same, merged(all.get(same), program));
      }
    }
    return all;
  }

  /** One that recorded its work is kept, since a journal may name only its launcher. */
  private static boolean isBystander(Part program, Part system) {
    Crash crash = program.crash().build();
    return crash.windows().isEmpty()
        && crash.commandLists().isEmpty()
        && crash.pageFault() == null
        && Judge.isBystander(program.verdict(), CrashIdentity.of(system.crash().build()));
  }

  /** The advice of a known program stands before the system's. */
  private static Part merged(Part system, Part program) {
    Map<Long, Source.Line> byNumber = new TreeMap<>();
    Stream.concat(system.lines().stream(), program.lines().stream())
        .forEach(line -> byNumber.put(line.number(), line));
    Part first =
        program.crash().build().producer() == null || system.kind() == Source.Kind.LOG
            ? system
            : program;
    return new Part(
        system.verdict(),
        first.crash().all((first.equals(system) ? program : system).crash().build()),
        first.kind(),
        List.copyOf(byNumber.values()));
  }
}
