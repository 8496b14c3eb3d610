package dev.dredge.app.windows;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Splits a Windows command line by the rules of Microsoft's C runtime, with one exception. */
final class Words {
  private final String line;
  private final Predicate<String> isFolder;
  private int at;

  private Words(String line, Predicate<String> isFolder) {
    this.line = line;
    this.isFolder = isFolder;
  }

  /**
   * The exception is {@code "My Crashes\"}, as PowerShell completes a folder's name. By the rules
   * that quote is a letter, and the word runs on. Here it ends the word, if there is such a folder.
   */
  static List<String> of(String line, Predicate<String> isFolder) {
    Words reader = new Words(line, isFolder);
    List<String> words = new ArrayList<>();
    while (reader.at < line.length()) {
      if (reader.endsWord(reader.at)) {
        reader.at++;
      } else {
        words.add(reader.word());
      }
    }
    return words;
  }

  private String word() {
    StringBuilder word = new StringBuilder();
    boolean quoted = false;
    while (at < line.length() && (quoted || !endsWord(at))) {
      int backslashes = 0;
      for (; line.startsWith("\\", at); at++) {
        backslashes++;
      }
      if (!line.startsWith("\"", at)) {
        word.append(backslashes > 0 ? "\\".repeat(backslashes) : line.substring(at, ++at));
        continue;
      }
      at++;
      word.append("\\".repeat(backslashes / 2));
      if (backslashes == 1
          && quoted
          && endsWord(at)
          && !word.isEmpty()
          && isFolder.test(word + "\\")) {
        return word + "\\";
      } else if (backslashes % 2 == 1) {
        word.append('"');
      } else if (quoted && line.startsWith("\"", at)) {
        word.append(line.charAt(at++));
      } else {
        quoted = !quoted;
      }
    }
    return word.toString();
  }

  private boolean endsWord(int index) {
    return index == line.length() || line.charAt(index) == ' ' || line.charAt(index) == '\t';
  }
}
