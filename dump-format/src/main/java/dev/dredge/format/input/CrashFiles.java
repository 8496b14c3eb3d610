package dev.dredge.format.input;

import dev.dredge.format.io.Causes;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.Extract;
import dev.dredge.format.model.Limit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Files that belong together. Two are equal if they are the same files, unchanged. */
public final class CrashFiles {
  private final List<InputFile> files;

  CrashFiles(List<InputFile> files) {
    this.files = List.copyOf(files);
  }

  @Nullable InputFile named(String name) {
    return files.stream().filter(file -> file.name().equals(name)).findFirst().orElse(null);
  }

  /** When the newest of the files was last written, if that is known. */
  public @Nullable Instant modified() {
    Instant newest = null;
    for (InputFile file : files) {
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
    CrashMerger merger = new CrashMerger();
    List<Skipped> failed = new ArrayList<>();
    List<Skipped> empty = new ArrayList<>();
    for (InputFile file : files) {
      String damage = file.stored().damage();
      try {
        Extract extract = file.read(options, progress);
        merger.add(extract);
        if (extract.crashes().isEmpty()) {
          (damage == null ? empty : failed)
              .add(
                  new Skipped(
                      file.name(),
                      damage == null ? extract.whyNone() : damaged(damage),
                      damage != null));
        } else if (damage != null) {
          merger.warn(
              file.shortName()
                  + ": "
                  + damaged(damage)
                  + ", so what was read may be incomplete or wrong.");
        }
      } catch (IOException
          | UncheckedIOException
          | Limit.ExceededException
          | OutOfMemoryError failure) {
        progress.checkCancelled();
        failed.add(Skipped.failure(file.name(), failure));
        merger.warn(file.shortName() + " could not be read: " + Causes.of(failure) + ".");
      }
    }
    try {
      List<Crash> crashes = merger.crashes();
      // Beside a crash, a file with nothing to add is not worth a mention.
      failed.addAll(crashes.isEmpty() ? empty : List.of());
      return new Reading(crashes, failed);
    } catch (Limit.ExceededException together) {
      return new Reading(List.of(), List.of(Skipped.failure(files.get(0).name(), together)));
    }
  }

  private static String damaged(String cause) {
    return "it is damaged in its archive (" + cause + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CrashFiles that && files.equals(that.files);
  }

  @Override
  public int hashCode() {
    return files.get(0).name().hashCode();
  }
}
