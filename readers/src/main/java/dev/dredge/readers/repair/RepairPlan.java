package dev.dredge.readers.repair;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dredge.format.io.TextEncoding;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Judges from a text's first block what was done to its lines, and undoes that in all of them. */
final class RepairPlan {
  static final int FEWEST_COLUMNS = 40;
  static final int MOST_COLUMNS = 320;

  /** A few lines of talk around a paste need not have been wrapped with it. */
  static final int MOST_WIDER_LINES = 3;

  private static final int MOST_LAYERS = 3;

  /** A text of more lines shows its wraps often, and is not read twice on a mere chance. */
  private static final int FEW_LINES = 300;

  /** The whole text as it is if it was wrapped in one way, of which its looks leave doubt. */
  record Rival(List<Row> rows, String doubt, RepairedText.Odds odds) {
    boolean isSameAs(Rival other) {
      return rows.stream()
          .map(Row::text)
          .toList()
          .equals(other.rows.stream().map(Row::text).toList());
    }
  }

  private final Rows rows;
  private final List<LineRepair> repairs = new ArrayList<>();
  private final List<Rival> rivals = new ArrayList<>();
  private final boolean whole;
  private final boolean oddLineEnds;
  private List<Row> sample;

  private RepairPlan(Block first, boolean whole, byte terminator) {
    this.whole = whole;
    oddLineEnds = terminator != '\n';
    rows = new Rows(terminator);
    sample = rows.of(first, whole);
  }

  /**
   * Null if nothing can have been done to them.
   *
   * @param whole whether the text has no further block
   * @param toShow whether each line is to stay one, with whatever another program put around it
   */
  static @Nullable RepairPlan of(Block first, boolean whole, Syntax syntax, boolean toShow) {
    byte terminator = TextEncoding.terminator(first.bytes(), first.length());
    PasteSigns signs = PasteSigns.of(first, terminator);
    boolean enclosed = !toShow && signs.mayBeEnclosed();
    boolean marked = enclosed || signs.mayBeMarked();
    if (!marked && terminator == '\n' && !signs.mayBeSpaced() && !signs.mayBeWrapped()) {
      return null;
    }
    RepairPlan layout = new RepairPlan(first, whole, terminator);
    if (marked) {
      layout.unmark(syntax, enclosed);
    }
    boolean spaced = layout.add(DoubleSpacing.of(layout.sample));
    if (syntax == Syntax.JSON) {
      layout.add(JsonWraps.of(layout.sample));
    } else {
      layout.unwrap(spaced);
    }
    layout.add(Padding.of(layout.sample));
    return layout;
  }

  /** How many of a text's lines may be wider than it was wrapped at. */
  static int widerLines(int lines) {
    return Math.min(MOST_WIDER_LINES, lines / 8);
  }

  /** Whether a block by itself shows clear signs of a wrap. */
  static boolean seemsWrapped(Block block) {
    if (!PasteSigns.ofEnd(block).mayBeWrapped()) {
      return false;
    }
    List<Row> text =
        new Rows((byte) '\n').of(block, true).stream().filter(row -> !isBase64(row)).toList();
    return Wrap.allOf(text).stream().anyMatch(wrap -> wrap.odds() == RepairedText.Odds.STRONG);
  }

  /** Encoded data, such as ends NVIDIA's bug report, is written in rows of one width. */
  private static boolean isBase64(Row row) {
    return row.width() >= FEWEST_COLUMNS
        && row.text().chars().allMatch(c -> Character.isLetterOrDigit(c) || "+/=".indexOf(c) >= 0);
  }

  /** Whether its rows differ from the text's own lines. */
  boolean changes() {
    return oddLineEnds || !repairs.isEmpty();
  }

  List<Rival> rivals() {
    return rivals;
  }

  /**
   * A block's text with no prefixes, records, quote marks, fences, escapes or entities, but
   * otherwise as it is.
   */
  static String unmarked(Block block) {
    byte terminator = TextEncoding.terminator(block.bytes(), block.length());
    PasteSigns signs = PasteSigns.of(block, terminator);
    boolean enclosed = signs.mayBeEnclosed();
    if (terminator == '\n' && !enclosed && !signs.mayBeMarked()) {
      return new String(block.bytes(), 0, block.length(), UTF_8);
    }
    RepairPlan layout = new RepairPlan(block, true, terminator);
    layout.unmark(Syntax.LOG, enclosed);
    return layout.sample.stream().map(Row::text).collect(joining("\n", "", "\n"));
  }

  /** The repaired rows of the block that it was judged by. */
  List<Row> first() {
    List<Row> first = sample;
    sample = List.of();
    return first;
  }

  /** Those of a further block. */
  List<Row> next(Block block, boolean last) {
    List<Row> repaired = rows.of(block, last);
    for (LineRepair repair : repairs) {
      repaired = repair.apply(repaired, last);
    }
    return repaired;
  }

  boolean isFenced(long line) {
    return repairs.stream().anyMatch(repair -> repair.isFenced(line));
  }

  List<String> doubts() {
    return repairs.stream().map(LineRepair::doubt).filter(Objects::nonNull).toList();
  }

  private void unmark(Syntax syntax, boolean enclosed) {
    add(enclosed ? BreakTags.of(sample) : null);
    add(Entities.of(sample, syntax));
    add(QuoteMarks.of(sample));
    // A build server may stamp the records of a container, which hold a logger's.
    for (int layer = 0; enclosed && layer < MOST_LAYERS; layer++) {
      if (!add(LinePrefixes.of(sample)) && !add(JsonRecords.of(sample))) {
        break;
      }
    }
    add(Fences.of(sample, whole, syntax));
    add(Escapes.of(sample, syntax));
  }

  /** Empty lines that stood only between whole lines show once those are joined. */
  private void unwrap(boolean spaced) {
    for (Wrap wrap : Wrap.allOf(sample)) {

      // A long text cannot be read twice, so less must do.
      if (rivals.isEmpty() && wrap.evidence() >= (whole ? Wrap.SURE : Wrap.SURE / 2)) {
        add(wrap.repair());
        add(spaced ? null : DoubleSpacing.of(sample));
        return;
      } else if (whole
          && (wrap.odds() != RepairedText.Odds.POSSIBLE || sample.size() <= FEW_LINES)) {
        List<Row> joined = wrap.repair().apply(sample, true);
        LineRepair padding = Padding.of(joined);
        Rival rival =
            new Rival(
                padding == null ? joined : padding.apply(joined, true),
                requireNonNull(wrap.repair().doubt()),
                wrap.odds());
        if (rivals.stream().noneMatch(rival::isSameAs)) {
          rivals.add(rival);
        }
      }
    }
  }

  private boolean add(@Nullable LineRepair repair) {
    if (repair != null) {
      repairs.add(repair);
      sample = repair.apply(sample, whole);
    }
    return repair != null;
  }
}
