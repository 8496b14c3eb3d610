package dev.dredge.format.io;

import java.util.regex.Matcher;

/**
 * Text that a regular expression may read only so often, so that no long line can stall a match.
 */
public final class BoundedText implements CharSequence {
  private static final int HARMLESS_LENGTH = 300;

  private static final class ExhaustedException extends RuntimeException {
    ExhaustedException() {
      super(null, null, false, false);
    }
  }

  private final String text;
  private long readsLeft;

  private BoundedText(String text, long reads) {
    this.text = text;
    readsLeft = reads;
  }

  /** For one of Dredge's own patterns, none of which can be slow on a short text. */
  public static CharSequence of(String text) {
    return text.length() <= HARMLESS_LENGTH ? text : always(text);
  }

  /** For any pattern at all. */
  public static BoundedText always(String text) {
    return within(text, 100_000 + 40L * text.length());
  }

  public static BoundedText within(String text, long reads) {
    return new BoundedText(text, reads);
  }

  /** Negative once a match has been given up. */
  public long readsLeft() {
    return readsLeft;
  }

  /** Matches the whole text, and gives up as {@link #find} does. */
  public static boolean matches(Matcher matcher) {
    try {
      return matcher.matches();
    } catch (ExhaustedException | StackOverflowError tooLong) {
      return false;
    }
  }

  /**
   * Finds the next match; a search that runs out of reads, or of stack in a repeated group, has
   * found none.
   */
  public static boolean find(Matcher matcher) {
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
