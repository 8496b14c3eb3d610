package dev.dredge.format.input;

import dev.dredge.format.io.Causes;
import dev.dredge.format.io.UnreadableException;
import dev.dredge.format.model.Limit;
import dev.dredge.format.model.SkipKind;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Recognises one file on disk and, if it is an archive, all that is in it, within the limits. */
final class Unpacker {
  private final Scratch scratch;
  private final Progress progress;
  private final List<InputFile> files = new ArrayList<>();
  private final List<Skipped> skipped = new ArrayList<>();
  private long entries;
  private long bytes;

  Unpacker(Scratch scratch, Progress progress) {
    this.scratch = scratch;
    this.progress = progress;
  }

  List<InputFile> files() {
    return files;
  }

  List<Skipped> skipped() {
    return skipped;
  }

  /**
   * Adds a file or, with no date, a pipe. One that goes over a limit anywhere inside is refused
   * whole.
   */
  void add(String name, Path path, @Nullable Instant modified, boolean given) {
    try {
      if (modified != null) {
        add(name, Stored.plain(path), modified, 0, given);
      } else {
        addPipe(name, path);
      }
    } catch (Limit.ExceededException refused) {
      files.clear();
      skipped.clear();
      skipped.add(Skipped.failure(name, refused));
    }
  }

  private void addPipe(String name, Path path) {
    try (InputStream in = new FileInputStream(path.toFile())) {
      addStream(name, in, null, 0, true);
    } catch (IOException failure) {
      skipped.add(Skipped.failure(name, failure));
    }
  }

  private void add(
      String name, Stored stored, @Nullable Instant modified, int depth, boolean given) {
    progress.begin(name);
    try {
      recognise(name, stored, modified, depth, given);
    } catch (Limit.ExceededException | CancellationException fatal) {
      throw fatal;
    } catch (IOException | RuntimeException | OutOfMemoryError failure) {
      // Archive libraries answer some kinds of damage with unchecked exceptions.
      progress.checkCancelled();
      boolean explained =
          failure instanceof UnreadableException
              || failure instanceof FileSystemException
              || failure instanceof EOFException
              || failure instanceof OutOfMemoryError;
      skipped.add(
          explained
              ? Skipped.failure(name, failure)
              : Skipped.failure(name, "it is damaged or cut off (" + Causes.of(failure) + ")"));
    }
  }

  private void recognise(
      String name, Stored stored, @Nullable Instant modified, int depth, boolean given)
      throws IOException {
    byte[] head = stored.head();
    Container container = Container.of(head);
    long size = Files.size(stored.path());
    if (container.isCompression()) {
      Limit.ARCHIVE_DEPTH.check(depth + 1L);
      recognise(name, stored.inside(container), modified, depth + 1, given);
    } else if (container == Container.RAR) {
      throw new UnreadableException(
          "RAR archives are not supported; unpack it, or ask for a zip or 7z");
    } else if (container != Container.NONE) {
      archive(name, container, stored, depth);
    } else {
      FileFormat format = FileFormats.of(name, head, stored);
      files.add(
          new InputFile(
              name,
              format,
              format != null && format.seeks() ? seekable(stored) : stored,
              format == null || format.isRefused() ? 0 : size,
              modified,
              given));
    }
  }

  private void archive(String name, Container container, Stored stored, int depth)
      throws IOException {
    // A compressed tar is one archive, not two.
    int level = container == Container.TAR && !stored.layers().isEmpty() ? depth : depth + 1;
    Limit.ARCHIVE_DEPTH.check(level);
    int before = files.size() + skipped.size();
    Entries visitor = new Entries(name, level);
    if (container == Container.ZIP) {
      Archives.zip(seekable(stored).path(), visitor);
    } else if (container == Container.SEVEN_Z) {
      Archives.sevenZ(seekable(stored).path(), visitor);
    } else {
      tar(stored, visitor);
    }
    if (files.size() + skipped.size() == before) {
      skipped.add(new Skipped(name, "the archive holds no files", SkipKind.OTHER));
    }
  }

  /** A tar has no checksum of its contents. Its compression has one, after the last entry. */
  private void tar(Stored stored, Entries visitor) throws IOException {
    int first = files.size();
    try (InputStream in = stored.open(count -> progress.checkCancelled())) {
      Archives.tar(in, visitor);
      if (!stored.layers().isEmpty()) {
        in.transferTo(OutputStream.nullOutputStream());
      }
    } catch (IOException failure) {
      if (!stored.layers().isEmpty() && !(failure instanceof EOFException)) {
        files.subList(first, files.size()).replaceAll(file -> file.damaged(Causes.of(failure)));
      }
      throw failure;
    }
  }

  private Stored seekable(Stored stored) throws IOException {
    if (stored.layers().isEmpty()) {
      return stored;
    }
    try (InputStream in = stored.open(count -> {})) {
      return copy(new byte[0], in);
    }
  }

  private void addStream(
      String name, InputStream content, @Nullable Instant modified, int depth, boolean given)
      throws IOException {
    byte[] head = Stored.head(content);
    if (Container.of(head) == Container.NONE && !FileFormats.mayRead(name, head)) {
      files.add(
          new InputFile(
              name,
              FileFormats.of(name, head, Stored.NOT_KEPT),
              Stored.NOT_KEPT,
              0,
              modified,
              given));
    } else {
      add(name, copy(head, content), modified, depth, given);
    }
  }

  /** Copies into the temporary folder. If the source fails, what came before is kept. */
  private Stored copy(byte[] head, InputStream rest) throws IOException {
    Path file = scratch.newFile();
    try (OutputStream out = Files.newOutputStream(file)) {
      byte[] buffer = Arrays.copyOf(head, 1 << 16);
      for (int count = head.length; count >= 0; ) {
        progress.checkCancelled();
        bytes += count;
        Limit.UNPACKED_BYTES.check(bytes);
        out.write(buffer, 0, count);
        try {
          count = rest.read(buffer, 0, buffer.length);
        } catch (IOException broken) {
          return new Stored(file, List.of(), Causes.of(broken));
        }
      }
    }
    return Stored.plain(file);
  }

  private final class Entries implements Archives.Visitor {
    private final String archive;
    private final int depth;

    Entries(String archive, int depth) {
      this.archive = archive;
      this.depth = depth;
    }

    @Override
    public void announce(long count, long size) {
      Limit.ARCHIVE_ENTRIES.check(entries + count);
      Limit.UNPACKED_BYTES.check(bytes + size);
    }

    @Override
    public void entry(String name, @Nullable Instant modified, InputStream content)
        throws IOException {
      Limit.ARCHIVE_ENTRIES.check(++entries);
      progress.checkCancelled();
      if (Arrays.stream(name.split("[/\\\\]")).anyMatch(Walk::isLitter)) {
        return;
      }
      try {
        addStream(fullName(name), content, modified, depth, false);
      } catch (IOException failure) {
        if (Archives.isEncryption(failure)) {
          throw failure;
        }
        refuse(name, Causes.of(failure));
      }
    }

    @Override
    public void refuse(String name, String why) {
      skipped.add(Skipped.failure(fullName(name), why));
    }

    private String fullName(String entry) {
      return archive + "!/" + entry.replace('\\', '/').replaceFirst("^\\.?/", "");
    }
  }
}
