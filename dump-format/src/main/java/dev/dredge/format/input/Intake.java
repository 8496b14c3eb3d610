package dev.dredge.format.input;

import dev.dredge.format.io.FileLines;
import dev.dredge.format.io.Lines;
import dev.dredge.format.io.SalvagedStream;
import dev.dredge.format.io.TextEncoding;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.Machine;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
      Account.Ledger ledger = new Account.Ledger();
      for (CrashFiles files : groups) {
        Reading reading = files.read(options, progress);
        all.addAll(reading.skipped());
        for (int i = 0; i < reading.crashes().size(); i++) {
          if (ledger.isNew(reading.accounts().get(i))) {
            recipient.take(reading.crashes().get(i));
          }
        }
      }
      return all;
    }
  }

  /** Is given each crash as it is read. */
  public interface Recipient {
    void take(Crash crash) throws IOException;
  }

  private final Scratch scratch = new Scratch();
  private final Witnesses witnesses = new Witnesses();
  private final Map<FoundFile, Path> writtenOut = new ConcurrentHashMap<>();
  private Walk.Listing listing = new Walk.Listing(List.of(), List.of(), false, 0);
  private @Nullable Found found;

  public Found find(List<Path> paths, Progress progress) {
    return find(paths, Integer.MAX_VALUE, count -> Index.NONE, progress);
  }

  /**
   * Looks at the paths. Files that an earlier call or the index knows are not opened, and if
   * nothing has changed, the last call's result is returned.
   *
   * @param enough after about so many files on disk, it looks no further
   * @param indexFor gives the index to use for so many files
   */
  public synchronized Found find(
      List<Path> paths, int enough, IntFunction<Index> indexFor, Progress progress) {
    Walk.Listing now = new Walk(listing.files(), enough, scratch, progress).over(paths);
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
    for (DiskFile onDisk : now.files()) {
      progress.checkCancelled();
      for (FoundFile file : onDisk.files(index, progress)) {
        all.add(file);
        bytes += file.size();
      }
      skipped.addAll(onDisk.skipped());
    }
    if (now.whole()) {
      progress.expect(bytes);
    }
    found = new Found(Grouping.of(all, witnesses, index), skipped, now.whole());
    return found;
  }

  /**
   * All the lines of one of a crash's files; null if it is none of them, is no text, or has changed
   * since it was read. A compressed or UTF-16 file is first written out plain, once, into the
   * temporary folder.
   */
  public @Nullable Lines lines(CrashFiles files, String name, Machine machine, Progress progress)
      throws IOException {
    FoundFile named = files.named(name);
    if (named == null) {
      return null;
    }
    InputFile file = named.open(progress);
    if (!(file.format() instanceof TextFormat) || Files.size(file.stored().path()) != file.size()) {
      return null;
    }
    Stored stored = file.stored();
    TextEncoding encoding = TextEncoding.detect(stored.head());
    if (encoding == null) {
      return null;
    }
    boolean oneLine = file.format() instanceof EventExportFormat;
    Path plain =
        stored.layers().isEmpty() && !encoding.isWide() && !oneLine
            ? stored.path()
            : writtenOut.get(named);
    if (plain == null) {
      plain = scratch.newFile();
      try (InputStream in = stored.open(count -> progress.checkCancelled());
          OutputStream out = Files.newOutputStream(plain)) {
        InputStream narrow = encoding.narrow(new SalvagedStream(in));
        (oneLine ? EventExportFormat.asLines(narrow) : narrow).transferTo(out);
      } catch (IOException | RuntimeException failure) {
        Files.deleteIfExists(plain);
        throw failure;
      }
      writtenOut.put(named, plain);
    }
    return FileLines.of(plain, machine, progress::checkCancelled);
  }

  @Override
  public void close() {
    scratch.close();
  }

  /** Whether it is a file in a folder that is named as engines name those of one crash. */
  public static boolean isPartOfCrashFolder(Path file) {
    return Files.isRegularFile(file)
        && Grouping.isNamedForACrash(file.toAbsolutePath().getParent() + "/");
  }
}
