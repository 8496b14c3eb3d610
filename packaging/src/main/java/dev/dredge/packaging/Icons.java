package dev.dredge.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** Wraps a PNG of 256 by 256 pixels in the icon formats of Windows and macOS. */
final class Icons {
  private Icons() {}

  static Path ico(Path png, Path folder) throws IOException {
    byte[] image = Files.readAllBytes(png);
    int header = 22;
    ByteBuffer icon = ByteBuffer.allocate(header + image.length).order(ByteOrder.LITTLE_ENDIAN);
    // An icon with one image, whose width and height of 0 stand for 256, in 32-bit colour.
    icon.putShort((short) 0).putShort((short) 1).putShort((short) 1);
    icon.putInt(0).putShort((short) 1).putShort((short) 32).putInt(image.length).putInt(header);
    return Files.write(folder.resolve("dredge.ico"), icon.put(image).array());
  }

  static Path icns(Path png, Path folder) throws IOException {
    byte[] image = Files.readAllBytes(png);
    ByteBuffer icon = ByteBuffer.allocate(16 + image.length);
    icon.put("icns".getBytes(UTF_8)).putInt(icon.capacity());
    icon.put("ic08".getBytes(UTF_8)).putInt(8 + image.length);
    return Files.write(folder.resolve("dredge.icns"), icon.put(image).array());
  }
}
