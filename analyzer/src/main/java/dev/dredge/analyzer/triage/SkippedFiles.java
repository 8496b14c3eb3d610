package dev.dredge.analyzer.triage;

import static java.util.stream.Collectors.joining;

import dev.dredge.analyzer.wording.Words;
import dev.dredge.readers.find.SkipKind;
import dev.dredge.readers.find.Skipped;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The files of an inbox that gave no crash. */
public final class SkippedFiles {
  private final List<Skipped> all;
  private final List<Skipped> needingAttention = new ArrayList<>();
  private final Map<SkipKind, Integer> counts = new EnumMap<>(SkipKind.class);

  public SkippedFiles(List<Skipped> all) {
    this.all = List.copyOf(all);
    for (Skipped file : all) {
      counts.merge(file.kind(), 1, Integer::sum);
      if (file.failed() || file.kind() == SkipKind.UNSUPPORTED) {
        needingAttention.add(file);
      }
    }
  }

  public List<Skipped> all() {
    return all;
  }

  /** Those that could not be read, and so may hide a GPU crash. */
  public List<Skipped> unread() {
    return Collections.unmodifiableList(needingAttention);
  }

  /** Those that gave only some of their crashes. */
  List<Skipped> readInPart() {
    return counts.containsKey(SkipKind.READ_IN_PART)
        ? all.stream().filter(file -> file.kind() == SkipKind.READ_IN_PART).toList()
        : List.of();
  }

  /** All of them, kind by kind, and the unread first. */
  public List<Skipped> byKind() {
    return all.stream().sorted(Comparator.comparing(Skipped::kind)).toList();
  }

  /** "152 CPU crashes, 128 logs with no GPU crash, 3 unreadable". */
  public String sentence() {
    return Stream.of(
            SkipKind.CPU_CRASH,
            SkipKind.OTHER_REPORT,
            SkipKind.LOG_WITHOUT_GPU_CRASH,
            SkipKind.DUMP_WITHOUT_GPU_DATA,
            SkipKind.OTHER,
            SkipKind.READ_IN_PART,
            SkipKind.UNSUPPORTED,
            SkipKind.UNREADABLE)
        .filter(counts::containsKey)
        .map(kind -> phrase(kind, counts.getOrDefault(kind, 0)))
        .collect(joining(", "));
  }

  /** Not "healthy": a log with no GPU crash may end in a CPU crash, or warn of a timeout. */
  private static String phrase(SkipKind kind, int count) {
    return switch (kind) {
      case CPU_CRASH -> Words.count(count, "CPU crash");
      case OTHER_REPORT -> Words.count(count, "other engine report");
      case LOG_WITHOUT_GPU_CRASH -> Words.count(count, "log") + " with no GPU crash";
      case DUMP_WITHOUT_GPU_DATA -> Words.count(count, "dump") + " with no GPU data";
      case OTHER -> Words.count(count, "other file");
      case READ_IN_PART -> "the older crashes of " + Words.count(count, "log");
      case UNSUPPORTED -> Words.number(count) + " in a format that Dredge cannot read";
      case UNREADABLE -> Words.number(count) + " unreadable";
    };
  }
}
