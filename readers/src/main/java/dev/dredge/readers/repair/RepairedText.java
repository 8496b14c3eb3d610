package dev.dredge.readers.repair;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dredge.format.io.TextEncoding;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A file's text as its program wrote it, in UTF-8 and in constant memory. A text that nothing was
 * done to is handed on byte for byte.
 */
public final class RepairedText extends InputStream {
  /** The doubt of a text whose lines were not joined, though they may be pieces. */
  public static final String LEFT_AS_IT_STANDS =
      "may have been wrapped, but was read as it stands. Evidence may be missing or wrong, so ask for the original file.";

  /**
   * In a log, what another program had put around a line follows it after this character, which no
   * text may hold. It keeps the line's time and level out of the way of its words.
   */
  public static final char WRAPPER_MARK = '\uFFFF';

  private final Characters characters;

  /** Null where the lines are left as they are. */
  private final @Nullable RepairPlan layout;

  private final LongPredicate fenced;
  private final boolean closesGaps;
  private final List<RepairPlan.Rival> rivals;
  private final List<String> doubts = new ArrayList<>();
  private final Syntax syntax;

  /** Null where lines keep their numbers. */
  private final @Nullable LineNumbers numbers;

  private byte[] bytes = new byte[0];
  private int position;
  private int length;

  /** The line of the file that is being written, and whether some of it has been. */
  private long line = 1;

  private boolean lineBegun;

  /** How much the lengths and beginnings of a text's lines speak for a wrap. */
  public enum Odds {
    POSSIBLE,
    LIKELY,
    STRONG
  }

  /**
   * The same text with its lines joined, if it may have been wrapped and its looks do not settle
   * that.
   */
  public record Rival(RepairedText text, Odds odds) {}

  private RepairedText(Characters characters, Syntax syntax, boolean toShow) throws IOException {
    this.characters = characters;
    closesGaps = !toShow && syntax == Syntax.LOG;
    Block first = characters.next();
    RepairPlan judged =
        first == null ? null : RepairPlan.of(first, characters.hasEnded(), syntax, toShow);
    fenced = judged == null ? unused -> false : judged::isFenced;
    rivals = judged == null ? List.of() : judged.rivals();
    doubts.addAll(judged == null ? List.of() : judged.doubts());
    this.syntax = syntax;
    layout = judged != null && judged.changes() ? judged : null;
    numbers = layout != null && closesGaps ? new LineNumbers() : null;
    if (layout != null) {
      take(layout.first());
    } else if (first != null) {
      take(first.bytes(), first.length());
    }
  }

  private RepairedText(RepairedText other, RepairPlan.Rival rival) {
    characters = other.characters;
    closesGaps = other.closesGaps;
    fenced = other.fenced;
    rivals = List.of();
    doubts.add(rival.doubt());
    syntax = other.syntax;
    layout = null;
    numbers = closesGaps ? new LineNumbers() : null;
    take(rival.rows());
  }

  /**
   * Takes a file's first bytes, their encoding, and a stream of the others, which stays open.
   *
   * @param page for what is not Unicode; null to guess
   */
  public static RepairedText of(
      byte[] head, TextEncoding encoding, InputStream rest, @Nullable Charset page, Syntax syntax)
      throws IOException {
    return new RepairedText(new Characters(head, rest, encoding, page, syntax), syntax, false);
  }

  /** The same to be shown: even in a log, each line has its number in the file. */
  public static RepairedText toShow(
      byte[] head, TextEncoding encoding, InputStream rest, @Nullable Charset page, Syntax syntax)
      throws IOException {
    return new RepairedText(new Characters(head, rest, encoding, page, syntax), syntax, true);
  }

  /** The start of a file, repaired enough to recognise it by. */
  public static String preview(byte[] head, TextEncoding encoding) {
    try {
      Block block =
          new Characters(head, nullInputStream(), encoding, ISO_8859_1, Syntax.LOG).next();
      return block == null ? "" : RepairPlan.unmarked(block);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  /** The line of the file in which a line that has been read began. */
  public long lineInFile(long read) {
    return numbers == null ? read : numbers.inFile(read);
  }

  /** Whether a line of the file that has been read stood in a fence for a program's output. */
  public boolean isFenced(long lineInFile) {
    return fenced.test(lineInFile);
  }

  /** Whether what has been read differs from the file by more than a byte-order mark. */
  public boolean hasChanged() {
    return layout != null || characters.hasChanged();
  }

  /** The code page that was guessed for what has been read, if one was needed. */
  public @Nullable Charset guessedCodePage() {
    return characters.guess();
  }

  /**
   * What was guessed about the lines that have been read, in sentences that follow the file's name.
   */
  public List<String> doubts() {
    return List.copyOf(doubts);
  }

  /** Other ways to take a short text, the likeliest first. */
  public List<Rival> rivals() {
    List<Rival> all = new ArrayList<>();
    for (RepairPlan.Rival rival : rivals) {
      all.add(new Rival(new RepairedText(this, rival), rival.odds()));
    }
    return all;
  }

  @Override
  public int read() throws IOException {
    return position < length || refill() ? bytes[position++] & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int offset, int most) throws IOException {
    if (most > 0 && position == length && !refill()) {
      return -1;
    }
    int count = Math.min(most, length - position);
    System.arraycopy(bytes, position, into, offset, count);
    position += count;
    return count;
  }

  private boolean refill() throws IOException {
    while (position == length) {
      Block block = characters.hasEnded() ? null : characters.next();
      if (block == null) {
        return false;
      }
      // A long log may have no long lines but those of its crash, and it is too late to join them.
      if (characters.hasEnded()
          && doubts.isEmpty()
          && syntax == Syntax.LOG
          && RepairPlan.seemsWrapped(block)) {
        doubts.add(LEFT_AS_IT_STANDS);
      }
      if (layout == null) {
        take(block.bytes(), block.length());
      } else {
        take(layout.next(block, characters.hasEnded()));
      }
    }
    return true;
  }

  private void take(List<Row> rows) {
    StringBuilder text = new StringBuilder();
    for (Row row : rows) {
      if (!lineBegun && numbers != null) {
        numbers.add(row.number());
      }
      for (; !lineBegun && numbers == null && line < row.number(); line++) {
        text.append('\n');
      }
      text.append(row.text());
      if (closesGaps && !row.wrapper().isEmpty() && (row.ended() || characters.hasEnded())) {
        text.append(WRAPPER_MARK).append(row.wrapper());
      }
      text.append(row.ended() ? "\n" : "");
      line += row.ended() ? 1 : 0;
      lineBegun = !row.ended();
    }
    byte[] encoded = text.toString().getBytes(UTF_8);
    take(encoded, encoded.length);
  }

  private void take(byte[] next, int count) {
    bytes = next;
    position = 0;
    length = count;
  }
}
