package dev.dredge.app.cli;

import static dev.dredge.app.cli.Run.dredge;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExitStatusTest {
  @TempDir Path folder;
  private Path crash;
  private Path output;

  @BeforeEach
  void oneCrash() throws IOException {
    crash = Made.hang(folder.resolve("fog.dred"), "Fog");
    output = folder.resolve("output");
  }

  static Stream<String> commands() {
    return Stream.of(
        "analyze IN",
        "report IN -o OUT",
        "convert IN -o OUT",
        "diff IN CRASH",
        "diff CRASH IN -o OUT",
        "triage IN",
        "triage IN -o OUT");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void logWithNoGpuEvidenceIsOne(String command) throws IOException {
    Run run = run(command, Made.quietLog(folder.resolve("menu.log"))).exits(1);

    assertThat(run.err()).contains("menu.log: ", "device removal");
    assertThat(run.out()).isEmpty();
    assertThat(output).doesNotExist();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void missingFileIsThreeAndNamed(String command) {
    Path missing = folder.resolve("gone.log");

    assertThat(run(command, missing).exits(3).err().lines())
        .containsExactly("dredge: " + missing + ": no such file or folder");
    assertThat(output).doesNotExist();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void refusedFileIsThreeWithItsCause(String command) throws IOException {
    assertThat(run(command, Made.futureSnapshot(folder.resolve("later.dred"))).exits(3).err())
        .contains("later.dred: ", "version 99")
        .hasLineCount(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"analyze IN --json", "triage IN --json", "diff CRASH IN --json"})
  void jsonIsPrintedEvenWithNothingToAnalyse(String command) throws IOException {
    Path quiet = Made.quietLog(folder.resolve("menu.log"));

    assertThat(run(command, quiet).exits(1).json().at("/skipped/0/source").asText())
        .isEqualTo(quiet.toString());
    assertThat(run(command, folder.resolve("gone")).exits(3).json().at("/skipped/0/why").asText())
        .isEqualTo("no such file or folder");
  }

  @ParameterizedTest
  @ValueSource(strings = {"analyze IN CRASH", "triage IN CRASH --csv"})
  void oneGoodCrashIsZeroAndTheBadFileIsStillNamed(String command) {
    Run run = run(command, folder.resolve("gone.log")).exits(0);

    assertThat(run.out()).contains("GPU hang in Fog");
    assertThat(run.err()).contains("gone.log: no such file");
  }

  @Test
  void diffNamesBothBadInputsAndTheWorseSetsTheStatus() throws IOException {
    Path quiet = Made.quietLog(folder.resolve("menu.log"));

    assertThat(dredge("diff", quiet, folder.resolve("gone.log")).exits(3).err())
        .contains("menu.log", "gone.log");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "analyze | PATH",
        "analyze CRASH --jsno | --jsno",
        "analyze CRASH --ring-size 0 | --ring-size",
        "analyze CRASH --ring-size many | many",
        "analyze CRASH --dred-address xyz | --dred-address",
        "report CRASH | --output",
        "convert CRASH CRASH -o OUT | fog.dred",
        "diff CRASH | B",
        "diff CRASH CRASH --crash 1,1,1 | --crash",
        "triage CRASH --json --csv | --csv"
      })
  void wrongUsageIsTwoAndPointsToTheHelp(String command, String mention) {
    Run run = run(command, crash).exits(2);

    assertThat(run.err()).contains(mention, "Try 'dredge " + command.split(" ")[0] + " --help'.");
    assertThat(run.out()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"analyze", "triage"})
  void standardOutputThatCannotBeWrittenIsThree(String command) {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();

    assertThat(Cli.run(new String[] {command, crash.toString(), "--json"}, full, err)).isEqualTo(3);
    assertThat(err.toString(UTF_8).lines())
        .containsExactly("dredge: cannot write the output: No space left on device");
  }

  private Run run(String command, Path input) {
    return dredge(
        Stream.of(command.split(" "))
            .map(
                word ->
                    switch (word) {
                      case "IN" -> input;
                      case "OUT" -> output;
                      case "CRASH" -> crash;
                      default -> word;
                    })
            .toArray());
  }
}
