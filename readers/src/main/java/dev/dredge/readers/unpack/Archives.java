package dev.dredge.readers.unpack;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.io.Patience;
import dev.dredge.format.model.Limit;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Instant;
import org.apache.commons.compress.PasswordRequiredException;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;

/** Goes through the regular files of a 7z or a tar. Links and devices in it are passed over. */
final class Archives {

  /** Takes an archive's entries. */
  interface Visitor {
    /** Says what the archive's directory announces, before any entry is unpacked. */
    void announce(long entries, long bytes);

    /** Takes an entry, and a warning if its name is a guess. */
    void entry(String name, @Nullable Instant modified, InputStream content, @Nullable String doubt)
        throws IOException;

    /** Takes the text of an archive that is a document, in place of any entries. */
    void text(Text text) throws IOException;

    /** An entry that cannot be unpacked, though the others can. */
    void refuse(String name, String why);
  }

  /** Writes a document's text. */
  interface Text {
    void write(Writer out) throws IOException;
  }

  private static final int MANY_ENTRIES = 1_000;

  private Archives() {}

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
              archive.getInputStream(entry),
              null);
        }
      }
    }
  }

  /**
   * A tar has no directory. So once it has shown many entries, they are all counted in a second
   * stream before more are unpacked.
   */
  static void tar(InputStream in, Patience.Attempt<InputStream> again, Visitor visitor)
      throws IOException {
    TarArchiveInputStream tar = openTar(in);
    int seen = 0;
    for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
      if (++seen == MANY_ENTRIES) {
        visitor.announce(countEntries(again) - seen + 1, 0);
      }
      Limit.UNPACKED_BYTES.check(entry.getRealSize());
      if (entry.isFile() && !entry.isSymbolicLink() && !entry.isLink()) {
        visitor.entry(entry.getName(), entry.getLastModifiedTime().toInstant(), tar, null);
      }
    }
  }

  /** Whether the failure is about the whole archive, and not the entry in which it showed. */
  static boolean endsArchive(IOException failure) {
    return failure instanceof PasswordRequiredException
        || failure instanceof Scratch.UnwritableException;
  }

  static void announce(Iterable<? extends ArchiveEntry> entries, Visitor visitor) {
    long count = 0;
    double bytes = 0;
    for (ArchiveEntry entry : entries) {
      count++;
      bytes += Math.max(0, entry.getSize());
    }
    visitor.announce(count, (long) Math.min(bytes, Long.MAX_VALUE / 2.0));
  }

  /** Up to one more than the limit. */
  private static long countEntries(Patience.Attempt<InputStream> content) {
    long count = 0;
    try (TarArchiveInputStream tar = openTar(content.run())) {
      while (count <= Limit.ARCHIVE_ENTRIES.most() && tar.getNextEntry() != null) {
        count++;
      }
    } catch (IOException damaged) {
      // What comes before the damage is still unpacked, and that reports it.
    }
    return count;
  }

  private static TarArchiveInputStream openTar(InputStream in) {
    return new TarArchiveInputStream(new BufferedInputStream(in), "UTF-8");
  }
}
