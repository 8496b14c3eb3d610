package dev.dredge.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IconsTest {
  @TempDir Path folder;

  @Test
  void bothFormatsPointAtTheWholeImage() throws IOException {
    Path png = Path.of("src/main/icon.png");
    byte[] image = Files.readAllBytes(png);
    assertThat(ByteBuffer.wrap(image).getLong(16))
        .as("width and height")
        .isEqualTo(256L << 32 | 256);
    ByteBuffer ico =
        ByteBuffer.wrap(Files.readAllBytes(Icons.ico(png, folder))).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(ico.slice(ico.getInt(18), ico.getInt(14))).isEqualTo(ByteBuffer.wrap(image));
    ByteBuffer icns = ByteBuffer.wrap(Files.readAllBytes(Icons.icns(png, folder)));
    assertThat(icns.getInt(4)).isEqualTo(icns.capacity());
    assertThat(icns.slice(16, icns.getInt(12) - 8)).isEqualTo(ByteBuffer.wrap(image));
  }
}
