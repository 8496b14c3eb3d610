package dev.dredge.readers.join;

import static java.util.Objects.requireNonNull;

import dev.dredge.readers.cache.Index;
import dev.dredge.readers.find.Cores;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.read.CrashIdentity;
import dev.dredge.readers.read.Extract;
import dev.dredge.readers.read.FoundFile;
import dev.dredge.readers.read.ReadOptions;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The GPU dumps and system logs among the inputs, whose crashes may be told in other files too.
 * They are read when the first crash asks for them. One serves any number of threads.
 */
public final class ExternalRecords {

  private volatile List<ExternalRecord.Placed> files = List.of();
  private final Map<ExternalRecord.Placed, ExternalRecord> known = new HashMap<>();
  private Index index = Index.NONE;
  private @Nullable RecordIndex lookup;

  /**
   * Takes the external records that there are now, in order. Those that it had are not read again.
   */
  synchronized void update(List<ExternalRecord.Placed> now, Index kept) {
    index = kept;
    if (!now.equals(files)) {
      files = List.copyOf(now);
      known.keySet().retainAll(new HashSet<>(now));
      lookup = null;
    }
  }

  List<ExternalRecord.Placed> files() {
    return files;
  }

  /** Reads an external record, unless it is still at hand. */
  Extract read(FoundFile file, ReadOptions options, Progress progress) throws IOException {
    ExternalRecord record = lookup(options, progress).of(file);
    return record == null ? file.read(options, progress) : record.read(options, progress);
  }

  /** The external records that fit a crash. */
  List<ExternalRecord.Match> of(
      CrashIdentity crash, CrashFiles group, ReadOptions options, Progress progress) {
    return files.isEmpty() ? List.of() : lookup(options, progress).matches(crash, group.home());
  }

  private synchronized RecordIndex lookup(ReadOptions options, Progress progress) {
    if (lookup == null) {
      Index kept = index;
      List<ExternalRecord.Placed> fresh =
          files.stream().filter(placed -> !known.containsKey(placed)).toList();
      for (ExternalRecord record :
          Cores.map(fresh, placed -> new ExternalRecord(placed, kept, options, progress))) {
        known.put(record.placed(), record);
      }
      lookup =
          new RecordIndex(files.stream().map(placed -> requireNonNull(known.get(placed))).toList());
    }
    return lookup;
  }
}
