package dev.dredge.readers.formats.log.draft;

import dev.dredge.format.io.Printable;
import dev.dredge.format.model.Source;
import dev.dredge.readers.formats.log.line.LogLine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The lines of a log that facts came from, within a fixed amount of memory. */
public final class Excerpt {
  private static final int LONGEST_LINE = 2_000;
  private static final int MOST_CHARACTERS = 8 << 20;

  /** The first lines describe the machine, so they stay when older lines make room. */
  private static final int PINNED = 100;

  /** A line, and its {@link LogLine#lineNumber}. */
  private record Kept(Source.Line line, long number) {}

  private final List<Kept> first = new ArrayList<>();
  private final Deque<Kept> latest = new ArrayDeque<>();
  private long characters;

  void keep(LogLine line) {
    Kept kept =
        new Kept(
            new Source.Line(
                line.origin().position(), Printable.clip(line.withWrapper().text(), LONGEST_LINE)),
            line.lineNumber());
    if (first.size() < PINNED) {
      first.add(kept);
      return;
    }
    latest.add(kept);
    characters += weight(kept);
    while (characters > MOST_CHARACTERS) {
      characters -= weight(latest.remove());
    }
  }

  public List<Source.Line> lines() {
    List<Kept> inOrder = all();
    inOrder.sort((one, other) -> Long.compare(one.number(), other.number()));
    List<Source.Line> lines = new ArrayList<>();
    for (int i = 0; i < inOrder.size(); i++) {
      // Of a line that was kept twice, the later form stands.
      if (i + 1 == inOrder.size() || inOrder.get(i + 1).number() != inOrder.get(i).number()) {
        add(inOrder.get(i).line(), lines);
      }
    }
    return lines;
  }

  /** One record of a file may hold many lines. */
  private static void add(Source.Line line, List<Source.Line> lines) {
    int last = lines.size() - 1;
    if (last >= 0 && lines.get(last).number() == line.number()) {
      lines.set(
          last,
          new Source.Line(
              line.number(),
              Printable.clip(lines.get(last).text() + " " + line.text(), LONGEST_LINE)));
    } else {
      lines.add(line);
    }
  }

  /** The numbers that the kept lines were read under. */
  Set<Long> numbers() {
    Set<Long> numbers = new HashSet<>();
    for (Kept kept : all()) {
      numbers.add(kept.number());
    }
    return numbers;
  }

  private List<Kept> all() {
    List<Kept> all = new ArrayList<>(first);
    all.addAll(latest);
    return all;
  }

  private static int weight(Kept kept) {
    return kept.line().text().length() + 64;
  }
}
