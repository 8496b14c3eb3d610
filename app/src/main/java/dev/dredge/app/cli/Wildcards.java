package dev.dredge.app.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dredge.format.io.Causes;
import dev.dredge.format.io.FileKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Expands {@code *} and {@code ?}, which Windows leaves to each program. Only what is read is
 * expanded: never the name of a file to write, nor the text of a note or a filter.
 */
final class Wildcards {
  private final Invocation invocation;
  private final Terminal terminal;

  Wildcards(Invocation invocation, Terminal terminal) {
    this.invocation = invocation;
    this.terminal = terminal;
  }

  /** The words, with names in place of patterns. One that matches nothing is reported. */
  List<String> expand(CommandLine root) throws Exit {
    CommandSpec command = root.getCommandSpec();
    List<String> words = new ArrayList<>();
    boolean optionsEnded = false;
    boolean unmatched = false;
    int paths = 0;
    for (Iterator<String> rest = invocation.words().iterator(); rest.hasNext(); ) {
      String word = rest.next();
      CommandLine called = optionsEnded ? null : command.subcommands().get(word);
      if (called != null) {
        command = called.getCommandSpec();
        words.add(word);
      } else if (!optionsEnded && word.equals("/?")) {
        words.add("--help");
      } else if (optionsEnded || !word.startsWith("-") || word.equals("-")) {
        List<String> names = names(word);
        words.addAll(names);
        unmatched |= names.isEmpty();
        paths += names.size();
      } else {
        optionsEnded = word.equals("--");
        OptionSpec option = command.optionsMap().get(word);
        boolean takesValue = option != null && option.arity().max() > 0 && rest.hasNext();
        words.addAll(
            takesValue ? withValue(requireNonNull(option), word, rest.next()) : List.of(word));
      }
    }
    if (unmatched && (paths == 0 || !command.positionalParameters().get(0).isMultiValue())) {
      throw new Exit(Exit.UNREADABLE);
    }
    return words;
  }

  /** An option that takes files, and may be repeated, is repeated for each. */
  private List<String> withValue(OptionSpec option, String name, String value) throws Exit {
    boolean takesFiles = option.isMultiValue() && option.auxiliaryTypes()[0] == Path.class;
    List<String> values = takesFiles ? names(value) : List.of(value);
    if (values.isEmpty()) {
      throw new Exit(Exit.USAGE);
    }
    return values.stream().flatMap(each -> Stream.of(name, each)).toList();
  }

  private List<String> names(String word) {
    if (!isPattern(word)) {
      return List.of(word);
    }
    List<String> found = List.of("");
    // Each part keeps the separator after it.
    for (String part : word.split("(?<=[/\\\\])|(?<=^[A-Za-z]:)")) {
      found =
          found.stream()
              .flatMap(start -> matches(start, part).stream().map(start::concat))
              .toList();
    }
    List<String> names =
        found.stream()
            .filter(this::exists)
            .map(name -> name.startsWith("-") ? "./" + name : name)
            .toList();
    if (names.isEmpty()) {
      terminal.error(word + ": no file or folder matches");
    }
    return names;
  }

  private List<String> matches(String folder, String part) {
    if (!isPattern(part)) {
      return List.of(part);
    }
    String wanted = part.replaceFirst("[/\\\\]$", "");
    String separator = part.substring(wanted.length());
    Pattern pattern = pattern(wanted);
    try (Stream<Path> entries = Files.list(invocation.path(folder))) {
      return entries
          .filter(entry -> separator.isEmpty() || FileKind.isFolder(entry))
          .map(entry -> String.valueOf(entry.getFileName()))
          .filter(pattern.asMatchPredicate())
          .sorted()
          .map(name -> name + separator)
          .toList();
    } catch (NoSuchFileException | NotDirectoryException | InvalidPathException absent) {
      return List.of();
    } catch (IOException | UncheckedIOException failure) {
      terminal.error(folder + ": " + Causes.of(failure));
      return List.of();
    }
  }

  private boolean exists(String name) {
    try {
      return !Files.notExists(invocation.path(name), LinkOption.NOFOLLOW_LINKS);
    } catch (InvalidPathException invalid) {
      return false;
    }
  }

  static boolean isPattern(String word) {
    return word.contains("*") || word.contains("?");
  }

  /**
   * As in cmd.exe, case does not count, a name with no dot matches {@code name.*}, and only such a
   * one {@code name.}.
   */
  private static Pattern pattern(String wanted) {
    String regex =
        wanted
            .replaceFirst("\\.\\*?$", "")
            .codePoints()
            .mapToObj(c -> c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c)))
            .collect(joining());
    return Pattern.compile(
        "(?isu)"
            + (wanted.endsWith(".") ? "(?!.*\\.)" : "")
            + regex
            + (wanted.endsWith(".*") ? "(?:\\..*)?" : ""));
  }
}
