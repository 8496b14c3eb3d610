package dev.dredge.readers.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dredge.format.io.UnreadableException;
import dev.dredge.format.model.Limit;
import dev.dredge.readers.find.Progress;
import java.io.BufferedWriter;
import java.io.EOFException;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipException;

/** Writes what one file on disk holds into the temporary folder, within the limit on bytes. */
final class Copies {
  private final Scratch scratch;
  private final Progress progress;
  private long bytes;

  Copies(Scratch scratch, Progress progress) {
    this.scratch = scratch;
    this.progress = progress;
  }

  /** Refuses at once what would go over the limit later. */
  void expect(long more) {
    Limit.UNPACKED_BYTES.check(bytes + more);
  }

  /** The same content with no compression around it. */
  StoredBytes seekable(StoredBytes stored) throws IOException {
    if (stored.layers().isEmpty()) {
      return stored;
    }
    try (InputStream in = stored.open(count -> {})) {
      return of(new byte[0], in);
    }
  }

  /** If the source fails, what came before is kept. */
  StoredBytes of(byte[] head, InputStream rest) throws IOException {
    Path file = scratch.newFile();
    try (OutputStream out = open(file)) {
      byte[] buffer = Arrays.copyOf(head, 1 << 16);
      for (int count = head.length; count >= 0; ) {
        out.write(buffer, 0, count);
        try {
          count = rest.read(buffer, 0, buffer.length);
        } catch (IOException broken) {
          return StoredBytes.plain(file).damaged(Damage.of(broken));
        }
      }
    }
    return StoredBytes.plain(file);
  }

  /** Some files, one after the other. */
  StoredBytes joined(List<Path> parts) throws IOException {
    Path file = scratch.newFile();
    try (OutputStream out = open(file)) {
      for (Path part : parts) {
        Files.copy(part, out);
      }
    }
    return StoredBytes.plain(file);
  }

  /** A document's text. If the document is damaged, what came before is kept. */
  StoredBytes written(Archives.Text text) throws IOException {
    Path file = scratch.newFile();
    try (Writer out = new BufferedWriter(new OutputStreamWriter(open(file), UTF_8))) {
      text.write(out);
    } catch (UnreadableException | EOFException | ZipException broken) {
      return StoredBytes.plain(file).damaged(Damage.of(broken));
    }
    return StoredBytes.plain(file);
  }

  private OutputStream open(Path file) throws IOException {
    return new FilterOutputStream(scratch.write(file)) {
      @Override
      public void write(byte[] more, int offset, int count) throws IOException {
        progress.checkCancelled();
        bytes += count;
        Limit.UNPACKED_BYTES.check(bytes);
        out.write(more, offset, count);
      }
    };
  }
}
