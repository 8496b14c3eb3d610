package dev.dredge.recorder.collect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dredge.format.io.Causes;
import dev.dredge.format.privacy.Secrets;
import dev.dredge.recorder.evidence.EvidenceFile;
import dev.dredge.recorder.evidence.SystemEvents;
import dev.dredge.recorder.game.Game;
import dev.dredge.recorder.game.Recognition;
import dev.dredge.recorder.game.Trace;
import dev.dredge.recorder.game.Traces;
import dev.dredge.recorder.host.Host;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.jspecify.annotations.Nullable;

/** What one game's crashes left on this machine, ready to be listed or packed. */
public final class Parcel {
  /** One of the game's files, and its name in the zip. */
  public record Item(String entry, Path source, long size, boolean isMemoryDump) {}

  /** With no date given: so many of each kind, and the system's events of so long. */
  private static final int LATEST = 10;

  private static final Duration USUAL_REACH = Duration.ofDays(14);

  private final Game game;
  private final Map<Item, EvidenceFile> files = new LinkedHashMap<>();
  private final Set<String> entries = new HashSet<>();
  private final List<String> remarks = new ArrayList<>();
  private final boolean hasFilesOfGame;
  private final @Nullable SystemEvents events;
  private final String machine;

  /** Takes a game's name, or its folder or executable. */
  public static Parcel of(String what, @Nullable Instant since, Host host) {
    return new Parcel(find(what, host), since, host);
  }

  /** The same for a name, even if a file here has it too. */
  public static Parcel ofName(String name, @Nullable Instant since, Host host) {
    return new Parcel(new Recognition(host).ofName(name), since, host);
  }

  private Parcel(Game game, @Nullable Instant since, Host host) {
    this.game = game;
    Traces traces = new Traces(host, game);
    take(traces.ofGame(), since, "logs");
    hasFilesOfGame = !files.isEmpty();
    Instant start = since != null ? since : Instant.now().minus(USUAL_REACH);
    take(traces.ofSystem(), start, "reports");
    events = SystemEvents.since(host, start);
    if (events == null) {
      remarks.add("The system's log could not be read, so its GPU events are missing.");
    }
    machine = Adapters.describe(host);
  }

  public String gameName() {
    return game.name();
  }

  /** A name for the zip, without its ending. */
  public String fileName() {
    return game.fileName();
  }

  /** If not, there is only the machine to tell of. */
  public boolean hasFilesOfGame() {
    return hasFilesOfGame;
  }

  public List<Item> items() {
    return List.copyOf(files.keySet());
  }

  public List<Item> memoryDumps() {
    return files.keySet().stream().filter(Item::isMemoryDump).toList();
  }

  /** How many lines or events of the system's are about a GPU. */
  public long systemEvents() {
    return events == null
        ? 0
        : events.text().lines().filter(line -> !line.matches("</?Events>")).count();
  }

  public List<String> machine() {
    return machine.lines().toList();
  }

  /** What was left out, or could not be had. */
  public List<String> remarks() {
    return List.copyOf(remarks);
  }

  public void writeZip(OutputStream out, boolean withMemoryDumps) throws IOException {
    Secrets secrets = new Secrets();
    if (events != null) {
      events.copy(OutputStream.nullOutputStream(), secrets);
    }
    for (EvidenceFile file : files.values()) {
      file.learn(secrets);
    }
    try (ZipOutputStream zip = new ZipOutputStream(CloseShieldOutputStream.wrap(out))) {
      for (Map.Entry<Item, EvidenceFile> file : files.entrySet()) {
        Item item = file.getKey();
        if (withMemoryDumps || !item.isMemoryDump()) {
          ZipEntry entry = new ZipEntry(item.entry());
          zip.putNextEntry(entry.setLastModifiedTime(Files.getLastModifiedTime(item.source())));
          file.getValue().copy(zip, secrets);
        }
      }
      // Above the crashes' folders, where Dredge joins it to them by their times.
      if (events != null && !events.text().isEmpty()) {
        zip.putNextEntry(new ZipEntry(game.fileName() + "/" + events.fileName()));
        events.copy(zip, secrets);
      }
      zip.putNextEntry(new ZipEntry(game.fileName() + "/machine.txt"));
      zip.write(machine.getBytes(UTF_8));
    }
  }

  private static Game find(String what, Host host) {
    Recognition recognition = new Recognition(host);
    Path path = host.path(what);
    if (path != null && Files.isDirectory(path)) {
      return recognition.ofFolder(path);
    }
    return path != null && Files.isRegularFile(path)
        ? recognition.ofProgram(path, List.of())
        : recognition.ofName(what);
  }

  private void take(List<Trace> traces, @Nullable Instant since, String looseFolder) {
    Map<String, Integer> counts = new HashMap<>();
    int older = 0;
    for (Trace trace : traces) {
      if (since == null && counts.merge(trace.place(), 1, Integer::sum) > LATEST) {
        older++;
      } else if (since == null || !trace.written().isBefore(since)) {
        String folder = freeFolder(trace.isFolder() ? trace.name() : looseFolder, trace);
        trace.files().forEach(file -> take(file, folder));
      }
    }
    if (older > 0) {
      remarks.add("Older logs and crash reports were left out: " + older + ".");
    }
  }

  /** Two places may have files of one name. */
  private String freeFolder(String name, Trace trace) {
    for (int number = 1; ; number++) {
      String folder = game.fileName() + "/" + name + (number == 1 ? "" : "-" + number) + "/";
      String key = (folder + (trace.isFolder() ? "" : trace.name())).toLowerCase(Locale.ROOT);
      if (entries.add(key)) {
        return folder;
      }
    }
  }

  private void take(Path path, String folder) {
    try {
      EvidenceFile file = EvidenceFile.of(path);
      if (file.kind() != EvidenceFile.Kind.OTHER) {
        boolean isDump = file.kind() == EvidenceFile.Kind.MEMORY_DUMP;
        Item item = new Item(folder + path.getFileName(), path, file.size(), isDump);

        files.put(item, file);
      }
    } catch (IOException failure) {
      remarks.add(path + " could not be read: " + Causes.of(failure) + ".");
    }
  }
}
