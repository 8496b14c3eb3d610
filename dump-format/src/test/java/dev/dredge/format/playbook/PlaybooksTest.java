package dev.dredge.format.playbook;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlaybooksTest {
  @Test
  void everyFileIsListedAndOnlyThoseListedWithLinesHaveAny() throws IOException {
    assertThat(Playbooks.all())
        .map(playbook -> playbook.id() + ".json")
        .containsExactlyInAnyOrderElementsOf(filesIn(""));
    assertThat(Playbooks.launchRules()).hasSameSizeAs(filesIn("launch"));
    assertThat(Playbooks.all())
        .filteredOn(playbook -> !playbook.lines().isEmpty() || !playbook.signs().isEmpty())
        .isEqualTo(Playbooks.withLines());
  }

  private static List<String> filesIn(String folder) throws IOException {
    try (Stream<Path> files =
        Files.list(Path.of("src/main/resources/dev/dredge/format/playbook", folder))) {
      return files.filter(Files::isRegularFile).map(file -> file.getFileName().toString()).toList();
    }
  }
}
