package dev.dredge.format.model;

/**
 * A GPU virtual address. It is unsigned, and reported as recorded but compared by its low 48 bits,
 * because some producers sign-extend the top and others do not.
 */
public record GpuAddress(long bits) {
  private static final long SIGNIFICANT_BITS = (1L << 48) - 1;

  /** Parses hexadecimal digits, with or without {@code 0x}. */
  public static GpuAddress parseHex(String text) {
    boolean prefixed = text.startsWith("0x") || text.startsWith("0X");
    return new GpuAddress(Long.parseUnsignedLong(prefixed ? text.substring(2) : text, 16));
  }

  /** The place in the address space: never negative, so it can be compared and subtracted. */
  public long position() {
    return bits & SIGNIFICANT_BITS;
  }

  public boolean isZero() {
    return position() == 0;
  }

  @Override
  public String toString() {
    return Hex.of(bits);
  }
}
