package dev.dredge.format.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The names of {@code D3D12_MESSAGE_ID}, for producers that give only the number or only the name.
 */
final class D3d12MessageIds {
  private static final Map<Long, String> NAMES = new HashMap<>();
  private static final Map<String, Long> NUMBERS = new HashMap<>();

  static {
    try (InputStream in =
        requireNonNull(D3d12MessageIds.class.getResourceAsStream("d3d12-message-ids.txt"))) {
      for (String line : new String(in.readAllBytes(), UTF_8).split("\n")) {
        String[] words = line.strip().split(" ");
        for (int i = 1; i < words.length && !line.startsWith("#"); i++) {
          long id = Long.parseLong(words[0]) + i - 1;
          NAMES.put(id, words[i]);
          NUMBERS.put(words[i], id);
        }
      }
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  private D3d12MessageIds() {}

  static @Nullable String name(long id) {
    return NAMES.get(id);
  }

  static @Nullable Long number(String name) {
    return NUMBERS.get(name);
  }
}
