package dev.dredge.format.model;

import java.util.Locale;

/** The one spelling of addresses, handles and result codes: {@code 0x}, upper case, no padding. */
public final class Hex {
  private Hex() {}

  public static String of(long bits) {
    return "0x" + Long.toHexString(bits).toUpperCase(Locale.ROOT);
  }
}
