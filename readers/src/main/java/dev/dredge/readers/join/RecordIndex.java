package dev.dredge.readers.join;

import dev.dredge.format.model.Machine;
import dev.dredge.readers.read.CrashIdentity;
import dev.dredge.readers.read.FoundFile;
import dev.dredge.readers.time.Stamp;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * External records by all that a crash may find one by, so that a crash is held to a few of them
 * and not to every one in its folder. It may offer too many, but never too few.
 */
final class RecordIndex {
  /** Stands for the folder of the files that were given by name, which are near to any crash. */
  private static final String GIVEN = "\0";

  /** One of a record's own crashes. */
  private record Told(int rank, int index) {}

  private final List<ExternalRecord> records;
  private final Map<FoundFile, Integer> ranks = new HashMap<>();
  private final Map<String, List<Integer>> byKey = new HashMap<>();
  private final Map<String, Map<Long, List<Told>>> byFolderAndTime = new HashMap<>();

  RecordIndex(List<ExternalRecord> records) {
    this.records = records;
    for (int rank = 0; rank < records.size(); rank++) {
      add(records.get(rank), rank);
    }
  }

  @Nullable ExternalRecord of(FoundFile file) {
    Integer rank = ranks.get(file);
    return rank == null ? null : records.get(rank);
  }

  /**
   * The records that fit a crash. If it is a record's own, only later ones are asked, so that two
   * never join each other twice.
   */
  List<ExternalRecord.Match> matches(CrashIdentity crash, ExternalRecord.Placed home) {
    List<String> folders = foldersAround(home.file().name());
    NavigableMap<Integer, BitSet> candidates = byTime(crash, folders);
    for (String key : keys(crash, home, folders)) {
      for (int rank : byKey.getOrDefault(key, List.of())) {
        candidates
            .computeIfAbsent(rank, unused -> new BitSet())
            .set(0, records.get(rank).identities().size());
      }
    }
    List<ExternalRecord.Match> found = new ArrayList<>();
    candidates
        .tailMap(ranks.getOrDefault(home.file(), -1), false)
        .forEach(
            (rank, among) -> {
              ExternalRecord.Match match = records.get(rank).match(crash, home, among);
              if (match != null) {
                found.add(match);
              }
            });
    return found;
  }

  private void add(ExternalRecord record, int rank) {
    FoundFile file = record.file();
    String folder = file.given() ? GIVEN : file.folder();
    Set<String> keys =
        new HashSet<>(List.of("name " + file.shortName(), "group " + record.placed().group()));
    keys.addAll(keysOf(record.described()));
    Map<Long, List<Told>> times =
        byFolderAndTime.computeIfAbsent(folder, unused -> new HashMap<>());
    for (int index = 0; index < record.identities().size(); index++) {
      CrashIdentity told = record.identities().get(index);
      if (told.processId() != null) {
        keys.add("id " + told.processId());
      }
      if (told.writer() == CrashIdentity.Writer.JOURNAL && told.dump() != null) {
        keys.add("dumped " + folder);
      }
      for (long slot : told.stamp() == null ? List.<Long>of() : told.stamp().slots()) {
        times.computeIfAbsent(slot, unused -> new ArrayList<>(1)).add(new Told(rank, index));
      }
    }
    keys.forEach(key -> byKey.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(rank));
    ranks.put(file, rank);
  }

  /** By their records' ranks, the crashes in these folders whose time may be this one's. */
  private NavigableMap<Integer, BitSet> byTime(CrashIdentity crash, List<String> folders) {
    NavigableMap<Integer, BitSet> found = new TreeMap<>();
    Stamp stamp = crash.stamp();
    for (String folder : folders) {
      Map<Long, List<Told>> times = byFolderAndTime.get(folder);
      if (times != null && stamp != null) {
        for (long slot : stamp.slotsAround()) {
          for (Told told : times.getOrDefault(slot, List.of())) {
            found.computeIfAbsent(told.rank(), unused -> new BitSet()).set(told.index());
          }
        }
      }
    }
    return found;
  }

  private static List<String> keys(
      CrashIdentity crash, ExternalRecord.Placed home, List<String> folders) {
    List<String> keys =
        new ArrayList<>(
            List.of("id " + crash.processId(), "name " + crash.dump(), "group " + home.group()));
    keys.addAll(keysOf(crash.machine()));
    if (crash.writer() == CrashIdentity.Writer.TOOL) {
      folders.forEach(folder -> keys.add("dumped " + folder));
    }
    return keys;
  }

  private static List<String> keysOf(@Nullable Machine machine) {
    return machine == null
        ? List.of()
        : Stream.of(machine.idHash(), machine.nameHash())
            .filter(Objects::nonNull)
            .map(hash -> "machine " + hash)
            .toList();
  }

  private static List<String> foldersAround(String path) {
    List<String> folders = new ArrayList<>(List.of(GIVEN, ""));
    for (int i = 0; i < path.length(); i++) {
      if (path.charAt(i) == '/' || path.charAt(i) == '\\') {
        folders.add(path.substring(0, i + 1));
      }
    }
    return folders;
  }
}
