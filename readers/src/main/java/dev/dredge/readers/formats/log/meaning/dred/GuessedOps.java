package dev.dredge.readers.formats.log.meaning.dred;

import dev.dredge.format.model.OpCodes;
import dev.dredge.readers.formats.log.meaning.dred.Field.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The ops of one list, as rows and runs give them. Loggers disagree about which op to mark, so an
 * index outranks a mark, and an arrow with no words gives no count.
 */
final class GuessedOps {
  private static final int MOST = 1 << 17;
  private static final int MOST_RUNS = 100;

  private final NavigableMap<Long, Integer> codes = new TreeMap<>();
  private final Map<Long, String> texts = new TreeMap<>();
  private final List<OpRun> runs = new ArrayList<>();
  private final List<OpRow> rows = new ArrayList<>();
  private boolean countedFromOne;
  private boolean pastTotal;
  private boolean cut;

  boolean hasRows() {
    return !rows.isEmpty();
  }

  /** Takes a row, unless it cannot follow those before it. */
  boolean add(OpRow row, @Nullable Long total) {
    Long index = row.index();
    OpRow last = rows.isEmpty() ? null : rows.get(rows.size() - 1);
    Long lastIndex = last == null ? null : last.index();
    boolean follows = index != null && lastIndex != null && index == lastIndex + 1;
    if (follows && Objects.equals(index, total)) {
      boolean fromZero = Objects.equals(rows.get(0).index(), 0L);
      countedFromOne |= !fromZero;
      pastTotal |= fromZero && row.code() != OpCodes.UNNAMED;
    }
    // "-1" and "+0" count from the stop.
    boolean signed =
        row.position() != null
            && (row.position().number() < 0 || row.position().lead().endsWith("+"));
    cut |= rows.size() == MOST;
    if (rows.size() == MOST
        || signed
        || (index != null && total != null && index >= total)
        || (row.code() == OpCodes.UNNAMED && !follows)) {
      return false;
    }
    return rows.add(row);
  }

  /** Whether ops were left out for their number. */
  boolean isCut() {
    return cut || codes.size() >= MOST;
  }

  /** Whether more rows followed than the heading allows, so that its numbers were misread. */
  boolean outnumberTotal() {
    return pastTotal;
  }

  void add(OpRun run) {
    cut |= runs.size() == MOST_RUNS;
    if (runs.size() < MOST_RUNS) {
      runs.add(run);
    }
  }

  /** The counts that the rows show by themselves: by their marks, and by their number. */
  ListHeading counts() {
    Long completed = null;
    Long total = null;
    long next = 0;
    boolean fromStart = true;
    for (OpRow row : rows) {
      long index = Objects.requireNonNullElse(row.index(), next);
      fromStart &= index == next;
      next = index + 1;
      if (row.position() != null && row.position().is(Kind.PAIR)) {
        total = row.position().second();
      }
      boolean suspect =
          row.mark() == OpMark.SUSPECT
              || (row.mark() == OpMark.ARROW && completed != null && completed == index);
      if (suspect && (row.index() != null || rows.size() > 2)) {
        return ListHeading.ofCounts(
            index, total != null ? total : fromStart ? lastIndex() + 1 : null);
      } else if (row.mark() == OpMark.DONE && (completed == null || completed == index)) {
        completed = index + 1;
      }
    }
    return ListHeading.ofCounts(
        completed, total != null || completed == null || !fromStart ? total : Long.valueOf(next));
  }

  private long lastIndex() {
    return Objects.requireNonNullElse(rows.get(rows.size() - 1).index(), rows.size() - 1L);
  }

  /**
   * Whether the rows may be numbered otherwise than the count: from 1, or with the count as the
   * index of the last finished op. Either puts the first mark of the stop just past the count.
   */
  boolean contradict(long completed) {
    return countedFromOne
        || rows.stream()
            .filter(row -> row.mark() == OpMark.SUSPECT || row.mark() == OpMark.ARROW)
            .limit(1)
            .anyMatch(row -> Objects.equals(row.index(), completed + 1));
  }

  /** Gives each op its index, once the counts are known. */
  void place(@Nullable Long completed, @Nullable Long total) {
    List<OpRow> unnumbered = rows.stream().filter(row -> row.index() == null).toList();
    OpRow above = null;
    for (OpRow row : rows) {
      if (row.position() != null) {
        Field at = row.position();
        long last = at.is(Kind.RANGE) ? Math.min(at.second(), at.number() + MOST) : at.number();
        for (long index = at.number(); index <= last && codes.size() < MOST; index++) {
          put(index, row, above);
        }
      }
      above = row;
    }
    placeUnnumbered(unnumbered, completed, total);
    runs.forEach(run -> placeRun(run, completed, total));
  }

  /** Ops are printed around the stop. A run that lies elsewhere is a legend, or a tally. */
  private void placeRun(OpRun run, @Nullable Long completed, @Nullable Long total) {
    int size = run.codes().size();
    Long first = run.first() != null ? run.first() : start(size, run.suspect(), completed, total);
    if (first != null && (completed == null || (first <= completed && completed <= first + size))) {
      for (int i = 0; i < size; i++) {
        codes.putIfAbsent(first + i, run.codes().get(i));
      }
    }
  }

  private void placeUnnumbered(List<OpRow> some, @Nullable Long completed, @Nullable Long total) {
    List<OpMark> marks = some.stream().map(OpRow::mark).toList();
    int suspect = marks.indexOf(OpMark.SUSPECT);
    Long first =
        start(
            some.size(),
            suspect == marks.lastIndexOf(OpMark.SUSPECT) ? suspect : -1,
            completed,
            total);
    for (int i = 0; first != null && i < some.size(); i++) {
      put(first + i, some.get(i), i == 0 ? null : some.get(i - 1));
    }
  }

  /** Where ops with no index begin: they are the whole list, or one is marked as the suspect. */
  private static @Nullable Long start(
      int size, int suspect, @Nullable Long completed, @Nullable Long total) {
    if (total != null && size == total) {
      return 0L;
    }
    return completed == null || suspect < 0 || suspect > completed
        ? null
        : Long.valueOf(completed - suspect);
  }

  private void put(long index, OpRow row, @Nullable OpRow above) {
    codes.putIfAbsent(index, row.code());
    // A text that the work above has too is the logger's remark on every row.
    boolean remark =
        above != null
            && !OpCodes.isMarker(above.code())
            && Objects.equals(above.text(), row.text());
    if (row.text() != null && OpCodes.isMarker(row.code()) && !remark) {
      texts.putIfAbsent(index, row.text());
    }
  }

  /** By index. They are whole once they have been placed. */
  NavigableMap<Long, Integer> codes() {
    return codes;
  }

  /** The texts of the markers among them. */
  Map<Long, String> texts() {
    return texts;
  }
}
