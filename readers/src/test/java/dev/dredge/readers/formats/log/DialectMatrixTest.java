package dev.dredge.readers.formats.log;

import static dev.dredge.readers.Inputs.crash;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.format.Digest;
import dev.dredge.format.Samples;
import dev.dredge.format.model.Origin;
import dev.dredge.readers.Inputs;
import dev.dredge.readers.formats.log.debug.CallbackMessages;
import dev.dredge.readers.formats.log.draft.Dialect;
import dev.dredge.readers.formats.log.draft.Draft;
import dev.dredge.readers.formats.log.engine.Wicked;
import dev.dredge.readers.formats.log.line.LinePattern;
import dev.dredge.readers.formats.log.line.LogLine;
import dev.dredge.readers.formats.log.meaning.DeviceRestart;
import dev.dredge.readers.formats.log.meaning.FailureWords;
import dev.dredge.readers.formats.log.playbook.PlaybookEvents;
import dev.dredge.readers.formats.log.playbook.PlaybookLines;
import dev.dredge.readers.read.Extract;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DialectMatrixTest {
  static List<Class<?>> dialects() {
    return Dialects.ALL.stream()
        .<Class<?>>map(make -> make.apply(new Draft()).getClass())
        .distinct()
        .filter(
            type ->
                !List.of(
                        PlaybookLines.class,
                        PlaybookEvents.class,
                        DeviceRestart.class,
                        FailureWords.class)
                    .contains(type))
        .toList();
  }

  /** The dialects, and the classes in their packages that have patterns too. */
  static Stream<Class<?>> readers() throws IOException, ClassNotFoundException {
    List<Class<?>> readers = new ArrayList<>(dialects());
    for (String name : List.of("log.kernel", "log.windows", "log.rgd")) {
      try (Stream<Path> files =
          Files.list(Path.of("src/main/java/dev/dredge/readers/formats", name.split("\\.")))) {
        for (Path file : files.toList()) {
          if (Files.readString(file).contains("LinePattern.row(")) {
            readers.add(
                Class.forName(
                    "dev.dredge.readers.formats."
                        + name
                        + "."
                        + file.getFileName().toString().replace(".java", "")));
          }
        }
      }
    }
    return readers.stream().distinct();
  }

  @ParameterizedTest
  @MethodSource("readers")
  void everyPatternMatchesItsOwnSample(Class<?> dialect) throws IllegalAccessException {
    List<LinePattern> patterns = new ArrayList<>();
    for (Field field : dialect.getDeclaredFields()) {
      if (field.getType() == LinePattern.class) {
        field.setAccessible(true);
        patterns.add((LinePattern) field.get(null));
      }
    }

    assertThat(patterns).isNotEmpty().allMatch(pattern -> matches(pattern, pattern.sample()));
  }

  /**
   * Those that are meant to match what others have passed over are left out. Playbooks have a test
   * of their own.
   */
  @Test
  void sampleIsMatchedByItsOwnDialectOnly() {
    List<Dialect> known =
        Dialects.ALL.stream()
            .map(make -> make.apply(new Draft()))
            .filter(dialect -> !dialect.getClass().getPackageName().contains(".meaning"))
            .filter(
                dialect ->
                    !(dialect instanceof PlaybookLines
                        || dialect instanceof CallbackMessages
                        || dialect instanceof SecretLines))
            .toList();
    SoftAssertions softly = new SoftAssertions();
    for (Dialect owner : known) {
      for (LinePattern own : owner.patterns()) {
        softly
            .assertThat(known)
            .filteredOn(any -> any.patterns().stream().anyMatch(p -> matches(p, own.sample())))
            .as(own.sample())
            .containsExactly(owner);
      }
    }
    softly.assertAll();
  }

  @ParameterizedTest
  @MethodSource("dev.dredge.readers.Inputs#allLogs")
  void onlyAnUnknownLoggerCausesAWarning(String name) {
    assertThat(crash(Samples.log(name)).warnings().isEmpty()).isEqualTo(!name.equals("home-made"));
  }

  @Test
  void anyNumberOfDialectsCanBeListed() throws IOException {
    List<Function<Draft, Dialect>> many =
        new ArrayList<>(Collections.nCopies(500, (Function<Draft, Dialect>) Wicked::new));
    many.addAll(Dialects.ALL);
    String log = Samples.log("unreal");

    Extract read =
        new LogReader(many).read("game.log", new ByteArrayInputStream(log.getBytes(UTF_8)));

    assertThat(read.crashes()).map(Digest::of).containsExactly(Inputs.digest(log));
  }

  private static boolean matches(LinePattern pattern, String text) {
    return LogLine.of(text, Origin.line("sample", 1)).matches(pattern);
  }
}
