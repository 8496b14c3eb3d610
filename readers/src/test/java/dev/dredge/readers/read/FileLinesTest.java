package dev.dredge.readers.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.format.io.Printable;
import dev.dredge.format.model.Source;
import dev.dredge.format.privacy.Secrets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileLinesTest {
  @TempDir Path folder;

  private Lines lines(String text) throws IOException {
    Secrets known = new Secrets();
    known.remember("BENCH-07");
    return FileLines.of(Files.writeString(folder.resolve("a.log"), text), known, () -> {});
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void everyRowIsItsLineWhereverTheBlocksEnd(String end) throws IOException {
    Random random = new Random(1);
    List<String> all = new ArrayList<>();
    for (int i = 0; i < 30_000; i++) {
      all.add(i % 7 == 0 ? "" : i + "x".repeat(i % 5_000 == 4_999 ? 200_000 : random.nextInt(40)));
    }
    Lines lines = lines(String.join(end, all));

    assertThat(lines.count()).isEqualTo(all.size());
    for (int first = 0; first < all.size(); first += 137) {
      assertThat(lines.rows(first, 2).get(0))
          .isEqualTo(new Source.Line(first + 1, Printable.clip(all.get(first), 2_000)));
    }
    assertThat(lines.rows(29_998, 10)).hasSize(2);
  }

  @Test
  void searchGoesBothWaysInAnyCaseAndWraps() throws IOException {
    Lines lines = lines("a Needle\n" + "hay\n".repeat(50_000) + "ÉTÉ needle\nhay\n");

    assertThat(lines.find("NEEDLE", 1, true, () -> {})).isEqualTo(50_001);
    assertThat(lines.find("needle", 50_002, true, () -> {})).isZero();
    assertThat(lines.find("needle", 50_000, false, () -> {})).isZero();
    assertThat(lines.find("été", 0, false, () -> {})).isEqualTo(50_001);
    assertThat(lines.find("thread", 7, false, () -> {})).isEqualTo(-1);
  }

  @Test
  void secretsAreNeitherShownNorFound() throws IOException {
    Lines lines =
        lines("\uFEFF-AUTH_PASSWORD=hunter2 -log\nsession bench-07-4411 on WORKBENCH-07\n");

    assertThat(lines.rows(0, 2))
        .map(Source.Line::text)
        .containsExactly("-AUTH_PASSWORD=<hidden> -log", "session <hidden>-4411 on WORK<hidden>");
    assertThat(lines.find("hunter", 0, true, () -> {})).isEqualTo(-1);
  }

  @Test
  void emptyFileHasNoRows() throws IOException {
    assertThat(lines("").rows(0, 5)).isEmpty();
    assertThat(lines("").find("a", 0, false, () -> {})).isEqualTo(-1);
  }
}
