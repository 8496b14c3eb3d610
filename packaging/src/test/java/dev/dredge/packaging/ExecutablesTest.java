package dev.dredge.packaging;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExecutablesTest {
  @TempDir Path folder;

  @Test
  void manifestIsReplacedInItsOwnRoomOrNotAtAll() throws IOException {
    Path program =
        Files.writeString(
            folder.resolve("a.exe"), "MZ\u00FF<assembly a=\"long\"></assembly>\0end", ISO_8859_1);

    Executables.replaceManifest(program, "<assembly b></assembly>");
    assertThatThrownBy(
            () -> Executables.replaceManifest(program, "<assembly far too long></assembly>"))
        .hasMessageContaining("no manifest with room");

    assertThat(program)
        .content(ISO_8859_1)
        .isEqualTo("MZ\u00FF<assembly b></assembly>       \0end");
  }
}
