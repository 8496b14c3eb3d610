package dev.dredge.readers;

import dev.dredge.format.io.FileKind;
import dev.dredge.format.io.Patience;
import dev.dredge.format.model.Crash;
import dev.dredge.readers.cache.Index;
import dev.dredge.readers.find.Cores;
import dev.dredge.readers.find.DiskFile;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.find.Skipped;
import dev.dredge.readers.find.Walk;
import dev.dredge.readers.formats.log.Dialects;
import dev.dredge.readers.join.CrashFiles;
import dev.dredge.readers.join.ExternalRecords;
import dev.dredge.readers.join.Grouping;
import dev.dredge.readers.join.JoinedRecords;
import dev.dredge.readers.join.Reading;
import dev.dredge.readers.read.FileLines;
import dev.dredge.readers.read.FileListing;
import dev.dredge.readers.read.FoundFile;
import dev.dredge.readers.read.Lines;
import dev.dredge.readers.read.ReadOptions;
import dev.dredge.readers.read.TextFormat;
import dev.dredge.readers.unpack.Contained;
import dev.dredge.readers.unpack.Scratch;
import dev.dredge.readers.unpack.UnpackedFile;
import dev.dredge.readers.unpack.Unpacker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Finds the crashes' files at some paths. What it unpacks stays readable until it is closed. */
public final class Intake implements AutoCloseable {

  /**
   * The files of each crash, and those that could not even be recognised.
   *
   * @param whole false if there are more files than were asked for
   */
  public record Found(List<CrashFiles> groups, List<Skipped> skipped, boolean whole) {
    /**
     * Reads group after group, so that only one is in memory, and gives the files that held no
     * crash.
     */
    public List<Skipped> readEach(ReadOptions options, Progress progress, Recipient recipient)
        throws IOException {
      List<Skipped> all = new ArrayList<>(skipped);
      JoinedRecords.Reported reported = new JoinedRecords.Reported();
      for (CrashFiles files : groups) {
        Reading reading = files.read(options, progress);
        all.addAll(reading.skipped());
        for (int i = 0; i < reading.crashes().size(); i++) {
          if (reported.isNew(reading.joins().get(i))) {
            Crash crash = reading.crashes().get(i);
            Step step =
                Contained.run(
                    progress,
                    () -> recipient.prepare(crash),
                    why -> () -> all.add(Skipped.failure(crash.name(), why)));
            step.run();
          }
        }
      }
      return all;
    }
  }

  /** Is given each crash as it is read. */
  public interface Recipient {
    /** Works on it, and gives what is then to be done. If the work fails, the crash is skipped. */
    Step prepare(Crash crash) throws IOException;
  }

  /** Hands on a result. If that fails, the whole reading does. */
  public interface Step {
    void run() throws IOException;
  }

  private final Scratch scratch = new Scratch();
  private final ExternalRecords records = new ExternalRecords();
  private final Map<FoundFile, Path> writtenOut = new ConcurrentHashMap<>();
  private Walk.Listing listing = new Walk.Listing(List.of(), List.of(), false, 0);
  private IdentityHashMap<DiskFile, FileListing> opened = new IdentityHashMap<>();
  private @Nullable Found found;

  /**
   * Has the readers of logs made on another core, while this one makes sense of the command line.
   */
  public static void prepare() {
    Thread ahead = new Thread(() -> Dialects.reader(ReadOptions.DEFAULT), "dredge-prepare");
    ahead.setDaemon(true);
    // Whoever reads a log meets the same failure, and reports it.
    ahead.setUncaughtExceptionHandler((thread, failure) -> {});
    ahead.start();
  }

  /** Reads everything at the paths, and leaves nothing open or unpacked. */
  public static Reading read(List<Path> paths, ReadOptions options, Progress progress) {
    try (Intake intake = new Intake()) {
      List<Crash> crashes = new ArrayList<>();
      List<Skipped> skipped =
          intake
              .find(paths, options, progress)
              .readEach(options, progress, crash -> () -> crashes.add(crash));
      return new Reading(crashes, skipped);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  public static Reading read(Path path) {
    return read(List.of(path), ReadOptions.DEFAULT, new Progress());
  }

  public Found find(List<Path> paths, ReadOptions options, Progress progress) {
    return find(paths, options, Integer.MAX_VALUE, count -> Index.NONE, progress);
  }

  /**
   * Looks at the paths. Files that an earlier call or the index knows are not opened, and if
   * nothing has changed, the last call's result is returned.
   *
   * @param enough after about so many files on disk, it looks no further
   * @param indexFor gives the index to use for so many files
   */
  public synchronized Found find(
      List<Path> paths,
      ReadOptions options,
      int enough,
      IntFunction<Index> indexFor,
      Progress progress) {
    // A later call is a look for changes, which comes again soon and should not be held up.
    Patience patience = listing.whole() ? Patience.none() : Patience.brief();
    Walk.Listing now = new Walk(listing.files(), enough, progress).over(paths);
    if (found != null && now.isSameAs(listing)) {
      return found;
    }
    found = null;
    listing = now;
    Index index = indexFor.apply(now.files().size());
    // What is read too soon could be kept under the stamp of a later write.
    while (!index.equals(Index.NONE) && System.currentTimeMillis() < now.settledAt()) {
      progress.checkCancelled();
      LockSupport.parkNanos(5_000_000);
    }
    List<FoundFile> all = new ArrayList<>();
    List<Skipped> skipped = new ArrayList<>(now.skipped());
    long bytes = 0;
    Unpacker.Setup setup = new Unpacker.Setup(scratch, options.codePage(), patience);
    IdentityHashMap<DiskFile, FileListing> listings = new IdentityHashMap<>();
    List<FileListing> inOrder =
        Cores.map(
            now.files(),
            disk -> {
              progress.checkCancelled();
              FileListing known = opened.get(disk);
              return known != null
                  ? known
                  : new FileListing(disk, FileFormats.RECOGNISER, setup, index, progress);
            });
    for (int i = 0; i < inOrder.size(); i++) {
      FileListing held = inOrder.get(i);
      listings.put(now.files().get(i), held);
      for (FoundFile file : held.files()) {
        all.add(file);
        bytes += file.size();
      }
      skipped.addAll(held.skipped());
    }
    opened = listings;
    if (now.whole()) {
      progress.expect(bytes);
    }
    found = new Found(Grouping.of(all, records, index), skipped, now.whole());
    return found;
  }

  /**
   * All the lines of one of a crash's files; null if it is none of them, is no text, or has changed
   * since it was read. One that is compressed or had to be repaired is first written out plain,
   * once, into the temporary folder.
   */
  public @Nullable Lines lines(
      CrashFiles files, String name, ReadOptions options, Progress progress) throws IOException {
    FoundFile named = files.named(name);
    if (named == null) {
      return null;
    }
    UnpackedFile file = named.open(progress);
    if (!(named.format() instanceof TextFormat format)
        || Files.size(file.stored().path()) != file.size()) {
      return null;
    }
    Path plain = writtenOut.get(named);
    if (plain == null) {
      plain = format.toShow(file.stored(), options, scratch, progress);
      writtenOut.put(named, plain);
    }
    return FileLines.of(plain, files.secrets(options, progress), progress::checkCancelled);
  }

  @Override
  public void close() {
    scratch.close();
  }

  /** Whether it is a file in a folder that is named as engines name those of one crash. */
  public static boolean isPartOfCrashFolder(Path file) {
    return FileKind.isFile(file)
        && Grouping.isNamedForACrash(file.toAbsolutePath().getParent() + "/");
  }
}
