package dev.dredge.packaging;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Reads and changes the resources of Windows' programs and libraries, which stand in them as plain
 * bytes.
 */
final class Executables {
  /** The start of a {@code VS_FIXEDFILEINFO}: its signature and its own version, 1.0. */
  private static final String VERSION_INFO = "\u00BD\u0004\u00EF\u00FE\0\0\1\0";

  private Executables() {}

  /**
   * Writes a manifest over the one that is there, which must be no shorter, so that nothing moves.
   */
  static void replaceManifest(Path program, String manifest) throws IOException {
    String old = Files.readString(program, ISO_8859_1);
    int start = old.indexOf("<assembly ");
    int end = old.indexOf("</assembly>", start) + "</assembly>".length();
    if (start < 0 || end - start < manifest.length()) {
      throw new IOException(
          program + " has no manifest with room for " + manifest.length() + " bytes");
    }
    program.toFile().setWritable(true);
    Files.writeString(
        program,
        old.substring(0, start)
            + manifest
            + " ".repeat(end - start - manifest.length())
            + old.substring(end),
        ISO_8859_1);
  }

  /** The four numbers of a file's version, in an order that compares them; 0 if it has none. */
  static long version(Path library) throws IOException {
    byte[] bytes = Files.readAllBytes(library);
    int at = new String(bytes, ISO_8859_1).lastIndexOf(VERSION_INFO);
    if (at < 0) {
      return 0;
    }
    ByteBuffer numbers = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    return ((long) numbers.getInt(at + 8) << 32) | Integer.toUnsignedLong(numbers.getInt(at + 12));
  }
}
