package dev.dredge.readers.read;

import dev.dredge.format.io.UnreadableException;
import dev.dredge.format.model.Source;
import dev.dredge.readers.cache.BytesIn;
import dev.dredge.readers.cache.BytesOut;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.unpack.Damage;
import dev.dredge.readers.unpack.StoredBytes;
import dev.dredge.readers.unpack.UnpackedFile;
import java.io.IOException;
import java.time.Instant;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A file that was found and recognised, on disk or in an archive. It is small, since an inbox keeps
 * one for each of its files, and it may come from the index, with nothing opened or unpacked.
 */
public final class FoundFile {
  private static final Set<String> COMPRESSED = Set.of("gz", "xz", "zst", "bz2");

  private final FileListing listing;

  /** Its place among what the file on disk holds. */
  private final int position;

  private final String name;
  private final @Nullable FileFormat format;
  private final long size;
  private final @Nullable Instant modified;
  private final @Nullable Damage damage;

  /** Whether it is the file on disk itself, with no compression. */
  private final boolean plain;

  FoundFile(FileListing listing, int position, @Nullable FileFormat format, UnpackedFile file) {
    this.listing = listing;
    this.position = position;
    name = file.name();
    this.format = format;
    size = file.size();
    modified = file.modified();
    damage = file.stored().damage();
    plain = file.stored().layers().isEmpty() && file.stored().path().equals(listing.disk().path());
  }

  FoundFile(FileListing listing, int position, @Nullable FileFormat format, BytesIn in) {
    this.listing = listing;
    this.position = position;
    boolean entry = in.flag();
    name = entry ? listing.disk().name() + in.text() : listing.disk().name();
    modified = entry ? in.time() : listing.disk().modified();
    this.format = format;
    size = in.number();
    damage = Damage.read(in);
    plain = in.flag();
  }

  void write(BytesOut out) {
    out.flag(isEntry());
    if (isEntry()) {
      out.text(name.substring(listing.disk().name().length())).time(modified);
    }
    Damage.write(damage, out.number(size));
    out.flag(plain);
  }

  /** The path as given; inside an archive, its path, {@code !/} and the entry's name. */
  public String name() {
    return name;
  }

  public long size() {
    return size;
  }

  public @Nullable Instant modified() {
    return modified;
  }

  /** Why it is only the start of what was sent, if it is. */
  public @Nullable Damage damage() {
    return damage;
  }

  /** Whether the user named it, rather than a folder or archive around it. */
  public boolean given() {
    return listing.disk().given() && !isEntry();
  }

  /** Differs from any other file's, and from its own once it has changed. */
  public long stamp() {
    return listing.disk().stamp() + position;
  }

  /** Whether the index may keep what it gave. */
  public boolean isLasting() {
    return listing.isLasting();
  }

  boolean isPlain() {
    return plain;
  }

  public UnpackedFile open(Progress progress) throws IOException {
    if (plain) {
      return new UnpackedFile(
          name, StoredBytes.plain(listing.disk().path()), size, modified, given(), null);
    }
    UnpackedFile file = listing.unpacked(position, progress);
    if (!file.name().equals(name) || file.size() != size) {
      throw new UnreadableException("the file has changed");
    }
    return file;
  }

  public Extract read(ReadOptions options, Progress progress) throws IOException {
    return listing.patiently(() -> read(open(progress), options, progress));
  }

  private Extract read(UnpackedFile file, ReadOptions options, Progress progress)
      throws IOException {
    progress.begin(name);
    Extract extract =
        format != null
            ? format.read(file, options, progress)
            : Extract.turnedAway(file, "not recognised: it is no log, dump, snapshot or archive");
    // A log is hidden line by line as it is read, before any line is cut or taken apart.
    boolean isLog = kind() == Source.Kind.LOG || kind() == Source.Kind.SYSTEM_LOG;
    return (file.doubt() == null ? extract : extract.warned(file.doubt())).withoutSecrets(isLog);
  }

  /** Null for a file that Dredge does not know. */
  public @Nullable FileFormat format() {
    return format;
  }

  public String shortName() {
    return Source.shortName(name);
  }

  public String folder() {
    return name.substring(0, name.length() - shortName().length());
  }

  /**
   * The name without its extension, or its two if the last is a compressor's. A number is no
   * extension: it tells rotated or dated logs apart.
   */
  public String stemAsWritten() {
    String stem = shortName();
    for (int dot = stem.lastIndexOf('.'); dot > 0; dot = stem.lastIndexOf('.')) {
      String extension = stem.substring(dot + 1);
      if (extension.chars().allMatch(Character::isDigit)) {
        break;
      }
      boolean more = COMPRESSED.contains(extension.toLowerCase(Locale.ROOT));
      stem = stem.substring(0, dot);
      if (!more) {
        break;
      }
    }
    return stem;
  }

  /** The same in lower case. */
  public String stem() {
    return stemAsWritten().toLowerCase(Locale.ROOT);
  }

  public Source.@Nullable Kind kind() {
    return format == null ? null : format.kind();
  }

  public boolean isRefused() {
    return format != null && format.isRefused();
  }

  /**
   * Whether another tool than the program wrote it, so that its crashes may be told in other files
   * too.
   */
  public boolean isExternal() {
    return kind() == Source.Kind.GPU_DUMP || kind() == Source.Kind.SYSTEM_LOG;
  }

  public boolean isEntry() {
    return name.length() > listing.disk().name().length();
  }
}
