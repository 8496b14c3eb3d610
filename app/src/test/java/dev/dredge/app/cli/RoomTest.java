package dev.dredge.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoomTest {
  @Test
  void secondFileIsTakenToNeedMemoryByItsSizeOnlyIfItIsSavedAlike(@TempDir Path folder)
      throws IOException {
    Path first = Files.write(folder.resolve("a.dred"), new byte[100]);

    assertThat(Room.needed(1_000, first, Files.write(folder.resolve("b.dred"), new byte[50])))
        .isEqualTo(1_500);
    assertThat(Room.needed(1_000, first, Files.write(folder.resolve("b.log"), new byte[5_000])))
        .isEqualTo(1_000);
  }
}
