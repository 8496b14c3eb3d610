package dev.dredge.readers.join;

import static java.util.Objects.requireNonNull;

import dev.dredge.format.io.Hash64;
import dev.dredge.format.model.Crash;
import dev.dredge.format.privacy.Secrets;
import dev.dredge.readers.cache.Index;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.find.SkipKind;
import dev.dredge.readers.find.Skipped;
import dev.dredge.readers.read.Extract;
import dev.dredge.readers.read.FoundFile;
import dev.dredge.readers.read.ReadOptions;
import dev.dredge.readers.unpack.Contained;
import dev.dredge.readers.unpack.Damage;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Files that belong together. Two are equal if they are the same files, unchanged. */
public final class CrashFiles {
  private final List<FoundFile> files;
  private final boolean crashFolder;
  private final ExternalRecords records;

  CrashFiles(List<FoundFile> files, boolean crashFolder, ExternalRecords records) {
    this.files = List.copyOf(files);
    this.crashFolder = crashFolder;
    this.records = records;
  }

  ExternalRecord.Placed home() {
    FoundFile first = files.get(0);
    return new ExternalRecord.Placed(
        first, first.folder().concat(Grouping.inFolder(first, crashFolder)));
  }

  /** Under what the index keeps their crashes. */
  public Index.Key key() {
    Hash64 stamp = new Hash64().add(crashFolder ? 1 : 0);
    for (FoundFile file : files) {
      stamp.add(file.stamp());
    }
    return new Index.Key(Index.Part.CRASHES, files.get(0).name(), stamp.value());
  }

  /** Whether the index may keep a reading. A failure may pass, as when a file was locked. */
  public boolean isLasting(Reading reading) {
    return reading.lookups().isLasting()
        && files.stream().allMatch(FoundFile::isLasting)
        && reading.skipped().stream().noneMatch(Skipped::failed)
        && reading.crashes().stream().noneMatch(Crash::incomplete);
  }

  /**
   * Whether an earlier reading of these files holds beside today's external records. If so, they
   * count as read.
   */
  public boolean confirm(RecordLookups earlier, ReadOptions options, Progress progress) {
    boolean holds = earlier.isAnsweredAlikeBy(crash -> records.of(crash, this, options, progress));
    if (holds) {
      files.forEach(file -> progress.advance(file.size()));
    }
    return holds;
  }

  /** The same text, which shares its memory with the name of one of the files if it is that. */
  public String shared(String name) {
    for (FoundFile file : files) {
      if (file.name().equals(name)) {
        return file.name();
      }
    }
    return name;
  }

  /** One of its files, or of those that may have joined its crashes. */
  public @Nullable FoundFile named(String name) {
    return Stream.concat(files.stream(), records.files().stream().map(ExternalRecord.Placed::file))
        .filter(file -> file.name().equals(name))
        .findFirst()
        .orElse(null);
  }

  /** When the newest of the files was last written, if that is known. */
  public @Nullable Instant modified() {
    Instant newest = null;
    for (FoundFile file : files) {
      Instant modified = file.modified();
      newest = newest == null || (modified != null && modified.isAfter(newest)) ? modified : newest;
    }
    return newest;
  }

  /**
   * Reads the files into one crash, or several if a log holds several. A bad file costs only
   * itself.
   */
  public Reading read(ReadOptions options, Progress progress) {
    return read(options, progress, new Secrets());
  }

  /**
   * The secrets in these files, and in those that join their crashes. They are read again for that.
   */
  public Secrets secrets(ReadOptions options, Progress progress) {
    Secrets met = new Secrets();
    read(options, progress, met);
    return met;
  }

  private Reading read(ReadOptions options, Progress progress, Secrets secrets) {
    CrashMerger merger = new CrashMerger(secrets);
    List<Skipped> failed = new ArrayList<>();
    List<Skipped> empty = new ArrayList<>();
    for (FoundFile file : files) {
      Extract extract =
          Contained.run(
              progress,
              () ->
                  file.isExternal()
                      ? records.read(file, options, progress)
                      : file.read(options, progress),
              why -> Extract.nothing(secrets.hide(why), null).otherwise(SkipKind.UNREADABLE));
      merger.add(extract);
      Damage damage = file.damage();
      if (extract.kind() == SkipKind.READ_IN_PART) {
        failed.add(new Skipped(file.name(), extract.whyNone(), extract.kind()));
      }
      if (extract.kind() == SkipKind.UNREADABLE) {
        failed.add(Skipped.failure(file.name(), extract.whyNone()));
        merger.warn(file.shortName() + " could not be read: " + extract.whyNone() + ".");
      } else if (extract.crashes().isEmpty() && damage == null) {
        empty.add(new Skipped(file.name(), extract.whyNone().intern(), extract.kind()));
      } else if (extract.crashes().isEmpty() && damage != null) {
        failed.add(Skipped.failure(file.name(), damage.words(file.isEntry())));
      } else if (damage != null) {
        merger.warn(
            file.shortName()
                + ": "
                + damage.words(file.isEntry())
                + ", so what was read may be incomplete or wrong.");
      }
    }
    RecordJoiner joiner = new RecordJoiner(this, records, secrets, options, progress);
    return Contained.run(progress, () -> joined(merger, joiner, failed, empty), this::failure);
  }

  /** A reading of these files that gave nothing, for this reason. */
  private Reading failure(String why) {
    return new Reading(List.of(), List.of(Skipped.failure(files.get(0).name(), why)));
  }

  private Reading joined(
      CrashMerger merger, RecordJoiner joiner, List<Skipped> failed, List<Skipped> empty) {
    for (Crash crash : merger.crashes()) {
      joiner.add(crash);
    }
    // A program may not have noticed the crash that an external record tells of, and still describe
    // itself.
    Crash context = joiner.isEmpty() && !files.get(0).isExternal() ? merger.context() : null;
    if (context != null) {
      joiner.addIfTold(context);
    }
    // Beside a crash, a file with nothing to add is not worth a mention.
    failed.addAll(joiner.isEmpty() ? countedOnce(empty) : List.of());
    return joiner.finish(failed);
  }

  /** The log and the dump of a CPU crash are neither a healthy log nor a second crash. */
  private static List<Skipped> countedOnce(List<Skipped> files) {
    Skipped telling = null;
    for (Skipped file : files) {
      telling = telling == null || file.kind().compareTo(telling.kind()) < 0 ? file : telling;
    }
    List<Skipped> counted = new ArrayList<>();
    for (Skipped file : files) {
      boolean first = file.source().equals(requireNonNull(telling).source());
      counted.add(first ? file : new Skipped(file.source(), file.why(), SkipKind.OTHER));
    }
    return counted;
  }

  /** These files, and then some that say more of their crash. */
  CrashFiles and(CrashFiles more) {
    return new CrashFiles(
        Stream.concat(files.stream(), more.files.stream()).toList(), crashFolder, records);
  }

  FoundFile first() {
    return files.get(0);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CrashFiles that
        && files.equals(that.files)
        && crashFolder == that.crashFolder;
  }

  @Override
  public int hashCode() {
    return files.get(0).name().hashCode();
  }
}
