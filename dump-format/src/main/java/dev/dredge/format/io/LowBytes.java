package dev.dredge.format.io;

/**
 * Text for a loop that looks for ASCII. Java copies these bytes whole, but its characters one by
 * one.
 */
public final class LowBytes {
  private LowBytes() {}

  /** The low byte of each character, at the character's position. */
  @SuppressWarnings("deprecation") // For being no encoding, which is the point here.
  public static byte[] of(String text) {
    byte[] bytes = new byte[text.length()];
    text.getBytes(0, bytes.length, bytes, 0);
    return bytes;
  }
}
