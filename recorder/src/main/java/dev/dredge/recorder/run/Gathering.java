package dev.dredge.recorder.run;

import dev.dredge.format.io.AtomicFile;
import dev.dredge.format.io.Causes;
import dev.dredge.format.privacy.Secrets;
import dev.dredge.recorder.evidence.EvidenceFile;
import dev.dredge.recorder.evidence.SystemEvents;
import dev.dredge.recorder.game.Game;
import dev.dredge.recorder.game.Trace;
import dev.dredge.recorder.game.Traces;
import dev.dredge.recorder.host.Host;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Copies into a recording's folder what the run has left elsewhere. */
final class Gathering {
  /** Its size and its two ends stand for a file's content. */
  private record LastLog(Path path, long size, int ends) {
    private static final int END = 1 << 16;

    static LastLog of(Path path) {
      try (InputStream in = Files.newInputStream(path)) {
        long size = Files.size(path);
        int head = Arrays.hashCode(in.readNBytes(END));
        in.skipNBytes(Math.max(0, size - 2 * END));
        return new LastLog(path, size, 31 * head + Arrays.hashCode(in.readNBytes(END)));
      } catch (IOException unreadable) {
        return new LastLog(path, -1, 0);
      }
    }

    boolean wasCopiedTo(Path other) {
      return size >= 0 && !other.equals(path) && of(other).equals(new LastLog(other, size, ends));
    }
  }

  private final Host host;
  private final Game game;
  private final Path folder;
  private final Secrets secrets;
  private final Instant start;

  /** By time of writing, since an engine gives the last run's log a new name as it starts. */
  private final Map<Instant, List<Long>> earlier = new HashMap<>();

  /** Each folder's last log, since an engine may instead copy that. */
  private final Map<Path, LastLog> lastLogs = new HashMap<>();

  private final List<String> warnings = new ArrayList<>();

  /** Made before the run, since the clocks of files are too coarse to tell what it wrote. */
  Gathering(Host host, Game game, Path folder, Secrets secrets, Instant start) {
    this.host = host;
    this.game = game;
    this.folder = folder;
    this.secrets = secrets;
    this.start = start;
    for (Trace trace : traces()) {
      earlier.computeIfAbsent(trace.written(), unused -> new ArrayList<>()).add(sizeOf(trace));
      if (!trace.isFolder()) {
        lastLogs.computeIfAbsent(
            trace.path().resolveSibling(""), unused -> LastLog.of(trace.path()));
      }
    }
  }

  /** Returns what could not be had. */
  List<String> gather() {
    List<Trace> fresh = new ArrayList<>(traces().stream().filter(this::isOfRun).toList());
    // The newest crash folder comes first, and its log then stands for the engine's own.
    fresh.sort(Comparator.comparing(trace -> !trace.isFolder()));
    for (int i = 0; i < fresh.size(); i++) {
      Trace trace = fresh.get(i);
      Path into =
          i > 0 && trace.isFolder() ? folder.resolve("earlier").resolve(trace.name()) : folder;
      trace.files().forEach(file -> copy(file, into));
    }
    SystemEvents events = SystemEvents.since(host, start);
    if (events != null && !events.text().isEmpty()) {
      write(folder.resolve(events.fileName()), out -> events.copy(out, secrets));
    }
    return warnings;
  }

  private List<Trace> traces() {
    Traces traces = new Traces(host, game);
    return Stream.of(traces.ofGame(), traces.ofAnyProgram(), traces.ofSystem())
        .flatMap(List::stream)
        .filter(trace -> !trace.path().startsWith(folder))
        .toList();
  }

  private boolean isOfRun(Trace trace) {
    LastLog last = lastLogs.get(trace.path().resolveSibling(""));
    return trace.written().isAfter(start.minusSeconds(2))
        && (last == null || trace.isFolder() || !last.wasCopiedTo(trace.path()))
        && !earlier.getOrDefault(trace.written(), List.of()).contains(sizeOf(trace));
  }

  private static long sizeOf(Trace trace) {
    return trace.files().stream().mapToLong(file -> file.toFile().length()).sum();
  }

  private void copy(Path path, Path into) {
    Path target = into.resolve(path.getFileName());
    try {
      EvidenceFile file = EvidenceFile.of(path);
      if (file.kind() != EvidenceFile.Kind.OTHER && !Files.exists(target)) {
        file.learn(secrets);
        Files.createDirectories(into);
        write(target, out -> file.copy(out, secrets));
      }
    } catch (IOException failure) {
      warnings.add(path.getFileName() + " could not be read: " + Causes.of(failure) + ".");
    }
  }

  private void write(Path target, AtomicFile.Content content) {
    try {
      AtomicFile.write(target, content);
    } catch (IOException failure) {
      warnings.add(target.getFileName() + " could not be copied: " + Causes.of(failure) + ".");
    }
  }
}
