package dev.dredge.format.model;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names of a {@code d3d12.h} enum, found by number or by any spelling that a log uses. */
final class EnumNames {
  private final String prefix;
  private final Map<Integer, String> friendly = new HashMap<>();
  private final Map<Integer, String> official = new HashMap<>();
  private final Map<String, Integer> codes = new HashMap<>();

  /**
   * @param table names separated by spaces and numbered in order. {@code 34=} before a name sets
   *     the number, and an underscore stands where the header has one.
   */
  EnumNames(String prefix, String table) {
    this.prefix = letters(prefix);
    int code = 0;
    for (String entry : table.split(" ")) {
      int equals = entry.indexOf('=');
      if (equals > 0) {
        code = Integer.parseInt(entry.substring(0, equals));
      }
      String name = entry.substring(equals + 1);
      friendly.put(code, name.replace("_", ""));
      official.put(code, name.toUpperCase(Locale.ROOT));
      codes.put(letters(name), code++);
    }
  }

  String official(int code) {
    return official.getOrDefault(code, Integer.toUnsignedString(code));
  }

  @Nullable String friendly(int code) {
    return friendly.get(code);
  }

  @Nullable Integer code(String spelling) {
    String name = letters(spelling);
    return codes.get(name.startsWith(prefix) ? name.substring(prefix.length()) : name);
  }

  boolean beginsAnother(int code) {
    String name = official(code);
    return official.values().stream()
        .anyMatch(other -> other.startsWith(name) && !other.equals(name));
  }

  private static String letters(String text) {
    return text.replace("_", "").replace(" ", "").toUpperCase(Locale.ROOT);
  }
}
