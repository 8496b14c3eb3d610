package dev.dredge.app.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.TypeConversionException;

/**
 * A command line as Dredge was given it.
 *
 * @param folder the one that relative paths start from, if it is not the process's own
 * @param hasWildcards whether no shell has expanded them, as on Windows
 */
public record Invocation(List<String> words, @Nullable Path folder, boolean hasWildcards) {
  /** Words that a shell has prepared. */
  public static Invocation of(String... words) {
    return new Invocation(List.of(words), null, false);
  }

  /** The file that a word names. */
  Path path(String word) {
    Path path = Path.of(word);
    return folder == null || word.equals("-") ? path : folder.resolve(path);
  }

  /** The same, with words for picocli to print if it can name none. */
  Path pathOrComplaint(String word) {
    try {
      return path(word);
    } catch (InvalidPathException invalid) {
      String sign =
          invalid.getIndex() < 0
              ? ""
              : word.substring(invalid.getIndex(), Math.min(word.length(), invalid.getIndex() + 1));
      throw new TypeConversionException(
          word
              + switch (sign) {
                case "\"" ->
                    " holds a quote, which no file's name can. A backslash before the closing quote has that effect, so leave it out";
                case "*", "?" -> " holds a wildcard, and here one file's name is needed";
                default -> " cannot be a file's name on this system";
              });
    }
  }
}
