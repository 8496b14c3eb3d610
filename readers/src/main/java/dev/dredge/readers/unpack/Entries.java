package dev.dredge.readers.unpack;

import dev.dredge.format.io.Patience;
import dev.dredge.format.model.Limit;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.find.SkipKind;
import dev.dredge.readers.find.Skipped;
import dev.dredge.readers.find.SplitArchive;
import dev.dredge.readers.find.Walk;
import dev.dredge.readers.unpack.document.Mail;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks the archives in one file on disk, within the limit on entries. */
final class Entries {
  /** Recognises what an archive holds. */
  interface Recipient {
    void addStream(FileLabel label, InputStream content) throws IOException;

    void addText(FileLabel label, Archives.Text text, @Nullable Damage damage) throws IOException;
  }

  private final Recipient recipient;
  private final Contents<?> found;
  private final Copies copies;
  private final @Nullable Charset codePage;
  private final Progress progress;
  private long entries;

  Entries(
      Recipient recipient,
      Contents<?> found,
      Copies copies,
      @Nullable Charset codePage,
      Progress progress) {
    this.recipient = recipient;
    this.found = found;
    this.copies = copies;
    this.codePage = codePage;
    this.progress = progress;
  }

  void walk(FileLabel label, Container container, StoredBytes stored) throws IOException {
    // A compressed tar is one archive, not two.
    boolean compressedTar = container == Container.TAR && !stored.layers().isEmpty();
    Visitor visitor = new Visitor(label.at(label.depth() + (compressedTar ? 0 : 1)));
    int before = found.count();
    switch (container) {
      case ZIP -> Zips.read(List.of(copies.seekable(stored).path()), codePage, visitor);
      case SEVEN_Z -> Archives.sevenZ(copies.seekable(stored).path(), visitor);
      case MAIL -> {
        try (InputStream in = stored.open(count -> progress.checkCancelled())) {
          Mail.read(in, (name, content) -> visitor.entry(name, label.modified(), content, null));
        }
      }
      default -> tar(stored, visitor);
    }
    if (found.count() == before) {
      found.skipped.add(new Skipped(label.name(), "the archive holds no files", SkipKind.OTHER));
    }
  }

  /** Walks a zip that was written as several files. */
  void walkSpanned(FileLabel label, List<Path> parts) throws IOException {
    Zips.read(parts, codePage, new Visitor(label.at(1)));
  }

  /** A tar has no checksum of its contents. Its compression has one, after the last entry. */
  private void tar(StoredBytes stored, Visitor visitor) throws IOException {
    int first = found.files.size();
    Patience.Attempt<InputStream> content = () -> stored.open(count -> progress.checkCancelled());
    try (InputStream in = content.run()) {
      Archives.tar(in, content, visitor);
      if (!stored.layers().isEmpty()) {
        in.transferTo(OutputStream.nullOutputStream());
      }
    } catch (IOException failure) {
      if (!stored.layers().isEmpty()
          && !(failure instanceof EOFException)
          && Refusals.of(failure) == null) {
        found.damageFrom(first, Damage.of(failure));
      }
      throw failure;
    }
  }

  private final class Visitor implements Archives.Visitor {
    private final FileLabel archive;

    Visitor(FileLabel archive) {
      this.archive = archive;
    }

    @Override
    public void announce(long count, long size) {
      Limit.ARCHIVE_ENTRIES.check(entries + count);
      copies.expect(size);
    }

    @Override
    public void entry(
        String name, @Nullable Instant modified, InputStream content, @Nullable String doubt)
        throws IOException {
      Limit.ARCHIVE_ENTRIES.check(++entries);
      progress.checkCancelled();
      if (Arrays.stream(name.split("[/\\\\]")).anyMatch(Walk::isLitter)) {
        return;
      } else if (SplitArchive.isPart(name)) {
        refuse(
            name,
            "it is a part of a split archive; save all of its parts into one folder, and open that");
        return;
      }
      try {
        recipient.addStream(
            new FileLabel(fullName(name), modified, archive.depth(), false, doubt), content);
      } catch (IOException failure) {
        if (Archives.endsArchive(failure)) {
          throw failure;
        }
        refuse(name, Refusals.orCause(failure));
      }
    }

    @Override
    public void text(Archives.Text text) throws IOException {
      recipient.addText(archive, text, null);
    }

    @Override
    public void refuse(String name, String why) {
      found.skipped.add(Skipped.failure(fullName(name), why));
    }

    private String fullName(String entry) {
      return archive.name() + "!/" + entry.replace('\\', '/').replaceFirst("^\\.?/", "");
    }
  }
}
