package dev.dredge.readers.formats.log.line;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Derives from a pattern some words of which every line that it matches holds one. */
public final class Keywords {
  private static final int MOST_TEXTS = 64;

  /** A longer word is hardly rarer. */
  private static final int LONG_ENOUGH = 11;

  private static final Part ANYTHING = new Part(null, List.of());
  private static final Part NOTHING = Part.of(List.of(""));

  /**
   * A piece of the pattern, in lower case.
   *
   * @param texts all that it can match; null if that is too much
   * @param needed every match holds one of these; empty if none are known
   */
  private record Part(@Nullable List<String> texts, List<String> needed) {
    static Part of(List<String> texts) {
      return new Part(texts, texts.contains("") ? List.of() : texts);
    }
  }

  private final String regex;
  private int at;

  private Keywords(String regex) {
    this.regex = regex;
  }

  /** The longest that can be found, or none. */
  public static List<String> of(String regex) {
    List<String> all = new Keywords(regex.replace("(?i)", "")).choice().needed();
    return all.stream()
        .distinct()
        .filter(
            word ->
                all.stream()
                    .noneMatch(part -> part.length() < word.length() && word.contains(part)))
        .toList();
  }

  /** The alternatives at the top of a pattern, each as a pattern of its own. */
  static List<String> alternatives(String regex) {
    String flag = regex.startsWith("(?i)") ? "(?i)" : "";
    List<String> alternatives = new ArrayList<>();
    int start = flag.length();
    int depth = 0;
    int classes = 0;
    for (int i = start; i < regex.length(); i += regex.charAt(i) == '\\' ? 2 : 1) {
      char c = regex.charAt(i);
      classes += c == '[' ? 1 : c == ']' && classes > 0 ? -1 : 0;
      depth += classes > 0 ? 0 : c == '(' ? 1 : c == ')' ? -1 : 0;
      if (c == '|' && depth == 0 && classes == 0) {
        alternatives.add(flag + regex.substring(start, i));
        start = i + 1;
      }
    }
    alternatives.add(flag + regex.substring(start));
    return alternatives;
  }

  private Part choice() {
    List<String> texts = new ArrayList<>();
    List<String> needed = new ArrayList<>();
    boolean finite = true;
    boolean known = true;
    do {
      Part branch = sequence();
      finite &= branch.texts() != null;
      known &= !branch.needed().isEmpty();
      texts.addAll(requireNonNullElse(branch.texts(), List.of()));
      needed.addAll(branch.needed());
    } while (skip("|"));
    return new Part(finite ? texts : null, known ? needed : List.of());
  }

  /** Tries each run of neighbours whose texts are few. */
  private Part sequence() {
    List<Part> parts = new ArrayList<>();
    while (at < regex.length() && "|)".indexOf(regex.charAt(at)) < 0) {
      Part next = repeated(atom());
      if (!parts.isEmpty() && isOneText(next) && isOneText(parts.get(parts.size() - 1))) {
        next = joined(parts.remove(parts.size() - 1), next);
      }
      parts.add(next);
    }
    List<String> best = List.of();
    Part whole = NOTHING;
    for (int first = 0; first < parts.size(); first++) {
      best = better(best, parts.get(first).needed());
      whole = joined(whole, parts.get(first));
      Part run = parts.get(first);
      for (int last = first + 1; last < parts.size() && run.texts() != null; last++) {
        run = joined(run, parts.get(last));
        best = better(best, run.needed());
      }
    }
    return new Part(whole.texts(), best);
  }

  private Part atom() {
    if (skip("(")) {
      boolean looksAround = skip("?=") || skip("?!") || skip("?<=") || skip("?<!");
      at = !looksAround && skip("?") ? regex.indexOf(':', at) + 1 : at;
      Part inner = choice();
      skip(")");
      return looksAround ? NOTHING : inner;
    } else if (skip("[")) {
      return oneOf();
    } else if (skip("^") || skip("$") || skip("\\b")) {
      return NOTHING;
    } else if (skip("\\p")) {
      at = regex.indexOf('}', at) + 1;
      return ANYTHING;
    }
    boolean escaped = skip("\\");
    char c = regex.charAt(at++);
    at += escaped && c == 'u' ? 4 : 0;
    if (escaped && c == 'd') {
      return Part.of(List.of("0123456789".split("")));
    }
    return (escaped ? Character.isLetter(c) : c == '.') || c > '~'
        ? ANYTHING
        : Part.of(List.of(lower(c)));
  }

  /** A class of plain characters and ranges. */
  private Part oneOf() {
    List<String> all = new ArrayList<>();
    boolean plain = !skip("^");
    while (!skip("]")) {
      if (skip("[")) {
        oneOf();
        plain = false;
        continue;
      }
      plain &= !skip("\\");
      char first = regex.charAt(at++);
      char last = !regex.startsWith("-]", at) && skip("-") ? regex.charAt(at++) : first;
      for (char c = first; c <= last; c++) {
        all.add(lower(c));
      }
    }
    return plain ? Part.of(all) : ANYTHING;
  }

  private Part repeated(Part part) {
    int start = at;
    if (skip("{")) {
      at = regex.indexOf('}', at) + 1;
    } else if (!skip("?") && !skip("*") && !skip("+")) {
      return part;
    }
    String times = regex.substring(start, at);
    at += regex.startsWith("?", at) || regex.startsWith("+", at) ? 1 : 0;
    if (times.equals("?") && part.texts() != null) {
      return Part.of(Stream.concat(part.texts().stream(), Stream.of("")).toList());
    }
    return times.equals("+") ? new Part(null, part.needed()) : ANYTHING;
  }

  private boolean skip(String text) {
    boolean there = regex.startsWith(text, at);
    at += there ? text.length() : 0;
    return there;
  }

  private static boolean isOneText(Part part) {
    return part.texts() != null && part.texts().size() == 1;
  }

  private static Part joined(Part first, Part second) {
    if (first.texts() == null
        || second.texts() == null
        || first.texts().size() * second.texts().size() > MOST_TEXTS) {
      return ANYTHING;
    }
    List<String> texts = new ArrayList<>();
    for (String start : first.texts()) {
      for (String end : second.texts()) {
        texts.add(start + end);
      }
    }
    return Part.of(texts);
  }

  /** The rarer words or, of two that are as rare, the fewer. */
  private static List<String> better(List<String> one, List<String> other) {
    int order = Integer.compare(shortest(other), shortest(one));
    return order > 0 || (order == 0 && other.size() < one.size()) ? other : one;
  }

  /** A phrase is rarer than one word of its length. */
  private static int shortest(List<String> words) {
    int shortest = words.isEmpty() ? 0 : LONG_ENOUGH;
    for (String word : words) {
      shortest = Math.min(shortest, word.length() + (word.strip().contains(" ") ? 2 : 0));
    }
    return shortest;
  }

  private static String lower(char c) {
    return String.valueOf(Character.toLowerCase(c));
  }
}
