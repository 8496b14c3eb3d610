package dev.dredge.format.model;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An HRESULT, or Vulkan's result for a lost device. Any value is kept, named or not. */
public record ErrorCode(int value) {
  public static final ErrorCode INVALID_CALL = new ErrorCode(0x887A0001);
  public static final ErrorCode DEVICE_REMOVED = new ErrorCode(0x887A0005);
  public static final ErrorCode DEVICE_HUNG = new ErrorCode(0x887A0006);
  public static final ErrorCode DEVICE_RESET = new ErrorCode(0x887A0007);
  public static final ErrorCode DRIVER_INTERNAL_ERROR = new ErrorCode(0x887A0020);
  public static final ErrorCode ACCESS_DENIED = new ErrorCode(0x887A002B);
  public static final ErrorCode OUT_OF_MEMORY = new ErrorCode(0x8007000E);
  public static final ErrorCode VULKAN_DEVICE_LOST = new ErrorCode(-4);

  private static final Map<Integer, String> NAMES =
      Map.of(
          INVALID_CALL.value,
          "DXGI_ERROR_INVALID_CALL",
          DEVICE_REMOVED.value,
          "DXGI_ERROR_DEVICE_REMOVED",
          DEVICE_HUNG.value,
          "DXGI_ERROR_DEVICE_HUNG",
          DEVICE_RESET.value,
          "DXGI_ERROR_DEVICE_RESET",
          DRIVER_INTERNAL_ERROR.value,
          "DXGI_ERROR_DRIVER_INTERNAL_ERROR",
          ACCESS_DENIED.value,
          "DXGI_ERROR_ACCESS_DENIED",
          OUT_OF_MEMORY.value,
          "E_OUTOFMEMORY",
          0x80070057,
          "E_INVALIDARG",
          0x80004005,
          "E_FAIL",
          VULKAN_DEVICE_LOST.value,
          "VK_ERROR_DEVICE_LOST");

  /**
   * Reads a failure in any spelling that logs use: a name with or without {@code DXGI_ERROR_}, hex
   * with or without {@code 0x}, or a signed or unsigned decimal.
   *
   * @return null for anything else, success codes included
   */
  public static @Nullable ErrorCode parse(String text) {
    String word = text.strip().toUpperCase(Locale.ROOT);
    for (Map.Entry<Integer, String> known : NAMES.entrySet()) {
      if (known.getValue().equals(word) || known.getValue().equals("DXGI_ERROR_" + word)) {
        return new ErrorCode(known.getKey());
      }
    }
    try {
      long number;
      if (word.startsWith("0X")) {
        number = Long.parseUnsignedLong(word.substring(2), 16);
      } else {
        number = Long.parseLong(word, word.length() == 8 && word.charAt(0) != '-' ? 16 : 10);
      }
      boolean fits = number == (int) number || number >>> 32 == 0;
      return fits && (int) number < 0 ? new ErrorCode((int) number) : null;
    } catch (NumberFormatException notANumber) {
      return null;
    }
  }

  public @Nullable String name() {
    return NAMES.get(value);
  }

  /** The HRESULT in hex; null for Vulkan's result, which is none. */
  public @Nullable String hresult() {
    return is(VULKAN_DEVICE_LOST) ? null : Hex.of(Integer.toUnsignedLong(value));
  }

  public boolean is(ErrorCode other) {
    return value == other.value;
  }

  /** Whether any call that returns this code has lost its device. */
  public boolean provesRemoval() {
    return is(DEVICE_REMOVED)
        || is(DEVICE_HUNG)
        || is(DEVICE_RESET)
        || is(DRIVER_INTERNAL_ERROR)
        || is(VULKAN_DEVICE_LOST);
  }

  /** The name without its {@code DXGI_ERROR_} prefix, or else the number. */
  public String shortName() {
    return toString().replace("DXGI_ERROR_", "");
  }

  @Override
  public String toString() {
    return NAMES.getOrDefault(value, Hex.of(Integer.toUnsignedLong(value)));
  }
}
