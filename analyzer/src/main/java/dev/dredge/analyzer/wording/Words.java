package dev.dredge.analyzer.wording;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.io.Printable;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.EnumIds;
import dev.dredge.format.model.Hex;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.Shader;
import dev.dredge.format.model.Source;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Small pieces of English. The result is the same under every locale. */
public final class Words {
  private static final int LONGEST_NAME = 120;
  private static final List<String> UNITS = List.of("KiB", "MiB", "GiB", "TiB");

  private Words() {}

  /** "1,234". */
  public static String number(long value) {
    StringBuilder digits = new StringBuilder(Long.toString(value));
    for (int at = digits.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** "1 op", "12 ops", "2 crashes". */
  public static String count(long value, String noun) {
    return number(value) + " " + noun + (value == 1 ? "" : noun.endsWith("sh") ? "es" : "s");
  }

  /** "256 bytes", "64 KiB", "2.36 MiB". */
  public static String bytes(long value) {
    if (value < 1024) {
      return count(value, "byte");
    }
    double scaled = value / 1024.0;
    int unit = 0;
    for (; scaled >= 1024 && unit < UNITS.size() - 1; unit++) {
      scaled /= 1024;
    }
    int decimals = scaled < 10 ? 2 : scaled < 100 ? 1 : 0;
    return BigDecimal.valueOf(Math.round(scaled * Math.pow(10, decimals)), decimals)
            .stripTrailingZeros()
            .toPlainString()
        + " "
        + UNITS.get(unit);
  }

  /** "0.3 s", "31 s", "3 min 12 s", "17 h 45 min". */
  public static String span(Duration span) {
    long tenths = (Math.min(span.toSeconds(), 1L << 40) * 1_000 + span.toMillisPart() + 50) / 100;
    long seconds = (tenths + 5) / 10;
    if (tenths == 0) {
      return "under 0.1 s";
    } else if (tenths < 100) {
      return tenths / 10 + (tenths % 10 == 0 ? "" : "." + tenths % 10) + " s";
    } else if (seconds < 100) {
      return seconds + " s";
    }
    return seconds < 3_600
        ? seconds / 60 + " min" + (seconds % 60 == 0 ? "" : " " + seconds % 60 + " s")
        : seconds / 3_600 + " h" + (seconds / 60 % 60 == 0 ? "" : " " + seconds / 60 % 60 + " min");
  }

  /** "33%", or "under 1%". */
  public static String percent(long part, long whole) {
    long share = Math.round(100.0 * part / whole);
    return share == 0 && part > 0 ? "under 1%" : share + "%";
  }

  /** A name from a crash, short enough for a sentence. */
  public static String name(String name) {
    return Printable.line(Printable.clip(name, LONGEST_NAME));
  }

  public static String quoted(String name) {
    return "“" + name(name) + "”";
  }

  /** "a", "a and b", "a, b and c", and beyond {@code most}, "a, b and 3 more". */
  public static String list(List<String> items, int most) {
    List<String> shown = new ArrayList<>(items.subList(0, Math.min(most, items.size())));
    if (items.size() > most) {
      shown.add(number(items.size() - most) + " more");
    }
    int last = shown.size() - 1;
    return last < 1
        ? String.join("", shown)
        : String.join(", ", shown.subList(0, last)) + " and " + shown.get(last);
  }

  /** "Frame 7 › Shadows". Of a very deep path, the middle is left out. */
  public static String path(List<String> scopes) {
    StringJoiner path = new StringJoiner(" › ");
    for (int i = 0; i < scopes.size(); i++) {
      if (i < 4 || i >= scopes.size() - 8) {
        path.add(name(scopes.get(i)));
      } else if (i == 4) {
        path.add("…");
      }
    }
    return path.toString();
  }

  /** "2026-03-01 09:15:40", as the log gave it, or in UTC. */
  public static String time(Instant time) {
    LocalDateTime utc =
        LocalDateTime.ofEpochSecond(
            Math.max(0, Math.min(time.getEpochSecond(), 253_402_300_799L)), 0, ZoneOffset.UTC);
    return utc.toLocalDate() + " " + utc.toLocalTime() + (utc.getSecond() == 0 ? ":00" : "");
  }

  /** "2026-03-01 09:15". */
  public static String minute(Instant time) {
    return time(time).substring(0, "2026-03-01 09:15".length());
  }

  /** "2026-03-01". */
  public static String day(Instant time) {
    return time(time).substring(0, "2026-03-01".length());
  }

  /** "compute, Fog.hlsl line 12" or "pixel, hash 0x1F", as far as those are known. */
  public static String shader(Shader shader) {
    StringJoiner parts = new StringJoiner(", ").setEmptyValue("unknown");
    if (shader.stage() != null) {
      parts.add(of(shader.stage()));
    }
    if (shader.name() != null) {
      parts.add(name(shader.name()));
    }
    if (shader.entryPoint() != null) {
      parts.add("entry point " + name(shader.entryPoint()));
    }
    if (shader.file() != null) {
      parts.add(
          name(Source.shortName(shader.file()))
              + (shader.line() == null ? "" : " line " + shader.line()));
    }
    if (shader.hash() != null) {
      parts.add("hash " + Hex.of(shader.hash()));
    }
    return parts.toString();
  }

  /** "640 × 360 × 1, 900 KiB, destroyed", as far as those are known. */
  public static String resource(PageFault.Resource resource) {
    StringJoiner parts = new StringJoiner(", ").setEmptyValue("of unknown size");
    if (resource.width() != null && resource.height() == null) {
      parts.add("width " + resource.width());
    } else if (resource.width() != null) {
      parts.add(
          resource.width()
              + " × "
              + resource.height()
              + " × "
              + requireNonNullElse(resource.depth(), 1L));
    }
    if (resource.size() != null) {
      parts.add(bytes(resource.size()));
    }
    if (resource.destroyed() != null) {
      parts.add(resource.destroyed() ? "destroyed" : "not destroyed");
    }
    return parts.toString();
  }

  /**
   * "a buffer of 160 bytes" or "a 640 × 360 resource": what two faults on one resource share. Null
   * if unknown.
   */
  public static @Nullable String shape(PageFault.Resource resource) {
    Long width = resource.width();
    Long size = resource.size();
    long height = requireNonNullElse(resource.height(), 1L);
    long depth = requireNonNullElse(resource.depth(), 1L);
    if (width == null || width == 0) {
      return size == null || size == 0 ? null : "a resource of " + bytes(size);
    }
    // A buffer's width is its size, which is then rounded up. With no height, it must be very near.
    boolean buffer =
        height == 1
            && depth == 1
            && size != null
            && size >= width
            && size - width < (resource.height() == null ? 256 : 1 << 16);
    if (!buffer && resource.height() == null) {
      return "a resource of width " + width;
    }
    return buffer
        ? "a buffer of " + (width < 1 << 20 ? count(width, "byte") : bytes(width))
        : "a resource of " + width + " × " + height + (depth == 1 ? "" : " × " + depth);
  }

  public static String capitalised(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  /** "not started" for {@code NOT_STARTED}. */
  public static String of(Enum<?> constant) {
    return EnumIds.of(constant).replace('-', ' ');
  }

  /** The names of a message's objects that its text does not give; null if there are none. */
  public static @Nullable String objectsOf(DebugMessage message) {
    List<String> names =
        message.objects().stream()
            .map(DebugMessage.NamedObject::name)
            .filter(Objects::nonNull)
            .filter(name -> !message.text().contains(name))
            .distinct()
            .map(Words::quoted)
            .toList();
    return names.isEmpty() ? null : "It names " + list(names, 4) + ".";
  }
}
