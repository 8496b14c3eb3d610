package dev.dredge.format.playbook;

import dev.dredge.format.io.BoundedText;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Alternative regular expressions. They are compiled on first use, since most runs need few. */
public final class Patterns {
  private final List<String> alternatives;
  private volatile @Nullable Pattern compiled;

  Patterns(List<String> alternatives) {
    this.alternatives = List.copyOf(alternatives);
  }

  public boolean isEmpty() {
    return alternatives.isEmpty();
  }

  /** Whether one of them matches the whole text. */
  public boolean match(String text) {
    return !alternatives.isEmpty() && BoundedText.matches(matcher(text));
  }

  /** Whether one of them is found in the text. */
  public boolean occurIn(String text) {
    return !alternatives.isEmpty() && BoundedText.find(matcher(text));
  }

  /** The first group of the one that matches the whole text; the text itself if none does. */
  public String reduce(String text) {
    if (alternatives.isEmpty()) {
      return text;
    }
    Matcher matcher = matcher(text);
    for (int group = BoundedText.matches(matcher) ? 1 : Integer.MAX_VALUE;
        group <= matcher.groupCount();
        group++) {
      if (matcher.group(group) != null) {
        return matcher.group(group);
      }
    }
    return text;
  }

  /** All of them as one. */
  public String regex() {
    return "(?:" + String.join(")|(?:", alternatives) + ")";
  }

  private Matcher matcher(String text) {
    return pattern().matcher(BoundedText.always(text));
  }

  Pattern pattern() {
    Pattern pattern = compiled;
    if (pattern == null) {
      pattern = Pattern.compile(regex(), Pattern.DOTALL);
      compiled = pattern;
    }
    return pattern;
  }
}
