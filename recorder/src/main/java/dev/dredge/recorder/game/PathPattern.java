package dev.dredge.recorder.game;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the paths that fit a playbook's pattern, in any case, since Windows' folders lie on Linux
 * under Proton. A star stands for any text. A word in braces stands for one of its values, whatever
 * their spaces and punctuation, or for any text if it is given none.
 */
record PathPattern(Map<String, List<String>> values) {
  /** A path, and what stood for {@code {game}} in it. */
  record Match(Path path, @Nullable String game) {}

  static final PathPattern ANY = new PathPattern(Map.of());

  private static final Pattern PART = Pattern.compile("\\{(\\w+)}|\\*|[^{*]+");
  private static final String NO_LETTER = "[^\\p{L}\\p{N}]";

  List<Match> under(Path root, String pattern) {
    List<Match> found = List.of(new Match(root, null));
    for (String segment : pattern.split("/")) {
      Pattern name = regex(segment);
      List<Match> next = new ArrayList<>();
      for (Match parent : found) {
        for (Path child : children(parent.path())) {
          Matcher fit = name.matcher(String.valueOf(child.getFileName()));
          if (fit.matches()) {
            boolean names = parent.game() == null && segment.contains("{game}");
            next.add(new Match(child, names ? fit.group("game") : parent.game()));
          }
        }
      }
      found = next;
    }
    return found;
  }

  boolean fits(String segment, String name) {
    return regex(segment).matcher(name).matches();
  }

  static boolean areOneName(String one, String other) {
    return one.replaceAll(NO_LETTER, "").equalsIgnoreCase(other.replaceAll(NO_LETTER, ""));
  }

  /** None if it is no folder, or cannot be read. */
  static List<Path> children(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    } catch (IOException | UncheckedIOException unreadable) {
      return List.of();
    }
  }

  private Pattern regex(String segment) {
    StringBuilder regex = new StringBuilder();
    for (Matcher part = PART.matcher(segment); part.find(); ) {
      if (part.group(1) != null) {
        regex.append("(?<").append(part.group(1)).append('>');
        regex.append(anyOf(values.get(part.group(1)))).append(')');
      } else {
        regex.append(part.group().equals("*") ? ".*" : Pattern.quote(part.group()));
      }
    }
    return Pattern.compile(regex.toString(), Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
  }

  private static String anyOf(@Nullable List<String> names) {
    if (names == null) {
      return ".+?";
    }
    String gap = NO_LETTER + "*";
    return Stream.concat(
            Stream.of("(?!)"),
            names.stream()
                .map(name -> name.replaceAll(NO_LETTER, ""))
                .filter(letters -> !letters.isEmpty())
                .map(
                    letters ->
                        letters
                            .codePoints()
                            .mapToObj(Character::toString)
                            .collect(joining(gap, gap, gap))))
        .collect(joining("|"));
  }
}
