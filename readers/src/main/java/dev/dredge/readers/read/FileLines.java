package dev.dredge.readers.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dredge.format.io.Printable;
import dev.dredge.format.model.Source;
import dev.dredge.format.privacy.Secrets;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;

/**
 * The lines of a file of any size, with their secrets hidden. It keeps eight bytes for each 64 KiB
 * of the file, and holds the file open only while it reads.
 */
public final class FileLines implements Lines {
  private static final int BLOCK = 1 << 16;
  private static final int LONGEST_LINE = 2_000;

  /** A backward search goes forward through stretches of this many lines. */
  private static final int STRETCH = 20_000;

  private final Path file;
  private final Secrets secrets;

  /** How many lines have ended before each block. */
  private final long[] ended;

  private final long count;

  private FileLines(Path file, Secrets secrets, long[] ended, long count) {
    this.file = file;
    this.secrets = secrets;
    this.ended = ended;
    this.count = count;
  }

  /**
   * Indexes a repaired text: UTF-8, with line feeds. The secrets that are known are hidden wherever
   * they stand.
   */
  public static FileLines of(Path file, Secrets secrets, Runnable checkpoint) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      LongStream.Builder ended = LongStream.builder();
      byte[] block = new byte[BLOCK];
      int filled = in.readNBytes(block, 0, BLOCK);
      long lines = 0;
      boolean open = false;
      for (; filled > 0; filled = in.readNBytes(block, 0, BLOCK)) {
        checkpoint.run();
        ended.add(lines);
        lines += lineEnds(block, filled);
        open = block[filled - 1] != '\n';
      }
      return new FileLines(file, secrets, ended.build().toArray(), lines + (open ? 1 : 0));
    }
  }

  @Override
  public long count() {
    return count;
  }

  @Override
  public long rowOf(long number) {
    return Math.max(0, Math.min(count, number) - 1);
  }

  @Override
  public List<Source.Line> rows(long first, int most) throws IOException {
    List<Source.Line> rows = new ArrayList<>();
    try (Cursor cursor = new Cursor(first)) {
      while (rows.size() < most && cursor.next()) {
        rows.add(new Source.Line(first + rows.size() + 1, cursor.text()));
      }
    }
    return rows;
  }

  @Override
  public long find(String text, long from, boolean forward, Runnable checkpoint)
      throws IOException {
    String wanted = text.toLowerCase(Locale.ROOT);
    long start = count == 0 ? 0 : Math.floorMod(from, count);
    if (forward) {
      long found = search(wanted, start, count, true, checkpoint);
      return found >= 0 ? found : search(wanted, 0, start, true, checkpoint);
    }
    long found = -1;
    for (long left = count, end = start + 1; left > 0 && found < 0; end = end == 0 ? count : end) {
      long size = Math.min(STRETCH, Math.min(left, end));
      found = search(wanted, end - size, end, false, checkpoint);
      left -= size;
      end -= size;
    }
    return found;
  }

  /**
   * The first or the last match among some rows. It is made on the text as shown, so no secret can
   * be guessed at.
   */
  private long search(String wanted, long first, long end, boolean firstMatch, Runnable checkpoint)
      throws IOException {
    byte[] clue = wanted.replaceFirst("(?s)^[^!-~]*([!-~]*).*", "$1").getBytes(UTF_8);
    long found = -1;
    try (Cursor cursor = new Cursor(first)) {
      for (long row = first; row < end && !(firstMatch && found >= 0) && cursor.next(); row++) {
        if (row % 4_096 == 0) {
          checkpoint.run();
        }
        found =
            cursor.mayHold(clue) && cursor.text().toLowerCase(Locale.ROOT).contains(wanted)
                ? row
                : found;
      }
    }
    return found;
  }

  private static int lineEnds(byte[] bytes, int length) {
    int count = 0;
    for (int i = 0; i < length; i++) {
      count += bytes[i] == '\n' ? 1 : 0;
    }
    return count;
  }

  /** Reads line after line, of each only the start. */
  private final class Cursor implements Closeable {
    private final SeekableByteChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocate(BLOCK).flip();
    private byte[] line = new byte[4 * LONGEST_LINE];
    private int length;
    private byte[] above = new byte[line.length];
    private int lengthAbove;
    private long toSkip;

    Cursor(long row) throws IOException {
      // The line above is read too, so this is the last block that begins before the end of the one
      // above that.
      int block = 0;
      for (int step = Integer.highestOneBit(ended.length); step > 0; step >>= 1) {
        block += block + step < ended.length && ended[block + step] < row - 1 ? step : 0;
      }
      toSkip = row - (ended.length == 0 ? 0 : ended[block]);
      channel = Files.newByteChannel(file).position((long) block * BLOCK);
    }

    boolean next() throws IOException {
      for (; toSkip > 0; toSkip--) {
        read();
      }
      return read();
    }

    private boolean read() throws IOException {
      byte[] free = above;
      above = line;
      lengthAbove = length;
      line = free;
      length = 0;
      byte[] bytes = buffer.array();
      while (buffer.hasRemaining() || refill()) {
        int from = buffer.position();
        int limit = buffer.limit();
        int at = from;
        while (at < limit && bytes[at] != '\n') {
          at++;
        }
        int kept = Math.min(at - from, line.length - length);
        System.arraycopy(bytes, from, line, length, kept);
        length += kept;
        buffer.position(Math.min(at + 1, limit));
        if (at < limit) {
          return true;
        }
      }
      return length > 0;
    }

    private boolean refill() throws IOException {
      int read = channel.read(buffer.clear());
      buffer.flip();
      return read > 0;
    }

    /**
     * Whether the bytes hold these, in any case. It may say so wrongly, but never denies it
     * wrongly.
     */
    boolean mayHold(byte[] clue) {
      for (int start = 0, last = length - clue.length; start <= last; start++) {
        int same = 0;
        while (same < clue.length && ((line[start + same] ^ clue[same]) & 0xDF) == 0) {
          same++;
        }
        if (same == clue.length) {
          return true;
        }
      }
      return false;
    }

    String text() {
      // Several threads may ask for rows, and secrets are learnt as they are met.
      synchronized (secrets) {
        return Printable.clip(
            secrets.hideInLine(plain(line, length), plain(above, lengthAbove)), LONGEST_LINE);
      }
    }

    private static String plain(byte[] line, int length) {
      int end = length;
      while (end > 0 && (line[end - 1] == '\r' || line[end - 1] == 0)) {
        end--;
      }
      return Printable.plain(new String(line, 0, end, UTF_8).replace("\uFEFF", ""));
    }

    @Override
    public void close() throws IOException {
      channel.close();
    }
  }
}
