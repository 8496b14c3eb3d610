package dev.dredge.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NativeLibrariesTest {
  @TempDir Path found;
  @TempDir Path bin;

  private static Path library(Path folder, String name, int major, int minor) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .position(20)
        .putInt(0xFEEF04BD)
        .putInt(0x10000)
        .putShort((short) minor)
        .putShort((short) major);
    return Files.write(folder.resolve(name), bytes.array());
  }

  @Test
  void newerOfTwoCopiesIsKeptWhoeverBroughtIt() throws IOException {
    byte[] jdks = Files.readAllBytes(library(bin, "msvcp140.dll", 14, 40));
    library(found, "msvcp140.dll", 14, 36);
    library(bin, "vcruntime140.dll", 14, 29);
    Path javafxs = library(found, "vcruntime140.dll", 14, 36);

    NativeLibraries.addNewer(found, bin);

    assertThat(bin.resolve("msvcp140.dll")).hasBinaryContent(jdks);
    assertThat(bin.resolve("vcruntime140.dll")).hasSameBinaryContentAs(javafxs);
  }
}
