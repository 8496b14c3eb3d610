package dev.dredge.format.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CrashTextsTest {
  /** They must stay true, to find a file again. */
  private static final Set<String> NAMES = Set.of("Origin.file", "Source.name");

  /** A text that is added to the model fails this, until its secrets are hidden too. */
  @Test
  void everyTextOfTheModelIsMappedButTheNamesOfFiles() throws ReflectiveOperationException {
    Crash crash = (Crash) filled(Crash.class, "before");

    Crash mapped =
        CrashTexts.map(crash, text -> "after", (name, value) -> "after", line -> "after");

    assertThat(mapped).isEqualTo(filled(Crash.class, "after")).isNotEqualTo(crash);
    assertThat(CrashTexts.map(crash, text -> text, (name, value) -> value, line -> line))
        .isSameAs(crash);
  }

  private static Object filled(Type type, String text) throws ReflectiveOperationException {
    if (type instanceof ParameterizedType generic) {
      Type[] parts = generic.getActualTypeArguments();
      Object first = filled(parts[0], text);
      return parts.length == 2
          ? Map.of(first, filled(parts[1], text))
          : generic.getRawType() == Set.class ? Set.of(first) : List.of(first);
    }
    Class<?> kind = (Class<?>) type;
    if (!kind.isRecord()) {
      return kind.isEnum() ? kind.getEnumConstants()[0] : plain(kind, text);
    }
    List<Object> values = new ArrayList<>();
    for (RecordComponent part : kind.getRecordComponents()) {
      values.add(
          filled(
              part.getGenericType(),
              NAMES.contains(kind.getSimpleName() + "." + part.getName()) ? "name" : text));
    }
    return kind.getDeclaredConstructor(
            Stream.of(kind.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new))
        .newInstance(values.toArray());
  }

  private static Object plain(Class<?> kind, String text) {
    return switch (kind.getSimpleName()) {
      case "String" -> text;
      case "long", "Long" -> 1L;
      case "int", "Integer" -> 1;
      case "boolean", "Boolean" -> true;
      case "Instant" -> Instant.EPOCH;
      case "Duration" -> Duration.ZERO;
      case "OpSequence" -> new OpSequence.Builder().build();
      case "Contexts" -> new Contexts.Builder().add(1, text).build();
      default -> throw new AssertionError(kind);
    };
  }
}
