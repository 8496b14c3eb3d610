package dev.dredge.format.playbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.format.json.Fields;
import dev.dredge.format.json.JsonCursor;
import dev.dredge.format.json.TrustedJson;
import dev.dredge.format.log.LinePattern;
import dev.dredge.format.log.LogLine;
import dev.dredge.format.log.LogReader;
import dev.dredge.format.log.PlaybookLines;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.Extract;
import dev.dredge.format.model.Origin;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlaybooksTest {
  static List<Playbook> playbooks() {
    return Playbooks.all();
  }

  @Test
  void everyFileIsListedAndOnlyThoseListedWithLinesHaveAny() throws IOException {
    try (Stream<Path> files =
        Files.list(Path.of("src/main/resources/dev/dredge/format/playbook"))) {
      assertThat(Playbooks.all())
          .map(playbook -> playbook.id() + ".json")
          .containsExactlyInAnyOrderElementsOf(
              files.map(file -> file.getFileName().toString()).toList());
    }
    assertThat(Playbooks.all())
        .filteredOn(playbook -> !playbook.lines().isEmpty() || !playbook.signs().isEmpty())
        .isEqualTo(Playbooks.withLines());
  }

  @ParameterizedTest
  @MethodSource("playbooks")
  void everySampleMatchesItsPatternAndNoOtherPlaybooks(Playbook playbook) {
    for (LineRule rule :
        Stream.concat(playbook.lines().stream(), playbook.signs().stream()).toList()) {
      assertThat(rule.keywords()).as(rule.sample()).isNotEmpty();
      assertThat(matches(rule, rule.sample())).as(rule.sample()).isTrue();
      assertThat(rule.rows()).allMatch(row -> matches(row, row.sample()));
    }
    for (LineRule rule : playbook.lines()) {
      assertThat(Playbooks.all())
          .filteredOn(any -> any.lines().stream().anyMatch(other -> matches(other, rule.sample())))
          .as(rule.sample())
          .containsExactly(playbook);
    }
    assertThat(
            List.of(
                playbook.wrappers(), playbook.titles(), playbook.weakQueues(), playbook.noise()))
        .noneMatch(patterns -> patterns.match("\0"));
  }

  @ParameterizedTest
  @MethodSource("playbooks")
  void everySampleCanBeApplied(Playbook playbook) throws IOException {
    LogReader reader = new LogReader(List.of(PlaybookLines.facts(playbook)));
    for (LineRule rule : playbook.lines()) {
      Extract read =
          reader.read("a.log", new ByteArrayInputStream((rule.sample() + "\n").getBytes(UTF_8)));
      Crash crash = read.crashes().isEmpty() ? read.context() : read.crashes().get(0);

      assertThat(crash.sources().get(0).lines()).as(rule.sample()).hasSize(1);
      assertThat(crash.facts().keySet()).as(rule.sample()).containsAll(rule.facts().keySet());
    }
  }

  @Test
  void everyEventsSampleMatchesItsPattern() {
    assertThat(Playbooks.get("unreal").leadUp())
        .isNotEmpty()
        .allMatch(
            rule ->
                LogLine.of(rule.sample(), Origin.line("sample", 1))
                    .matches(
                        LinePattern.line(
                            rule.sample(), rule.match(), rule.keywords().toArray(new String[0]))));
  }

  @Test
  void everySwitchOfAFeatureIsReadFromTheLog() throws IOException {
    Playbook unreal = Playbooks.get("unreal");
    List<String> names =
        Stream.concat(
                unreal.features().stream().flatMap(feature -> feature.off().stream()),
                unreal.switches().stream().flatMap(known -> known.offWhen().stream()))
            .flatMap(set -> Switches.parts(set).stream())
            .map(Switches::name)
            .distinct()
            .toList();
    String log =
        names.stream().map(name -> "LogConfig: Set CVar [[" + name + ":0]]\n").collect(joining());

    Extract read =
        new LogReader(List.of(PlaybookLines.facts(unreal)))
            .read("a.log", new ByteArrayInputStream(log.getBytes(UTF_8)));

    assertThat(read.context().settings()).hasSameSizeAs(names);
  }

  private static boolean matches(LineRule rule, String text) {
    return LogLine.of(text, Origin.line("sample", 1))
        .matches(
            LinePattern.line(rule.sample(), rule.match(), rule.keywords().toArray(new String[0])));
  }

  @ParameterizedTest
  @MethodSource("playbooks")
  void quickReaderGivesWhatJacksonDoes(Playbook playbook) throws IOException {
    String text =
        Files.readString(
            Path.of("src/main/resources/dev/dredge/format/playbook", playbook.id() + ".json"));

    assertThat(plain(TrustedJson.read("a", text))).isEqualTo(plain(JsonCursor.whole("a", text)));
  }

  private static Object plain(Object value) {
    if (value instanceof Fields fields) {
      return fields.names().stream()
          .map(name -> Map.entry(name, plain(fields.get(name, Object.class, ""))))
          .toList();
    }
    return value instanceof Object[] items
        ? Stream.of(items).map(PlaybooksTest::plain).toList()
        : value;
  }
}
