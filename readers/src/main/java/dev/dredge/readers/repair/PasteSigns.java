package dev.dredge.readers.repair;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;

/**
 * A quick look at the ends and lengths of a block's lines. It rules out, without decoding one, what
 * most texts have not suffered.
 */
final class PasteSigns {
  /** The names of the tags that {@link Fences} takes off. */
  static final List<String> TAGS =
      List.of("code", "noformat", "quote", "panel", "spoiler", "pre", "details");

  /**
   * Of a long block it sees this much of the start, and three times that of the end, where a crash
   * is.
   */
  private static final int END = 1 << 11;

  private static final int SHAPE = 4;
  private static final int SHAPES = 1 << 12;
  private static final int LONGEST_WORD = 40;
  private static final int MANY = 4;
  private static final int LONGEST_PREFIX = 240;

  /** A text this short is quickly read twice. */
  private static final int FEW_LINES = 25;

  /** The bytes that end a line, or begin an escape, an entity or a tag. */
  private static final boolean[] TELLING = telling();

  private final byte[] bytes;
  private int[] starts = new int[64];
  private int[] lengths = new int[64];
  private int lines;
  private int blank;
  private int quoted;
  private int padded;
  private boolean fenced;
  private boolean escaped;
  private boolean broken;

  private PasteSigns(Block block) {
    bytes = block.bytes();
  }

  static PasteSigns of(Block block, byte terminator) {
    PasteSigns signs = new PasteSigns(block);
    if (block.length() <= 28 * END) {
      signs.look(0, block.length(), terminator);
    } else {
      signs.look(0, signs.lineEnd(END, block.length(), terminator), terminator);
      signs.lookAtEnd(block.length(), terminator);
    }
    return signs;
  }

  static PasteSigns ofEnd(Block block) {
    PasteSigns signs = new PasteSigns(block);
    signs.lookAtEnd(block.length(), (byte) '\n');
    return signs;
  }

  private void lookAtEnd(int length, byte terminator) {
    look(lineEnd(Math.max(0, length - 3 * END), length, terminator) + 1, length, terminator);
  }

  private void look(int start, int end, byte terminator) {

    for (int from = start; from < end; ) {
      int next = lineEnd(from, end, terminator) + 1;
      int to = next - 1;
      while (to > from && (bytes[to - 1] == '\r' || bytes[to - 1] == 0)) {
        to--;
      }
      add(from, to);
      from = next;
    }
  }

  /** Whether it may have quote marks, fences, escapes or entities. */
  boolean mayBeMarked() {
    return fenced || escaped || (quoted > 0 && 4 * quoted >= lines - blank);
  }

  /**
   * Whether its lines may stand after another program's prefixes, in its records, or between tags.
   */
  boolean mayBeEnclosed() {
    // A few lines of talk may stand above them.
    for (int line : new int[] {0, lines / 2}) {
      String start =
          lines == 0
              ? ""
              : new String(bytes, starts[line], Math.min(LONGEST_PREFIX, lengths[line]), UTF_8);
      if (start.startsWith("{\"") || start.startsWith("{ \"") || LinePrefixes.mayBegin(start)) {
        return true;
      }
    }
    return broken;
  }

  /** Whether there may be spaces after each line, or an empty one. */
  boolean mayBeSpaced() {
    return 4 * blank >= lines || Padding.isUsual(padded, lines - blank);
  }

  /**
   * Whether a line has no room for the next word, and that word begins no line after a short one.
   */
  boolean mayBeWrapped() {
    int columns = narrowestWrap();
    // A character has up to three bytes, but most have one.
    if (columns > RepairPlan.MOST_COLUMNS * 3 / 2) {
      return false;
    }
    long[] begun = new long[SHAPES / Long.SIZE];
    for (int i = 0; i < lines; i++) {
      if (i == 0 || !isFull(i - 1, columns)) {
        int shape = shape(i);
        begun[shape / Long.SIZE] |= 1L << shape;
      }
    }
    int odd = 0;
    int lastLength = 0;
    for (int i = 1; i < lines; i++) {
      if (lengths[i] > 0 && isFull(i - 1, columns) && !isBetweenTags(i)) {
        int shape = shape(i);
        if ((begun[shape / Long.SIZE] & 1L << shape) == 0 && shape != shape(i - 1)) {
          int length = lengths[i - 1];
          // Any log has the odd line of another kind after a long one.
          if (++odd == MANY
              || lines < FEW_LINES
              || length == lastLength
              || isUsualWidth(length)
              || seemsARest(i)) {
            return true;
          }
          lastLength = length;
        }
      }
    }
    return false;
  }

  /**
   * The length of the longest line that is more than one word, but for the few that may be wider.
   */
  private int narrowestWrap() {
    int[] longest = new int[1 + RepairPlan.widerLines(lines)];
    for (int i = 0; i < lines; i++) {
      int length = lengths[i];
      if (length > longest[longest.length - 1] && firstWord(i, length) < length) {
        for (int rank = 0; rank < longest.length; rank++) {
          int shorter = Math.min(length, longest[rank]);
          longest[rank] = Math.max(length, longest[rank]);
          length = shorter;
        }
      }
    }
    return Math.max(RepairPlan.FEWEST_COLUMNS, longest[longest.length - 1]);
  }

  /** Whether consoles and mail programs are commonly this wide. */
  static boolean isUsualWidth(int columns) {
    return switch (columns) {
      case 72, 76, 79, 80, 100, 119, 120, 132 -> true;
      default -> false;
    };
  }

  /**
   * Whether the line begins as few do, or closes a bracket or an element that it has not opened.
   */
  private boolean seemsARest(int line) {
    byte first = bytes[starts[line]];
    if (first > ' ' && first != '[' && first != '<' && (first < 'A' || first > 'Z')) {
      return true;
    }
    int depth = 0;
    for (int at = starts[line], end = at + lengths[line]; at < end && depth >= 0; at++) {
      byte b = bytes[at];
      depth +=
          b == '(' || b == '[' || b == '>'
              ? 1
              : b == ')' || b == ']' || (b == '/' && bytes[at - 1] == '<') ? -1 : 0;
    }
    return depth < 0;
  }

  /** Whether the line begins with a tag, and the one before it ends with one. */
  private boolean isBetweenTags(int line) {
    int first = starts[line];
    while (first < starts[line] + lengths[line] - 1 && bytes[first] <= ' ') {
      first++;
    }
    return bytes[first] == '<'
        && lengths[line - 1] > 0
        && bytes[starts[line - 1] + lengths[line - 1] - 1] == '>';
  }

  private boolean isFull(int line, int columns) {
    int room = columns - 1 - lengths[line];
    return room <= 0
        || (room <= lengths[line + 1] && room <= LONGEST_WORD && firstWord(line + 1, room) == room);
  }

  /** The length of the line's first word, up to a limit within the line. */
  private int firstWord(int line, int most) {
    int length = 0;
    while (length < most && (bytes[starts[line] + length] & 0xFF) > ' ') {
      length++;
    }
    return length;
  }

  /** A hash of how the line begins, in which all digits are alike. */
  private int shape(int line) {
    int shape = 0;
    for (int i = 0, end = Math.min(SHAPE, lengths[line]); i < end; i++) {
      byte b = bytes[starts[line] + i];
      shape = shape * 31 + (b >= '0' && b <= '9' ? '0' : b);
    }
    return shape & (SHAPES - 1);
  }

  /** Notes any escape, entity or break tag on its way. */
  private int lineEnd(int from, int end, byte terminator) {
    byte[] all = bytes;
    boolean[] telling = TELLING;
    for (int at = from; at < end; at++) {
      byte b = all[at];
      if (telling[b & 0xFF]) {
        if (b == terminator) {
          return at;
        }
        noteMark(at, end);
      }
    }
    return end;
  }

  private void noteMark(int at, int end) {
    byte b = bytes[at];
    if ((b == '\\' || b == '&') && at + 1 < end) {
      escaped |= (b == '&' ? "lgqa#" : "_[}").indexOf(bytes[at + 1]) >= 0;
    } else if (b == '<' && at + 3 < end) {
      broken |=
          (bytes[at + 1] | 0x20) == 'b'
              && (bytes[at + 2] | 0x20) == 'r'
              && !Character.isLetter(bytes[at + 3]);
    }
  }

  private static boolean[] telling() {
    boolean[] table = new boolean[256];
    "\n\r\\&<".chars().forEach(c -> table[c] = true);
    return table;
  }

  private void add(int from, int to) {
    if (lines == starts.length) {
      starts = Arrays.copyOf(starts, 4 * lines);
      lengths = Arrays.copyOf(lengths, 4 * lines);
    }
    starts[lines] = from;
    lengths[lines++] = to - from;
    int end = to;
    while (end > from && (bytes[end - 1] == ' ' || bytes[end - 1] == '\t')) {
      end--;
    }
    if (end == from) {
      blank++;
      return;
    }
    padded += end < to ? 1 : 0;
    quoted += bytes[from] == '>' ? 1 : 0;
    fenced |= end - from >= 3 && (isFence(from, end) || endsInTag(from, end));
  }

  private boolean isFence(int at, int end) {
    return switch (bytes[at]) {
      case '`', '~' -> true;
      case '{', '[', '<' -> isTag(at + 1, end);
      default -> false;
    };
  }

  private boolean isTag(int from, int end) {
    int to = from;
    while (to < end && Character.isLetter(bytes[to])) {
      to++;
    }
    for (String tag : TAGS) {
      // Most lines that get here end in some other tag of XML.
      if (tag.length() == to - from
          && (bytes[from] | 0x20) == tag.charAt(0)
          && tag.equalsIgnoreCase(new String(bytes, from, to - from, ISO_8859_1))) {
        return true;
      }
    }
    return false;
  }

  private boolean endsInTag(int from, int end) {
    byte last = bytes[end - 1];
    if (last != '}' && last != ']' && last != '>') {
      return last == '`';
    }
    int at = end - 2;
    while (at > from && Character.isLetter(bytes[at])) {
      at--;
    }
    return bytes[at] == (last == '}' ? '{' : '/') && isTag(at + 1, end);
  }
}
