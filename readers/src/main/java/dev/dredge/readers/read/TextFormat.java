package dev.dredge.readers.read;

import dev.dredge.format.io.TextEncoding;
import dev.dredge.format.io.UnreadableException;
import dev.dredge.format.model.Source;
import dev.dredge.readers.encoding.CodePages;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.repair.RepairedText;
import dev.dredge.readers.repair.Syntax;
import dev.dredge.readers.unpack.Refusals;
import dev.dredge.readers.unpack.Scratch;
import dev.dredge.readers.unpack.StoredBytes;
import dev.dredge.readers.unpack.UnpackedFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** A format that is streamed as text. If the stream fails, what came before is kept. */
public abstract class TextFormat implements FileFormat {
  protected abstract Syntax syntax();

  protected abstract Extract readText(String name, RepairedText text, ReadOptions options)
      throws IOException;

  @Override
  public final Extract read(UnpackedFile file, ReadOptions options, Progress progress)
      throws IOException {
    try (InputStream in = file.stored().open(progress::advance)) {
      SalvagedStream salvaged = new SalvagedStream(in);
      Extract extract = decode(file.name(), salvaged, options);
      IOException failure = salvaged.failure();
      if (failure == null) {
        return extract;
      } else if (extract.crashes().isEmpty()) {
        throw failure;
      }
      String warning =
          file.shortName()
              + " could not be read to its end ("
              + Refusals.orCause(failure)
              + "), so what was read may be incomplete or wrong.";
      return extract.map(crash -> crash.withLoss(warning));
    }
  }

  /** A file that has the text in UTF-8, each line at its number: the input itself, if it does. */
  public final Path toShow(
      StoredBytes stored, ReadOptions options, Scratch scratch, Progress progress)
      throws IOException {
    if (stored.layers().isEmpty()
        && !copy(stored, options, OutputStream.nullOutputStream(), progress)) {
      return stored.path();
    }
    Path plain = scratch.newFile();
    try (OutputStream out = scratch.write(plain)) {
      copy(stored, options, out, progress);
      return plain;
    } catch (IOException | RuntimeException failure) {
      Files.deleteIfExists(plain);
      throw failure;
    }
  }

  /** The text as its reader counts its lines. */
  protected InputStream inLines(RepairedText text) {
    return text;
  }

  /** Tells whether what it wrote differs from the file. */
  private boolean copy(StoredBytes stored, ReadOptions options, OutputStream out, Progress progress)
      throws IOException {
    try (InputStream in = new SalvagedStream(stored.open(count -> progress.checkCancelled()))) {
      byte[] head = StoredBytes.head(in);
      TextEncoding encoding = TextEncoding.detect(head);
      if (encoding == null) {
        throw new UnreadableException("the file has changed");
      }
      RepairedText text = RepairedText.toShow(head, encoding, in, options.codePage(), syntax());
      InputStream lines = inLines(text);
      lines.transferTo(out);
      return text.hasChanged() || !lines.equals(text);
    }
  }

  /** Reads the bytes of a file, as they were saved. */
  public final Extract decode(String name, InputStream in, ReadOptions options) throws IOException {
    byte[] head = StoredBytes.head(in);
    TextEncoding encoding = TextEncoding.detect(head);
    if (head.length == 0 || encoding == null) {
      return Extract.nothing("the file is empty", null);
    }
    RepairedText text = RepairedText.of(head, encoding, in, options.codePage(), syntax());
    Extract extract =
        Unwrapping.read(Source.shortName(name), text, form -> readText(name, form, options));
    Charset guess = text.guessedCodePage();
    return guess != null && mayShowGuess(extract)
        ? extract.warned(
            CodePages.doubt(Source.shortName(name) + " is not in Unicode, and was", guess))
        : extract;
  }

  /**
   * Most logs are not ASCII only in lines that tell nothing of the crash, such as a user's folder.
   */
  private boolean mayShowGuess(Extract extract) {
    return syntax() != Syntax.LOG
        || extract.crashes().stream()
            .flatMap(crash -> crash.sources().stream())
            .flatMap(source -> source.lines().stream())
            .anyMatch(line -> line.text().chars().anyMatch(c -> c >= 0x80));
  }
}
