package dev.dredge.readers.formats.log.draft;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dredge.format.message.MessageLog;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.Limit;
import dev.dredge.readers.formats.log.scan.LineScanner;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Holds back a flood of one-line debug messages as bytes, so that only those which will be kept are
 * ever parsed. It knows no dialect: it holds a line that starts and ends like one which was just
 * read as an ordinary message, and gives the lines back as soon as any other has to be read.
 */
public final class MessageFlood {
  /** Fewer messages than this are not worth holding back. */
  static final int LEAST_MESSAGES = 1_000;

  private static final int MOST_SHAPES = 32;
  private static final int MOST_BYTES = 24 << 20;

  /** How much of a message's start, and of its end, shows its kind. */
  private static final int START = 48;

  private static final int END = 12;

  /** Spare bytes in an entry, for the next line that it will hold. */
  private static final int ROOM = 32;

  /** A line to read now, which stands for so many. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Line(byte[] bytes, long number, long count) {}

  /**
   * @param margin the length of the logger's own prefix, in which repeats may differ
   * @param open whether the next line may be more of the message
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Shape(
      byte[] start, byte[] end, int margin, DebugMessage.Severity severity, boolean open) {
    boolean fits(byte[] line, int length) {
      if (length < start.length || !Arrays.equals(line, length - END, length, end, 0, END)) {
        return false;
      }
      int same = Arrays.mismatch(line, 0, start.length, start, 0, start.length);
      for (int i = same < 0 ? start.length : same; i < start.length; i++) {
        if (line[i] != start[i] && !(isDigit(line[i]) && isDigit(start[i]))) {
          return false;
        }
      }
      return true;
    }

    private static boolean isDigit(byte c) {
      return (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'f');
    }
  }

  /**
   * A distinct message. Two are equal if all but their margins is. One that was dropped is filled
   * again, since making half a million would cost more than reading them.
   */
  private static final class Held {
    byte[] line = new byte[0];
    int length;
    int margin;
    DebugMessage.Severity severity = DebugMessage.Severity.ERROR;
    int hash;
    long first;
    long last;
    long repeats;

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Held held
          && severity == held.severity
          && Arrays.equals(line, margin, length, held.line, held.margin, held.length);
    }
  }

  private final Deque<Shape> shapes = new ArrayDeque<>();

  /** In order of latest occurrence, so that the eldest is the one to drop. */
  private Map<Held, Held> held = sparseMap();

  private final MessageLog log;
  private final CRC32 checksum = new CRC32();
  private Held spare = new Held();
  private long latest = -1;
  private long bytes;
  private boolean open;

  MessageFlood(MessageLog log) {
    this.log = log;
  }

  /** Learns the shape of an ordinary message that was all in one line. */
  void learn(String text, int margin, DebugMessage.Severity severity, boolean mayGoOn) {
    byte[] line = text.getBytes(UTF_8);
    if (line.length >= margin + START && shapeOf(line, line.length) == null) {
      shapes.push(
          new Shape(
              Arrays.copyOf(line, margin + START),
              Arrays.copyOfRange(line, line.length - END, line.length),
              margin,
              severity,
              mayGoOn));
      if (shapes.size() > MOST_SHAPES) {
        shapes.removeLast();
      }
    }
  }

  /** Holds the scanner's line back if it has a known shape, and tells whether it did. */
  public boolean hold(LineScanner scanner) {
    Held fresh = spare;
    fresh.length = scanner.length();
    if (fresh.length > fresh.line.length || fresh.length < fresh.line.length / 2 - ROOM) {
      fresh.line = new byte[fresh.length + ROOM];
    }
    scanner.copyTo(fresh.line);
    Shape shape = scanner.isUnterminated() ? null : shapeOf(fresh.line, fresh.length);
    if (shape == null) {
      return false;
    }
    open = shape.open();
    latest = scanner.number();
    checksum.reset();
    checksum.update(fresh.line, shape.margin(), fresh.length - shape.margin());
    fresh.hash = (int) checksum.getValue();
    fresh.margin = shape.margin();
    fresh.severity = shape.severity();
    fresh.first = latest;
    fresh.repeats = 0;
    Held known = held.putIfAbsent(fresh, fresh);
    if (known == null) {
      bytes += fresh.length;
      spare = makeRoom();
    } else {
      known.repeats++;
      known.last = latest;
    }
    return true;
  }

  /** Drops the eldest while too much is held, and gives an entry that is free. */
  private Held makeRoom() {
    Held free = null;
    while (held.size() > Limit.MESSAGES || bytes > MOST_BYTES) {
      Iterator<Held> eldest = held.keySet().iterator();
      free = eldest.next();
      eldest.remove();
      bytes -= free.length;
      log.countDropped();
    }
    return free == null ? new Held() : free;
  }

  /** Whether it has just held this line, so that the next is likely one to hold too. */
  public boolean heldLast(long number) {
    return latest == number;
  }

  /** Whether the line after the latest held one must be seen, keyword or not. */
  public boolean listens() {
    return open;
  }

  /** Gives up the held lines in their order: each message's first, and its last for the repeats. */
  public List<Line> release() {
    List<Line> lines = new ArrayList<>();
    for (Held message : held.keySet()) {
      byte[] line = Arrays.copyOf(message.line, message.length);

      lines.add(new Line(line, message.first, 1));
      if (message.repeats > 0) {
        lines.add(new Line(line, message.last, message.repeats));
      }
    }
    lines.sort(Comparator.comparingLong(Line::number));
    held = sparseMap();
    bytes = 0;
    open = false;
    return lines;
  }

  public boolean isEmpty() {
    return held.isEmpty();
  }

  /** Sparse, since each collision reads an entry that has left the processor's cache. */
  private static Map<Held, Held> sparseMap() {
    return new LinkedHashMap<>(16, 0.2f, true);
  }

  private @Nullable Shape shapeOf(byte[] line, int length) {
    for (Shape shape : shapes) {
      if (shape.fits(line, length)) {
        return shape;
      }
    }
    return null;
  }
}
