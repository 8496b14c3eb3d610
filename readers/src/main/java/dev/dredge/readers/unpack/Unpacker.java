package dev.dredge.readers.unpack;

import dev.dredge.format.io.Causes;
import dev.dredge.format.io.Patience;
import dev.dredge.format.io.TextEncoding;
import dev.dredge.format.io.UnreadableException;
import dev.dredge.format.model.Limit;
import dev.dredge.readers.find.DiskFile;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.find.Skipped;
import dev.dredge.readers.find.SplitArchive;
import dev.dredge.readers.unpack.document.HtmlText;
import dev.dredge.readers.unpack.document.RtfText;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Opens one file on disk and, if it is an archive, each of its {@link Entries}. */
public final class Unpacker<F extends FormatLookup.Needs> implements Entries.Recipient {
  /**
   * Where files are unpacked to, and how long to wait for a locked one.
   *
   * @param codePage that of their names, if the user gave one
   */
  public record Setup(Scratch scratch, @Nullable Charset codePage, Patience patience) {}

  private final @Nullable Charset codePage;
  private final Copies copies;
  private final Patience patience;
  private final Progress progress;
  private final DiskFile disk;
  private final FormatLookup<F> formats;
  private final Contents<F> found = new Contents<>();
  private final Entries entries;

  /** Recognises a file, or unpacks one. */
  private interface Attempt {
    void run() throws IOException;
  }

  public Unpacker(DiskFile disk, FormatLookup<F> formats, Setup setup, Progress progress) {
    this.disk = disk;
    this.formats = formats;
    codePage = setup.codePage();
    patience = setup.patience();
    copies = new Copies(setup.scratch(), progress);
    this.progress = progress;
    entries = new Entries(this, found, copies, codePage, progress);
  }

  /**
   * What the file or the pipe holds. One that goes over a limit anywhere inside is refused whole.
   */
  public Contents<F> unpack() {
    FileLabel label = new FileLabel(disk.name(), disk.modified(), 0, disk.given(), null);
    Path path = disk.path();
    SplitArchive split = disk.split();
    disk.withheld(null);
    try {
      if (disk.modified() == null) {
        attempt(label, () -> addPipe(label, path));
      } else if (split != null) {
        attempt(label, () -> addSplit(label, split));
      } else {
        attempt(label, () -> recognise(label, StoredBytes.plain(path)));
      }
    } catch (Limit.ExceededException refused) {
      found.files.clear();
      found.skipped.clear();
      found.skipped.add(Skipped.failure(disk.name(), refused));
    }
    return found;
  }

  private void attempt(FileLabel label, Attempt attempt) {
    progress.begin(label.name());
    Optional<Throwable> failed =
        Contained.catching(
            progress,
            () -> {
              attempt.run();
              return Optional.empty();
            },
            Optional::of);
    if (failed.isPresent()) {
      skip(label, failed.get());
    }
  }

  private void skip(FileLabel label, Throwable failure) {
    if (failure instanceof Limit.ExceededException fatal) {
      throw fatal;
    } else if (failure instanceof FileSystemException refused) {
      disk.withheld(refused.getFile());
    }
    found.skipped.add(Skipped.failure(label.name(), why(failure)));
  }

  private static String why(Throwable failure) {
    String unsupported = Refusals.of(failure);
    if (unsupported != null) {
      return unsupported;
    } else if (failure instanceof UnreadableException
        || failure instanceof FileSystemException
        || failure instanceof FileNotFoundException
        || failure instanceof EOFException
        || failure instanceof OutOfMemoryError) {
      return Causes.of(failure);
    }
    // Archive libraries answer some kinds of damage with unchecked exceptions.
    return failure instanceof IOException || Causes.isOfLibrary(failure)
        ? "it is damaged or cut off (" + Refusals.orCause(failure) + ")"
        : Causes.ofBug(failure);
  }

  private void addPipe(FileLabel label, Path path) throws IOException {
    if (path.equals(DiskFile.STANDARD_INPUT)) {
      addStream(label, System.in);
      return;
    }
    try (InputStream in = new FileInputStream(path.toFile())) {
      addStream(label, in);
    }
  }

  private void addSplit(FileLabel label, SplitArchive split) throws IOException {
    String missing = split.missing();
    if (missing != null) {
      throw new UnreadableException(SplitArchive.lacking(missing + " is"));
    } else if (split.spanned()) {
      entries.walkSpanned(label, split.parts());
      return;
    }
    try {
      recognise(label, copies.joined(split.parts()));
    } catch (IOException failure) {
      if (Refusals.of(failure) != null
          || failure instanceof UnreadableException
          || !split.mayLackItsEnd()) {
        throw failure;
      }
      Path last = split.parts().get(split.parts().size() - 1);
      throw new UnreadableException(
          SplitArchive.lacking("the parts after " + last.getFileName() + " are"));
    }
  }

  private void recognise(FileLabel label, StoredBytes stored) throws IOException {
    byte[] head = patience.retry(stored::head);
    Container container = containerOf(head);
    // The last part of a split zip begins in the middle of an entry.
    if (container == Container.NONE
        && label.name().endsWith(".zip")
        && Zips.end(stored.path()).parts() > 1) {
      container = Container.ZIP;
    }
    switch (container) {
      case GZIP, XZ, ZSTD, BZIP2 ->
          recognise(label.at(label.depth() + 1), stored.inside(container));
      case RAR ->
          throw new UnreadableException(
              "RAR archives are not supported; unpack it, or ask for a zip or 7z");
      case ZIP, SEVEN_Z, TAR, MAIL -> entries.walk(label, container, stored);
      case RTF, HTML -> document(label, container, stored);
      case NONE -> addFile(label, head, stored);
    }
  }

  private void addFile(FileLabel label, byte[] head, StoredBytes stored) throws IOException {
    F format = formats.of(label.name(), head, stored);
    long size = format == null || format.isRefused() ? 0 : Files.size(stored.path());
    StoredBytes readable = format != null && format.seeks() ? copies.seekable(stored) : stored;
    found.files.add(new Contents.Entry<>(label.of(readable, size), format));
  }

  private Container containerOf(byte[] head) {
    Container container = Container.of(head);
    return container == Container.HTML && formats.isOwnReport(head) ? Container.NONE : container;
  }

  private void document(FileLabel label, Container container, StoredBytes stored)
      throws IOException {
    try (InputStream in = stored.open(count -> progress.checkCancelled())) {
      addText(
          label,
          container == Container.RTF
              ? out -> RtfText.write(in, out)
              : out -> out.write(HtmlText.of(in, codePage)),
          stored.damage());
    }
  }

  @Override
  public void addText(FileLabel label, Archives.Text text, @Nullable Damage damage)
      throws IOException {
    StoredBytes written = copies.written(text);
    addFile(label, written.head(), damage == null ? written : written.damaged(damage));
  }

  @Override
  public void addStream(FileLabel label, InputStream content) throws IOException {
    byte[] head = StoredBytes.head(content);
    // Any text is worth unpacking. A binary shows at its start whether it is.
    if (containerOf(head) == Container.NONE && TextEncoding.detect(head) == null) {
      F format = formats.of(label.name(), head, StoredBytes.NOT_KEPT);
      if (format == null || format.isRefused()) {
        found.files.add(new Contents.Entry<>(label.of(StoredBytes.NOT_KEPT, 0), format));
        return;
      }
    }
    StoredBytes copy = copies.of(head, content);
    attempt(label, () -> recognise(label, copy));
  }
}
