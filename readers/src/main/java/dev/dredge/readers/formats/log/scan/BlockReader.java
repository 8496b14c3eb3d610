package dev.dredge.readers.formats.log.scan;

import dev.dredge.format.io.TextEncoding;
import dev.dredge.format.model.Limit;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Cuts a log into blocks of whole lines, in constant memory. */
final class BlockReader {
  /** How much stands in a block before its own lines. */
  private static final int HISTORY = 4096;

  private final InputStream in;

  /** The end of the last block, and the start of the line that went on beyond it. */
  private byte[] carried = new byte[0];

  private int history;
  private boolean historyStartsMidLine;

  /**
   * Repaired text still has lone carriage returns where only a fence around them had line feeds.
   */
  private byte terminator;

  private boolean ended;

  BlockReader(InputStream in) {
    this.in = in;
  }

  /** Fills a block with about so many more bytes. At the end of the log, it is left empty. */
  LineBlock fill(LineBlock block, int size) throws IOException {
    int filled = carried.length;
    block.bytes = block.bytes.length > filled ? block.bytes : new byte[2 * filled];
    System.arraycopy(carried, 0, block.bytes, 0, filled);
    block.start = history;
    block.end = history;
    block.historyStartsMidLine = historyStartsMidLine;
    block.firstLineIsCut = false;
    while (block.isEmpty() && !ended) {
      int fresh = filled;
      filled = read(block, filled, size);
      ended = filled < fresh + size;
      terminator = terminator != 0 ? terminator : TextEncoding.terminator(block.bytes, filled);
      block.terminator = terminator;
      filled = cutLongLine(block, fresh, filled);
      int end = block.startOfLine(filled, Math.min(fresh, block.start + Limit.TEXT_LENGTH));
      block.end = end > block.start && block.bytes[end - 1] == terminator ? end : block.start;
    }
    block.end = ended ? filled : block.end;
    history = Math.min(HISTORY, block.end);
    historyStartsMidLine |= block.end > HISTORY;
    carried = Arrays.copyOfRange(block.bytes, block.end - history, filled);
    return block;
  }

  /** Gives how much the block then holds. It grows only if there is more than fits. */
  private int read(LineBlock block, int filled, int size) throws IOException {
    int wanted = filled + size;
    int now =
        filled + in.readNBytes(block.bytes, filled, Math.min(wanted, block.bytes.length) - filled);
    if (now == block.bytes.length && now < wanted) {
      block.bytes = Arrays.copyOf(block.bytes, wanted + 2 * HISTORY);
      now += in.readNBytes(block.bytes, now, wanted - now);
    }
    return now;
  }

  /** Drops what the block's first line has beyond the limit, and gives how much is left. */
  private static int cutLongLine(LineBlock block, int fresh, int filled) {
    int limit = block.start + Limit.TEXT_LENGTH;
    int end = fresh;
    while (filled > limit && end < filled && block.bytes[end] != block.terminator) {
      end++;
    }
    if (end <= limit) {
      return filled;
    }
    // Zeros pad the log of a program that died; nothing is lost with them.
    block.firstLineIsCut |= block.bytes[limit] != 0;
    System.arraycopy(block.bytes, end, block.bytes, limit, filled - end);
    return filled - (end - limit);
  }
}
