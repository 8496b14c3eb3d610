package dev.dredge.format.privacy;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One way in which a secret shows. Its pattern is tried only where one of its keywords stands. */
final class SecretRule {
  /** Where the pattern begins, from the keyword. */
  enum Start {
    KEYWORD,
    WORD,
    LINE
  }

  private static final int REACH = 100;

  private final Start start;
  private final boolean knownByPlace;
  private final List<String> keywords;
  private final String regex;
  private volatile @Nullable Pattern compiled;

  /**
   * Takes a pattern whose one matching group is the secret.
   *
   * @param knownByPlace whether only a label or its place shows it, so that it must be remembered
   * @param keywords as {@link KeywordTable} takes them
   */
  SecretRule(Start start, boolean knownByPlace, List<String> keywords, String regex) {
    this.start = start;
    this.knownByPlace = knownByPlace;
    this.keywords = keywords;
    this.regex = regex;
  }

  boolean isKnownByPlace() {
    return knownByPlace;
  }

  List<String> keywords() {
    return keywords;
  }

  /** The secret that a keyword at this position belongs to; null if there is none. */
  @Nullable Span find(String text, int keyword) {
    int from = keyword;
    while (from > 0 && from > keyword - REACH && reachesBackOver(text.charAt(from - 1))) {
      from--;
    }
    Matcher match = pattern().matcher(text).region(from, text.length());
    if (match.useTransparentBounds(true).useAnchoringBounds(false).lookingAt()) {
      for (int group = 1; group <= match.groupCount(); group++) {
        if (match.start(group) >= 0) {
          return new Span(match.start(group), match.end(group));
        }
      }
    }
    return null;
  }

  private boolean reachesBackOver(char c) {
    return switch (start) {
      case KEYWORD -> false;
      case WORD -> Character.isLetterOrDigit(c) || "._%+-".indexOf(c) >= 0;
      case LINE -> c != '\n';
    };
  }

  /** Compiled on first use, since most runs need few of the rules. */
  private Pattern pattern() {
    Pattern pattern = compiled;
    if (pattern == null) {
      pattern = Pattern.compile(regex, Pattern.MULTILINE);
      compiled = pattern;
    }
    return pattern;
  }
}
