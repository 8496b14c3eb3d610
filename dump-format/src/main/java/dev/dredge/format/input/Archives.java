package dev.dredge.format.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.io.UnreadableException;
import dev.dredge.format.model.Limit;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.PasswordRequiredException;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Goes through the regular files of an archive. Links and devices in it are passed over. */
final class Archives {
  private static final String ENCRYPTED =
      "the archive is encrypted; unpack it with its password first";

  /** The Zip64 end record and its locator, which stand before the plain end record. */
  private static final int ZIP64_END_LENGTH = 56 + 20;

  /** Those, the plain end record and the longest comment. */
  private static final int LONGEST_ZIP_END = ZIP64_END_LENGTH + 22 + 0xFFFF;

  /** Takes an archive's entries. */
  interface Visitor {
    /** Says what the archive's directory announces, before any entry is unpacked. */
    void announce(long entries, long bytes);

    void entry(String name, @Nullable Instant modified, InputStream content) throws IOException;

    /** An entry that cannot be unpacked, though the others can. */
    void refuse(String name, String why);
  }

  private Archives() {}

  static void zip(Path file, Visitor visitor) throws IOException {
    visitor.announce(declaredEntries(file), 0);
    ZipFile zip;
    try {
      zip = ZipFile.builder().setPath(file).get();
    } catch (IOException noDirectory) {
      cutZip(file, visitor);
      return;
    }
    try (zip) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      announce(entries, visitor);
      for (ZipArchiveEntry entry : entries) {
        refuseEncrypted(entry);
      }
      for (ZipArchiveEntry entry : entries) {
        if (!zip.canReadEntryData(entry)) {
          visitor.refuse(
              name(entry),
              "it is packed with a zip method that Dredge cannot unpack ("
                  + entry.getMethod()
                  + "); unpack it first");
        } else if (!entry.isDirectory() && !entry.isUnixSymlink()) {
          try (InputStream content = zip.getInputStream(entry)) {
            visitor.entry(
                name(entry),
                entry.getLastModifiedDate().toInstant(),
                verified(content, entry.getCrc()));
          }
        }
      }
    }
  }

  /**
   * The count in a Zip64 end record, which every zip of over 65,535 entries has; else 0. The
   * library loads the whole directory before it tells its size.
   */
  private static long declaredEntries(Path file) throws IOException {
    byte[] tail;
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(Math.max(0, Files.size(file) - LONGEST_ZIP_END));
      tail = in.readNBytes(LONGEST_ZIP_END);
    }
    String text = new String(tail, ISO_8859_1);
    int zip64 = text.lastIndexOf("PK\5\6") - ZIP64_END_LENGTH;
    return text.startsWith("PK\6\6", zip64)
        ? ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getLong(zip64 + 32)
        : 0;
  }

  /** A zip's directory is at its end. Without it, the entries can still be read in order. */
  private static void cutZip(Path file, Visitor visitor) throws IOException {
    try (ZipArchiveInputStream zip =
        new ZipArchiveInputStream(
            new BufferedInputStream(Files.newInputStream(file)), "UTF-8", true, true)) {
      for (ZipArchiveEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        refuseEncrypted(entry);
        if (!entry.isDirectory()) {
          visitor.entry(name(entry), entry.getLastModifiedDate().toInstant(), zip);
        }
      }
    }
    throw new EOFException();
  }

  static void sevenZ(Path file, Visitor visitor) throws IOException {
    try (SevenZFile archive =
        SevenZFile.builder()
            .setPath(file)
            .setMaxMemoryLimitKiB(Compression.memoryLimitKiB())
            .get()) {
      announce(archive.getEntries(), visitor);
      for (SevenZArchiveEntry entry = archive.getNextEntry();
          entry != null;
          entry = archive.getNextEntry()) {
        if (!entry.isDirectory()) {
          Instant modified =
              entry.getHasLastModifiedDate() ? entry.getLastModifiedTime().toInstant() : null;
          visitor.entry(
              requireNonNullElse(entry.getName(), "unnamed"),
              modified,
              archive.getInputStream(entry));
        }
      }
    } catch (PasswordRequiredException locked) {
      throw new UnreadableException(ENCRYPTED);
    }
  }

  static void tar(InputStream in, Visitor visitor) throws IOException {
    TarArchiveInputStream tar = new TarArchiveInputStream(new BufferedInputStream(in), "UTF-8");
    for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
      Limit.UNPACKED_BYTES.check(entry.getRealSize());
      if (entry.isFile() && !entry.isSymbolicLink() && !entry.isLink()) {
        visitor.entry(entry.getName(), entry.getLastModifiedTime().toInstant(), tar);
      }
    }
  }

  /** Whether the failure is about the whole archive, and not the entry in which it showed. */
  static boolean isEncryption(IOException failure) {
    return failure instanceof PasswordRequiredException;
  }

  private static void announce(Iterable<? extends ArchiveEntry> entries, Visitor visitor) {
    long count = 0;
    double bytes = 0;
    for (ArchiveEntry entry : entries) {
      count++;
      bytes += Math.max(0, entry.getSize());
    }
    visitor.announce(count, (long) Math.min(bytes, Long.MAX_VALUE / 2.0));
  }

  private static void refuseEncrypted(ZipArchiveEntry entry) throws UnreadableException {
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      throw new UnreadableException(ENCRYPTED);
    }
  }

  /** Windows writes names in an OEM code page without saying so; other tools write UTF-8. */
  private static String name(ZipArchiveEntry entry) {
    byte[] raw = entry.getRawName();
    boolean marked = entry.getNameSource() != ZipArchiveEntry.NameSource.NAME || raw == null;
    return marked || Arrays.equals(entry.getName().getBytes(UTF_8), raw)
        ? entry.getName()
        : new String(raw, Charset.forName("IBM437"));
  }

  /** The library does not check a zip entry's checksum, and a changed digit is a wrong answer. */
  private static InputStream verified(InputStream content, long expected) {
    return new CheckedInputStream(content, new CRC32()) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = super.read(bytes, offset, length);
        if (count < 0 && getChecksum().getValue() != expected) {
          throw new UnreadableException("its checksum in the zip does not match");
        }
        return count;
      }
    };
  }
}
