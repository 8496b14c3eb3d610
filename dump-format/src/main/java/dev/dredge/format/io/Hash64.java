package dev.dredge.format.io;

import org.jspecify.annotations.Nullable;

/**
 * A quick hash of 64 bits, since 32 would collide in an inbox of ordinary size. Notes store its
 * values, so they must never change.
 */
public final class Hash64 {
  private long value = 0xCBF29CE484222325L;

  public Hash64 add(long number) {
    value = mix(value, number);
    return this;
  }

  /** Adds the item's {@code toString()}. */
  public Hash64 add(@Nullable Object item) {
    String text = String.valueOf(item);
    long hash = value;
    for (int i = 0; i < text.length(); i++) {
      hash = mix(hash, text.charAt(i));
    }
    value = mix(hash, text.length());
    return this;
  }

  public long value() {
    return value;
  }

  private static long mix(long hash, long number) {
    long product = (hash ^ number) * 0x9E3779B97F4A7C15L;
    return product ^ product >>> 32;
  }
}
