package dev.dredge.readers.repair;

import static dev.dredge.readers.Inputs.crash;
import static dev.dredge.readers.Inputs.only;
import static dev.dredge.readers.Inputs.read;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.dredge.format.Digest;
import dev.dredge.format.Samples;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Signal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What a build server, a container, a tracker or grep puts around lines changes nothing that is
 * read.
 */
class WrappedLinesTest {
  private static final Map<String, BiFunction<Integer, String, String>> WRAPPERS =
      Map.of(
          "build server", (number, line) -> "2026-04-02T10:12:44.1200000Z " + line,
          "job and step",
              (number, line) -> "test\tRun the game\t2026-04-02T10:12:44.1200000Z " + line,
          "clock", (number, line) -> "[10:12:44] " + line,
          "service", (number, line) -> "game-1  | " + line,
          "build pane", (number, line) -> "2>  " + line,
          "grep", (number, line) -> number + (number % 3 == 0 ? ":" : "-") + line,
          "container",
              (number, line) ->
                  "{\"log\":"
                      + quoted(line + "\n")
                      + ",\"stream\":\"stdout\",\"time\":\"2026-04-02T10:12:40.1Z\"}",
          "logger",
              (number, line) ->
                  "{\"ts\": 1775124760.5, \"frame\": "
                      + number
                      + ", \"app\": \"harbor\", \"fields\": {\"message\": "
                      + quoted(line)
                      + "}}",
          "tracker", (number, line) -> line + "<br />");

  @ParameterizedTest
  @ValueSource(strings = {"engines", "messages", "tools", "linux", "../../sample-dumps"})
  void everyTextFormatIsReadUnderEveryWrapper(String group) throws IOException {
    SoftAssertions softly = new SoftAssertions();
    try (Stream<Path> files = Files.list(Path.of("../golden/inputs", group))) {
      for (Path file :
          files
              .filter(any -> any.toString().matches(".*\\.(?:log|txt|json|yaml|dred|runtime-xml)"))
              .toList()) {
        List<String> lines = Files.readString(file).replace("\uFEFF", "").lines().toList();
        List<List<String>> plain = digests(String.join("\n", lines) + "\n");
        for (String name : lines.size() < 5 ? Set.<String>of() : WRAPPERS.keySet()) {
          String wrapped =
              IntStream.range(0, lines.size())
                  .mapToObj(i -> WRAPPERS.get(name).apply(i + 40, lines.get(i)) + "\n")
                  .collect(joining());
          softly
              .assertThat(digests(wrapped))
              .as(file.getFileName() + " under " + name)
              .isEqualTo(plain);
        }
      }
    }
    softly.assertAll();
  }

  @Test
  void linesOfOneRecordCiteItsLineAndTheNextKeepsItsNumber() throws IOException {
    Crash crash =
        crash(
            read(
                "{\"level\":\"info\",\"msg\":\"Started\"}\n{\"level\":\"error\",\"msg\":"
                    + quoted(Samples.log("unreal-rhi"))
                    + "}\n"
                    + "{\"level\":\"error\",\"msg\":\"D3D12 ERROR: too late\"}\n"));

    assertThat(crash.markerTrees()).isNotEmpty().allMatch(tree -> tree.origin().position() == 2);
    assertThat(only(crash.messages()).origin().position()).isEqualTo(3);
  }

  @Test
  void recordKeepsItsTimeItsLevelAndItsOtherFields() throws IOException {
    String start =
        "{\"time\":\"2026-04-02T10:00:00Z\",\"level\":\"info\",\"msg\":\"Started\"}\n{\"time\":\"2026-04-02T10:12:40Z\",";
    String more = "{\"msg\":\"The tide is out\"}\n".repeat(200);
    Crash lost =
        crash(
            read(
                start
                    + "\"level\":\"error\",\"msg\":\"Device removed\",\"reason\":\"DXGI_ERROR_DEVICE_HUNG\"}\n"));

    assertThat(lost.time()).isEqualTo("2026-04-02T10:12:40Z");
    assertThat(lost.removedWith(ErrorCode.DEVICE_HUNG)).isTrue();
    assertThat(
            read(start + "\"level\":\"fatal\",\"msg\":\"Out of video memory\"}\n" + more).crashes())
        .hasSize(1);
    assertThat(
            read(start + "\"level\":\"warn\",\"msg\":\"Out of video memory\"}\n" + more).crashes())
        .isEmpty();
  }

  @Test
  void journalAsJsonIsAKernelsLog() throws IOException {
    String record =
        "{\"__REALTIME_TIMESTAMP\":\"1775124760000000\",\"_HOSTNAME\":\"bench7\",\"SYSLOG_IDENTIFIER\":\"kernel\",\"MESSAGE\":\"amdgpu 0000:03:00.0: amdgpu: %s\"}\n";
    Crash crash =
        crash(
            read(
                record.formatted("ring gfx_0.0.0 timeout, signaled seq=7, emitted seq=9")
                    + record.formatted("GPU reset begin!")));

    assertThat(crash.time()).isEqualTo("2026-04-02T10:12:40Z");
    assertThat(crash.has(Signal.Kind.TIMEOUT)).isTrue();
    assertThat(crash.toString()).doesNotContain("bench7");
  }

  @Test
  void bracesThatATrackerEscapedAreRestored() throws IOException {
    String context = Samples.crashContext();

    assertThat(digests(context.replaceAll("[{}]", "\\\\$0"))).isEqualTo(digests(context));
  }

  private static List<List<String>> digests(String text) throws IOException {
    return read(text).crashes().stream().map(Digest::of).toList();
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
