package dev.dredge.readers.repair;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;

/** How the lines of one text begin, by which the rest of a wrapped line is told from a new one. */
final class Beginnings {
  private static final int SHAPE = 6;
  private static final int LONG_SHAPE = 10;
  private static final int OFTEN = 3;
  private static final Pattern RULE = Pattern.compile("===|---|\\*\\*\\*|###");

  /** The bracket of "a) " closes nothing. */
  private static final Pattern LIST_ITEM = Pattern.compile("\\s+\\w\\) ");

  /**
   * How runtimes begin their last words and layers their messages' text, unlike the program's
   * lines.
   */
  private static final Pattern LAST_WORDS =
      Pattern.compile(
          "thread '|terminate called|libc\\+\\+abi|(?:note|error|warning|panic): |vk[A-Z]\\w+\\(\\):");

  /** By the shape of their first few characters, what the lines that begin so have in common. */
  private final Map<String, Shared> shapes = new HashMap<>();

  private final Set<Character> kinds = new HashSet<>();
  private int count;

  private record Shared(String shape, int lines) {
    Shared and(Shared other) {
      int same = 0;
      while (same < shape.length() && other.shape.startsWith(shape.substring(0, same + 1))) {
        same++;
      }
      return new Shared(shape.substring(0, same), lines + other.lines);
    }
  }

  /** Learns from the rows that cannot be the rest of the one before. */
  Beginnings(List<Row> sample, BiPredicate<Row, Row> mayGoOn) {
    for (int i = 0; i < sample.size(); i++) {
      Row row = sample.get(i);
      if (!row.isBlank() && (i == 0 || !mayGoOn.test(sample.get(i - 1), row))) {
        shapes.merge(
            shape(row.text(), SHAPE), new Shared(shape(row.text(), LONG_SHAPE), 1), Shared::and);
        kinds.add(kind(row.text()));
        count++;
      }
    }
  }

  /**
   * Whether the row begins as some line does, as the line before it did, or as only a new line
   * does.
   */
  boolean include(Row row, Row before) {
    String shape = shape(row.text(), SHAPE);
    boolean ruled =
        (RULE.matcher(shape).lookingAt() && !before.text().contains(shape.substring(0, 2)))
            || LAST_WORDS.matcher(row.text()).lookingAt();
    Shared seen = shapes.get(shape);
    if (seen != null && seen.lines() >= OFTEN) {
      // A number in a line's rest may begin as a time stamp does.
      return ruled || shape(row.text(), LONG_SHAPE).startsWith(seen.shape());
    }
    return ruled || seen != null || shape.equals(shape(before.text(), SHAPE));
  }

  /** Whether there are so few ways to begin that a new line would hardly find another. */
  boolean areAlike() {
    return count >= 4 * shapes.size();
  }

  /**
   * How torn apart the two look: 2 if the second closes what is open, 1 if no line begins like it
   * or the first ends in a comma.
   */
  int tear(Row row, Row next) {
    char kind = kind(next.text());
    boolean strange = kind != ' ' && kind != 'A' && kind != '[' && !kinds.contains(kind);
    // Where every line has a logger's stamp, any other beginning is strange.
    boolean stamped = shapes.size() == 1 && count > 1 && kind != ' ';
    boolean unfinished = row.text().endsWith(",") && kind != ' ';
    return closes(row.text(), next.text()) ? 2 : strange || stamped || unfinished ? 1 : 0;
  }

  /** Whether the second text closes a bracket, a quote or an element that it did not open. */
  private static boolean closes(String text, String next) {
    int tag = next.indexOf('<');
    boolean element =
        tag > 0 && next.startsWith("</", tag) && next.charAt(0) > ' ' && !text.endsWith(">");
    return element
        || (depth(next) < 0 && depth(text) >= 0 && !LIST_ITEM.matcher(next).lookingAt())
        || (quotes(next) % 2 == 1 && quotes(text) % 2 == 1);
  }

  private static int depth(String text) {
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
    }
    return depth;
  }

  private static long quotes(String text) {
    return text.chars().filter(c -> c == '"').count();
  }

  private static String shape(String text, int length) {
    String words = text.stripLeading();
    StringBuilder shape = new StringBuilder();
    for (int i = 0; i < Math.min(length, words.length()); i++) {
      shape.append(Character.isDigit(words.charAt(i)) ? '0' : words.charAt(i));
    }
    return shape.toString();
  }

  private static char kind(String text) {
    char c = text.isEmpty() ? ' ' : text.charAt(0);
    if (Character.isLetter(c)) {
      return Character.isLowerCase(c) ? 'a' : 'A';
    }
    return Character.isDigit(c) ? '0' : c <= ' ' ? ' ' : c;
  }
}
