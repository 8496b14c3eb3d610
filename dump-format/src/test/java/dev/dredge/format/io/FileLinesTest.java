package dev.dredge.format.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.format.model.Source;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileLinesTest {
  @TempDir Path folder;

  @Test
  void countsEveryKindOfLineEndOnce() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "one\r\ntwo\rthree\n\nfive");
    assertThat(FileLines.of(file, 2, 9))
        .containsExactly(
            new Source.Line(2, "two"),
            new Source.Line(3, "three"),
            new Source.Line(4, ""),
            new Source.Line(5, "five"));
    assertThat(FileLines.of(file, -5, 1)).containsExactly(new Source.Line(1, "one"));
  }

  @Test
  void readsWideTextAndClipsLongLines() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a"), "港\n" + "x".repeat(100_000), StandardCharsets.UTF_16);
    List<Source.Line> lines = FileLines.of(file, 1, 2);
    assertThat(lines.get(0).text()).isEqualTo("港");
    assertThat(lines.get(1).text()).hasSize(2_000).endsWith("…");
  }

  @Test
  void binaryFileHasNoLines() throws IOException {
    assertThat(FileLines.of(Files.write(folder.resolve("a"), new byte[] {1, 2, 3, 10, 4}), 1, 5))
        .isEmpty();
  }
}
