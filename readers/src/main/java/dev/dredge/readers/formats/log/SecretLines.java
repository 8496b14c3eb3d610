package dev.dredge.readers.formats.log;

import dev.dredge.format.privacy.Secrets;
import dev.dredge.readers.formats.log.draft.Dialect;
import dev.dredge.readers.formats.log.draft.Draft;
import dev.dredge.readers.formats.log.line.LinePattern;
import dev.dredge.readers.formats.log.line.LogLine;
import dev.dredge.readers.formats.log.scan.KeywordFinder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Has the lines read that may label a secret, however far from the failure, so that its value is
 * known where it recurs. Reading a line is what notes its secrets, so this takes none.
 */
final class SecretLines extends Dialect {
  /** A log that labels a user in every line would otherwise be decoded whole. */
  private static final int MOST_LINES = 5_000;

  /** Most logs are full of these words, so they are searched for only with a sign after them. */
  private static final Set<String> EVERYDAY = Set.of("server", "machine", "login", "email");

  /** Even with a sign, these are too common. */
  private static final Set<String> TOO_COMMON = Set.of("session", "name=", "linux ", "darwin ");

  private static final String VALUE_STARTS = "abcdefghijklmnopqrstuvwxyz0123456789 \"':=+/_-";
  private static final String BETWEEN = " _-s";
  private static final String SIGNS = "=:\"";
  private static final String AFTER = SIGNS + "' _>";
  private static final LinePattern LABEL = LinePattern.line("-AUTH_PASSWORD=x", "", keywords());

  private int lines;

  SecretLines(Draft draft) {
    super(draft, LABEL);
  }

  @Override
  protected boolean read(LogLine line) {
    lines++;
    return false;
  }

  @Override
  protected boolean isAwake() {
    return lines < MOST_LINES;
  }

  /** A label that is too short to be searched for is taken with what may follow it. */
  private static String[] keywords() {
    List<String> keywords =
        new ArrayList<>(List.of("http://", "https://", ": user: ", "ticket=", "ticket:"));
    for (String label : Secrets.labels()) {
      if (label.length() >= KeywordFinder.SHORTEST - 2
          && Character.isLetter(label.charAt(0))
          && !TOO_COMMON.contains(label)) {
        String value = label.length() < KeywordFinder.SHORTEST - 1 ? "(" : "";
        String after =
            EVERYDAY.contains(label) ? "!" : label.length() < KeywordFinder.SHORTEST ? ")" : "";
        spellOut(label + after + value, keywords);
      }
    }
    return keywords.toArray(new String[0]);
  }

  /** Writes out each choice for the marks in a label. */
  private static void spellOut(String label, List<String> keywords) {
    for (int at = 0; at < label.length(); at++) {
      String choices =
          switch (label.charAt(at)) {
            case '(' -> VALUE_STARTS;
            case '*' -> BETWEEN;
            case ')' -> AFTER;
            case '!' -> SIGNS;
            default -> "";
          };
      for (int i = 0; i < choices.length(); i++) {
        spellOut(label.substring(0, at) + choices.charAt(i) + label.substring(at + 1), keywords);
      }
      if (!choices.isEmpty()) {
        return;
      }
    }
    keywords.add(label);
  }
}
