package dev.dredge.readers.formats.log.playbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.dredge.format.io.UnreadableException;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.EnumIds;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Event;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.Machine;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.Producer;
import dev.dredge.format.model.Signal;
import dev.dredge.format.playbook.Circumstance;
import dev.dredge.format.playbook.LineRule;
import dev.dredge.format.playbook.PatternCheck;
import dev.dredge.format.playbook.Playbook;
import dev.dredge.format.playbook.Studio;
import dev.dredge.format.playbook.Topic;
import dev.dredge.readers.Intake;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.join.Reading;
import dev.dredge.readers.read.DumpOptions;
import dev.dredge.readers.read.ReadOptions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudioTest {
  private static final Path FROZEN = Path.of("src/test/resources/playbooks/version-1.json");
  private static final Path SCHEMA =
      Path.of("../dump-format/src/main/schema/playbook-v1.schema.json");

  @TempDir Path folder;

  private Studio studio(String fields) throws IOException {
    return Studio.read(
        List.of(
            Files.writeString(
                folder.resolve("ours.json"),
                ("{'version': 1, 'name': 'Keel',\n\n" + fields + "}").replace('\'', '"'))));
  }

  private Reading read(Studio studio, String log) throws IOException {
    return Intake.read(
        List.of(Files.writeString(folder.resolve("game.log"), log)),
        new ReadOptions(DumpOptions.DEFAULT, studio),
        new Progress());
  }

  @Test
  void frozenVersionOneStillTeachesALogger() throws IOException {
    String log =
        "2026-03-01 09:00:00 LogHarbor: Weather changes to hail\n2026-03-01 09:00:04 LogHarbor: Watchdog gave up in Water > Foam (code 0x887A0006)\n";
    Crash crash = read(Studio.read(List.of(FROZEN)), log).crashes().get(0);

    assertThat(crash.removedWith(ErrorCode.DEVICE_HUNG)).isTrue();
    assertThat(crash.markerTrees().get(0).markers())
        .map(MarkerTree.Marker::name)
        .containsExactly("Water", "Foam");
    assertThat(crash.leadUp())
        .map(Event::name, Event::leadWithin)
        .containsExactly(tuple("the weather changed to hail", Duration.ofSeconds(10)));
    assertThat(crash.warnings()).isEmpty();
  }

  @Test
  void schemaTakesTheSamplesAndKnowsEveryConstant() throws IOException {
    String text = Files.readString(SCHEMA);
    var schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12).getSchema(text);

    for (Path sample : List.of(FROZEN, Path.of("../docs/harbor.playbook.json"))) {
      assertThat(schema.validate(Files.readString(sample), InputFormat.JSON)).isEmpty();
      assertThat(Studio.read(List.of(sample)).playbooks()).hasSize(1);
    }
    assertThat(
            schema.validate("{\"version\": 1, \"name\": \"a\", \"feature\": []}", InputFormat.JSON))
        .isNotEmpty();
    Stream.<Enum<?>[]>of(
            Topic.values(),
            Event.Kind.values(),
            Signal.Kind.values(),
            LineRule.Effect.values(),
            Circumstance.values())
        .flatMap(Stream::of)
        .forEach(constant -> assertThat(text).contains('"' + EnumIds.of(constant) + '"'));
  }

  @Test
  void engineOfTheStudiosOwnIsNamedWithItsVersion() throws IOException {
    Studio studio =
        studio(
            """
        'role': 'engine', 'lines': [
        {'sample': 'Keel build 2.1', 'match': 'Keel build (.+)', 'keywords': ['Keel build'], 'says': {'version': '$1'}},
        {'sample': 'kaboom at 0x1000', 'match': 'kaboom at (.+)', 'keywords': ['kaboom at'], 'says': {'fault': '$1', 'signal': 'page-fault'}}]""");

    Crash crash =
        read(studio, "Keel build 3.2\nkaboom at nowhere\nkaboom at 0x7000\n").crashes().get(0);

    assertThat(crash.fact(Fact.Key.ENGINE)).isEqualTo("Keel 3.2");
    assertThat(crash.pageFault().address()).hasToString("0x7000");
    assertThat(studio.about(crash.producer())).isEqualTo(studio.playbooks());
    assertThat(studio.about(new Producer("unity", null)))
        .map(Playbook::id)
        .containsExactly("unity");
  }

  @Test
  void lineThatNamesTheMachineIsKeptWithoutTheName() throws IOException {
    Studio studio =
        studio(
            "'lines': [{'sample': 'running on A', 'match': 'running on (.+)', 'keywords': 'running on', 'says': {'machine-name': '$1'}}]");

    Crash crash =
        read(studio, "running on BENCH-07\nPresent failed: DXGI_ERROR_DEVICE_REMOVED\n")
            .crashes()
            .get(0);

    assertThat(crash.sources().get(0).lines().get(0).text()).isEqualTo("running on <hidden>");
    assertThat(crash.machine()).isEqualTo(Machine.named("BENCH-07"));
  }

  @Test
  void fileSavedAsUtf16IsRead() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("wide.json"), Files.readString(FROZEN), StandardCharsets.UTF_16);

    assertThat(Studio.read(List.of(file)).playbooks())
        .map(Playbook::name)
        .containsExactly("Harbor");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "'advice': [{'on': ['luck']}] # unknown value \"luck\"",
        "'advice': [{'on': 'log', 'since': 5.1}] # a version in quotes",
        "'advice': [{'on': 'log', 'since': '2.x'}] # must be a version",
        "'wrappers': [''] # 1 to 1,000",
        "'feature': [] # \"feature\" is unknown",
        "'features': [{'name': 'fog', 'markers': 'Fog', 'off': 'fog'}] # must be like",
        "'features': [{'markers': 'Fog'}] # \"name\" is missing",
        "'features': [{'name': 'a'},] # not valid JSON",
        "'name': 'again' # is given twice",
        "'builtOn': 'keel' # an engine that Dredge knows",
        "'wrappers': ['(Frame'] # no regular expression",
        "'wrappers': ['(a*)*'] # can match nothing",
        "'wrappers': ['(a?|b?)'] # can both match nothing",
        "'wrappers': ['(?<=a)b'] # looks behind",
        "'known': [{'title': 'a', 'if': {}}] # would match every crash",
        "'known': [{'title': 'a', 'link': 'javascript:x', 'if': {'pass': 'a'}}] # http or https",
        "'lines': [{'sample': 'one line', 'match': 'two', 'keywords': 'one line'}] # does not match",
        "'lines': [{'sample': 'one line', 'match': 'one', 'keywords': 'one'}] # 7 or more",
        "'lines': [{'sample': 'one line', 'match': 'one', 'keywords': 'another'}] # some text of the sample",
        "'lines': [{'sample': 'one line', 'match': 'one', 'keywords': 'one line', 'says': {'gpu': '$1'}}] # no such group",
        "'lines': [{'sample': 'one line', 'match': 'one', 'keywords': 'one line', 'says': {'mood': 'x'}}] # \"mood\" is unknown",
        "'lines': [{'sample': 'one line', 'match': 'one', 'keywords': 'one line', 'says': {'signal': 'x'}}] # unknown value",
        "'leadUp': [{'sample': 'one line', 'match': 'one', 'keywords': 'one line'}] # \"name\" is missing"
      })
  void mistakeIsRefusedByItsLine(String fields, String problem) {
    assertThatThrownBy(() -> studio(fields))
        .isInstanceOf(UnreadableException.class)
        .hasMessageContainingAll("ours.json, line 3", problem);
  }

  @Test
  void patternThatWouldNeverEndIsGivenUpWithAWarning() throws IOException {
    Studio studio =
        studio(
            "'wrappers': ['(.*a){30}!'], 'lines': [{'sample': 'slow line: "
                + "a".repeat(12)
                + "!', 'match': ': (.*a){12}!', 'keywords': 'slow line'}]");

    Crash crash =
        read(
                studio,
                ("slow line: " + "a".repeat(200) + "\n").repeat(2_000)
                    + "Present failed: DXGI_ERROR_DEVICE_REMOVED\n")
            .crashes()
            .get(0);

    assertThat(crash.warnings()).filteredOn(warning -> warning.contains("too slow")).hasSize(1);
    assertThat(studio.playbooks().get(0).wrappers().match("a".repeat(200))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(?i)lost: (\\w+)(?: at (0x\\p{XDigit}+))?$",
        "[]a[b-c]\\]]+|x{0,3}",
        "(?<name>a|)b\\{",
        "^(?!no)\\s*(.*?)\\b"
      })
  void everydayPatternsPassTheCheck(String regex) {
    assertThat(PatternCheck.compile(regex).pattern()).isEqualTo(regex);
  }
}
