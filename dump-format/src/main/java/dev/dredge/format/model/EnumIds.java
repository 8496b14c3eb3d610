package dev.dredge.format.model;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Enum constants as files and reports spell them: {@code NOT_STARTED} is "not-started". */
public final class EnumIds {
  private EnumIds() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The constant with this spelling in any case, or null. */
  public static <E extends Enum<E>> @Nullable E parse(Class<E> type, @Nullable String id) {
    String name = id == null ? "" : id.replace('-', '_').replace(' ', '_');
    for (E constant : type.getEnumConstants()) {
      if (constant.name().equalsIgnoreCase(name)) {
        return constant;
      }
    }
    return null;
  }
}
