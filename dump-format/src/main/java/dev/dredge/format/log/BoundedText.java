package dev.dredge.format.log;

import java.util.regex.Matcher;

/**
 * Text that a regular expression may read only so often, so that no long line can stall a match.
 */
final class BoundedText implements CharSequence {
  private static final int HARMLESS_LENGTH = 300;

  private static final class ExhaustedException extends RuntimeException {
    ExhaustedException() {
      super(null, null, false, false);
    }
  }

  private final String text;
  private long readsLeft;

  private BoundedText(String text) {
    this.text = text;
    readsLeft = 100_000 + 40L * text.length();
  }

  static CharSequence of(String text) {
    return text.length() <= HARMLESS_LENGTH ? text : new BoundedText(text);
  }

  /**
   * Finds the next match; a search that runs out of reads, or of stack in a repeated group, has
   * found none.
   */
  static boolean find(Matcher matcher) {
    try {
      return matcher.find();
    } catch (ExhaustedException | StackOverflowError tooLong) {
      return false;
    }
  }

  @Override
  public char charAt(int index) {
    if (--readsLeft < 0) {
      throw new ExhaustedException();
    }
    return text.charAt(index);
  }

  @Override
  public int length() {
    return text.length();
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return text.substring(start, end);
  }

  @Override
  public String toString() {
    return text;
  }
}
