package dev.dredge.readers.repair;

import static dev.dredge.readers.Inputs.crash;
import static dev.dredge.readers.Inputs.digest;
import static dev.dredge.readers.Inputs.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.format.Digest;
import dev.dredge.format.Samples;
import dev.dredge.format.model.Source;
import dev.dredge.format.playbook.Studio;
import dev.dredge.readers.Intake;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.join.CrashFiles;
import dev.dredge.readers.read.DumpOptions;
import dev.dredge.readers.read.Lines;
import dev.dredge.readers.read.ReadOptions;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedFormsTest {
  private static final String ALL_LOGS = "dev.dredge.readers.Inputs#allLogs";

  static List<String> engineLogs() {
    return Samples.ENGINE_LOGS;
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16LE, false",
    "UTF-16BE, true",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void encodingChangesNothing(String charset, boolean marked) throws IOException {
    for (String text : List.of(Samples.log("unreal"), Samples.crashContext(), Samples.snapshot())) {
      byte[] saved = ((marked ? "\uFEFF" : "") + text).getBytes(Charset.forName(charset));

      assertThat(Digest.of(crash(read(saved)))).isEqualTo(Digest.of(crash(read(text))));
    }
  }

  @ParameterizedTest
  @MethodSource(ALL_LOGS)
  void lineEndsChangeNothing(String name) {
    for (String end : List.of("\r\n", "\r", "\r\r\n", "  \n")) {
      assertSame(name, log -> log.replace("\n", end));
    }
    assertSame(name, String::stripTrailing);
    assertSame(name, log -> log + "\0".repeat(5_000));
  }

  @Test
  void fenceWithOtherLineEndsThanItsLogChangesNothing() {
    assertSame("unreal", log -> "```\n" + log.replace("\n", "\r") + "\n```\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void linesAreShownWhateverTheirEndsAndCodePage(String end, @TempDir Path folder)
      throws IOException {
    List<String> lines = IntStream.range(0, 30_000).mapToObj(i -> "Loaded café " + i).toList();
    Charset page = Charset.forName("windows-1252");
    Path file = Files.writeString(folder.resolve("a.log"), String.join(end, lines), page);
    ReadOptions options = new ReadOptions(DumpOptions.DEFAULT, Studio.NONE, page);

    try (Intake intake = new Intake()) {
      CrashFiles files = intake.find(List.of(file), options, new Progress()).groups().get(0);
      Lines shown = intake.lines(files, file.toString(), options, new Progress());

      assertThat(shown.count()).isEqualTo(lines.size());
      assertThat(shown.rows(0, lines.size())).map(Source.Line::text).isEqualTo(lines);
    }
  }

  @ParameterizedTest
  @MethodSource(ALL_LOGS)
  void prefixChangesNothing(String name) {
    for (String prefix :
        List.of(
            "> ",
            ">> ",
            "    ",
            "[7744] ",
            "11:30:07.250 ",
            "2026-04-02T11:30:07Z [launcher] stdout: ",
            "\033[31m")) {
      assertSame(name, log -> log.replaceAll("(?m)^", prefix));
    }
  }

  @ParameterizedTest
  @MethodSource(ALL_LOGS)
  void pastingChangesNothing(String name) {
    assertSame(name, log -> log.replace("\t", "    "));
    assertSame(name, log -> log.replace("\t", " "));
    assertSame(name, log -> log.replace("  ", "\u00A0 "));
    assertSame(name, log -> ("all is well\n".repeat(9_000) + log).replace(' ', '\u00A0'));
    assertSame(name, log -> "It crashed again:\n```\n" + log + "```");
  }

  @ParameterizedTest
  @MethodSource("engineLogs")
  void otherThreadsLinesChangeNothing(String name) {
    assertSame(name, log -> log.replace("\n", "\n\n"));
    assertSame(name, log -> log.replace("\n", "\nLogAudio: 3 voices stopped, 12 left\n"));
  }

  @ParameterizedTest
  @MethodSource(ALL_LOGS)
  void longHealthyStartChangesNothing(String name) {
    assertSame(name, log -> "LogNet: all is well\n".repeat(10_000) + log);
  }

  @Test
  void pastedSnapshotIsStillASnapshot() throws IOException {
    String snapshot = Samples.snapshot();
    for (String above : List.of("```json\n", "// from \"Zoe\n", "It crashed:\n\n```\n")) {
      assertThat(Digest.of(crash(read(above + snapshot + "```\n"))))
          .isEqualTo(Digest.of(crash(read(snapshot))));
    }
  }

  private static void assertSame(String name, UnaryOperator<String> saving) {
    String log = Samples.log(name);
    String saved = saving.apply(log);

    assertThat(digest(saved))
        .as(saved.substring(0, Math.min(saved.length(), 150)))
        .isEqualTo(digest(log));
  }
}
