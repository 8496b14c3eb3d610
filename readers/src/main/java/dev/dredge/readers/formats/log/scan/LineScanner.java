package dev.dredge.readers.formats.log.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElseGet;

import java.io.IOException;
import java.io.InputStream;
import java.util.BitSet;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.jspecify.annotations.Nullable;

/** Moves through a log's bytes in constant memory, from line to line or from keyword to keyword. */
public final class LineScanner implements AutoCloseable {
  /** Those of logs that have been read. Making one anew for each of an inbox's logs takes time. */
  private static final Queue<LineBlock> SPARE_BLOCKS = new ArrayBlockingQueue<>(8);

  private final SearchAhead blocks;
  private final TunedFinder finders;
  private final PackedBytes spare = new PackedBytes();
  private LineBlock block = requireNonNullElseGet(SPARE_BLOCKS.poll(), LineBlock::new).emptied();
  private boolean ended;
  private int position;

  private long linesBeforeBlock;
  private long linesPassed;
  private int lineStart;
  private int lineEnd;
  private long firstCutLine;

  private @Nullable FrameClock clock;

  /** Where the lines begin that the clock has not had, and how many it has. */
  private int clockPosition;

  private long clockLines;

  public LineScanner(InputStream in, TunedFinder finders) {
    this(in, finders, Runtime.getRuntime().availableProcessors());
  }

  LineScanner(InputStream in, TunedFinder finders, int cores) {
    blocks = new SearchAhead(in, finders, cores);
    this.finders = finders;
  }

  /** Moves to the next line; false at the end. */
  public boolean nextLine() throws IOException {
    if (position == block.end && !nextBlock()) {
      return false;
    }
    take(position);
    return true;
  }

  /** Moves to the next line with a keyword of one of the wanted owners; false at the end. */
  public boolean nextKeywordLine(BitSet wanted) throws IOException {
    while (position < block.end || nextBlock()) {
      for (int next = block.firstHit(finders, wanted, position); next < block.hits(); next++) {
        if (KeywordFinder.isAnyWanted(block.owners(next), wanted)) {
          int start = block.startOfLine(block.position(next), position);
          linesPassed += block.packed.count(block.terminator, position, start);
          take(start);
          return true;
        }
      }
      linesPassed = linesBeforeBlock + block.lines();
      position = block.end;
    }
    return false;
  }

  /**
   * Gives the clock so far the lines up to here, and from now on gives them to this one, if any.
   */
  public void clock(@Nullable FrameClock next) {
    tick();
    clock = next;
  }

  public long number() {
    return linesPassed;
  }

  public String text() {
    return decode(lineStart, lineEnd);
  }

  /** The number of bytes in the current line, without its end. */
  public int length() {
    return trimmed(lineStart, lineEnd) - lineStart;
  }

  public void copyTo(byte[] line) {
    System.arraycopy(block.bytes, lineStart, line, 0, length());
  }

  /** Adds the owners of the keywords in the current line to a set. */
  public void addOwners(BitSet owners) {
    for (int next = block.firstHit(finders, finders.everyone(), lineStart);
        next < block.hits() && block.position(next) < lineEnd;
        next++) {
      set(block.owners(next), owners);
    }
  }

  /** The same for a line that was passed earlier. */
  public void addOwners(byte[] line, BitSet owners) {
    spare.copy(line, line.length);
    finders
        .of(spare, 0, finders.everyone())
        .search(spare, 0, line.length, (at, found) -> set(found, owners));
  }

  /** Whether the file ends in this line with no line end, as it does when it was cut. */
  public boolean isUnterminated() {
    return lineEnd == block.end;
  }

  /** The first line that was too long and was cut, or 0. */
  public long firstCutLine() {
    return firstCutLine;
  }

  /** The line that many before the current one, if it is still at hand. */
  public @Nullable String before(int count) {
    int start = lineStart;
    int end = start;
    for (int i = 0; i < count; i++) {
      if (start == 0) {
        return null;
      }
      end = start - 1;
      start = block.startOfLine(end, 0);
    }
    return start == 0 && block.historyStartsMidLine ? null : decode(start, end);
  }

  /** Leaves the stream open. */
  @Override
  public void close() {
    blocks.close();
    if (ended) {
      SPARE_BLOCKS.offer(block);
    }
  }

  private void tick() {
    if (clock != null && clockPosition < position) {
      clock.pass(
          block.packed, clockPosition, position, block.terminator, clockLines + 1, linesPassed);
    }
    clockPosition = position;
    clockLines = linesPassed;
  }

  private String decode(int start, int end) {
    return new String(block.bytes, start, trimmed(start, end) - start, UTF_8);
  }

  private int trimmed(int start, int end) {
    int last = end;
    while (last > start && (block.bytes[last - 1] == '\r' || block.bytes[last - 1] == 0)) {
      last--;
    }
    return last;
  }

  private void take(int start) {
    lineStart = start;
    lineEnd = block.packed.indexOf(block.terminator, start, block.end);
    position = Math.min(lineEnd + 1, block.end);
    linesPassed++;
  }

  private boolean nextBlock() throws IOException {
    if (!ended) {
      tick();
      block = blocks.next(block);
      ended = block.isEmpty();
      position = block.start;
      clockPosition = position;
      lineStart = position;
      linesBeforeBlock = linesPassed;
      firstCutLine = firstCutLine == 0 && block.firstLineIsCut ? linesPassed + 1 : firstCutLine;
    }
    return !ended;
  }

  private static void set(int[] owners, BitSet set) {
    for (int owner : owners) {
      set.set(owner);
    }
  }
}
