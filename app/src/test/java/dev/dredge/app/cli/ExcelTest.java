package dev.dredge.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExcelTest {
  @TempDir Path folder;

  private Path crash(String driver) throws IOException {
    return Files.writeString(
        folder.resolve("森林.dred"),
        """
        {"format": "dredge-snapshot", "version": 1, "reason": "0x887A0006", "system": {"driver": "%s"}}
        """
            .formatted(driver));
  }

  @Test
  void fileHasAByteOrderMarkAndStandardOutputHasNone() throws IOException {
    Path csv = folder.resolve("inbox.CSV");

    String printed = Run.dredge("triage", crash("552.12"), "--csv", "-o", csv).exits(0).out();

    assertThat(printed).startsWith("signature,").contains("森林.dred", ",552.12,");
    assertThat(Files.readString(csv)).isEqualTo("\uFEFF" + printed);
    assertThat(Run.dredge("triage", folder, "-o", csv, "--json").exits(0).out())
        .contains("\"crashCount\": 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"552.10", "0071", "12E45", "3-4", "202603171530001"})
  void whatExcelWouldRewriteIsMarkedAsTextInTheFileAlone(String driver) throws IOException {
    Path csv = folder.resolve("inbox.csv");

    assertThat(Run.dredge("triage", crash(driver), "--csv", "-o", csv).exits(0).out())
        .contains("," + driver + ",");
    assertThat(csv).content(UTF_8).contains(",'" + driver + ",");
  }

  @Test
  void tableDoesNotTakeTheNameOfNotesThatAreYetToBeWritten() throws IOException {
    Path notes = folder.resolve("team.csv");

    Run.dredge("triage", crash("1"), "--notes", notes, "-o", notes).exits(2);

    assertThat(notes).doesNotExist();
  }
}
