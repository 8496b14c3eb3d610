package dev.dredge.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.util.function.IntFunction;

/** Text of many pieces between a start and an end, made as it is read so that it costs no heap. */
public final class Repeated extends InputStream {
  private final int count;
  private final IntFunction<String> piece;
  private final String end;
  private byte[] current;
  private int position;
  private int next;

  public Repeated(String start, int count, IntFunction<String> piece, String end) {
    this.count = count;
    this.piece = piece;
    this.end = end;
    current = start.getBytes(UTF_8);
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int most) {
    while (position == current.length) {
      if (next > count) {
        return -1;
      }
      current = (next < count ? piece.apply(next) : end).getBytes(UTF_8);
      next++;
      position = 0;
    }
    int length = Math.min(most, current.length - position);
    System.arraycopy(current, position, into, offset, length);
    position += length;
    return length;
  }
}
