package dev.dredge.analyzer;

import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.Triage;
import dev.dredge.format.io.AtomicFile;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.AllocationType;
import dev.dredge.format.model.CommandList;
import dev.dredge.format.model.Contexts;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.GpuAddress;
import dev.dredge.format.model.LiveObjectReport;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.ObjectId;
import dev.dredge.format.model.OpCodes;
import dev.dredge.format.model.OpSequence;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.Reason;
import dev.dredge.format.privacy.Privacy;
import dev.dredge.format.snapshot.SnapshotWriter;
import dev.dredge.format.status.Statuses;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.read.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A made-up crash whose lists are written as scripts, such as <code>Fog{ Dispatch*3 !Dispatch }
 * </code>. A name and a brace open a scope, {@code @name} is a marker, {@code ?} an op that was not
 * recorded, {@code !} marks the suspect and {@code ~} is a space. With no suspect, a list finished.
 */
public final class Scripted {
  public static final Origin ORIGIN = Origin.line("made-up.log", 1);

  private final CrashBuilder crash = new CrashBuilder();

  private Scripted() {}

  public static Scripted healthy() {
    return new Scripted();
  }

  public static Scripted hang() {
    Scripted hang = new Scripted();
    hang.crash.deviceRemoved();
    hang.crash.reason(new Reason(ErrorCode.DEVICE_HUNG, Reason.Basis.LABELLED, ORIGIN));
    return hang;
  }

  /** A hang in the list "Main" on the queue "Direct". */
  public static Scripted hang(String script) {
    return hang().list("Direct", "Main", script);
  }

  /** A crash in which the queue, the list, the scope, the owner and all else have one name. */
  public static Scripted allNamed(String name) {
    return hang()
        .list(name, name, name.replace(' ', '~') + "{ Dispatch !Dispatch }")
        .faultOn(name)
        .fact(Fact.Key.GPU, name)
        .fact(Fact.Key.DRIVER, name)
        .error(921, name)
        .live(name, 2)
        .with(crash -> crash.tag(name, name).warn(name));
  }

  public Scripted list(String queue, String name, String script) {
    return window(queue, name, 0, script, 0);
  }

  /** A list with this many unrecorded ops before the script and after it. */
  public Scripted window(String queue, String name, long before, String script, long after) {
    OpSequence.Builder ops = new OpSequence.Builder();
    Contexts.Builder contexts = new Contexts.Builder();
    long suspect = -1;
    for (String token : script.strip().split(" +")) {
      long index = before + ops.size();
      suspect = token.startsWith("!") ? index : suspect;
      String word = token.substring(token.startsWith("!") ? 1 : 0).replace('~', ' ');
      if (word.endsWith("{")) {
        ops.add(OpCodes.BEGIN_EVENT);
        if (word.length() > 1) {
          contexts.add(index, word.substring(0, word.length() - 1));
        }
      } else if (word.startsWith("@")) {
        ops.add(OpCodes.SET_MARKER);
        contexts.add(index, word.substring(1));
      } else {
        String[] repeated = (word + "*1").split("\\*");
        int code = code(repeated[0]);
        for (int left = Integer.parseInt(repeated[1]); left > 0; left--) {
          ops.add(code);
        }
      }
    }
    long total = before + ops.size() + after;
    crash.list(
        new CommandList(
            ObjectId.named(name),
            ObjectId.named(queue),
            total,
            suspect < 0 ? total : suspect,
            before,
            ops.build(),
            contexts.build(),
            ORIGIN));
    return this;
  }

  /** An engine's tree. Each dot before a name is a level, and {@code !} makes the marker active. */
  public Scripted tree(String queue, String script) {
    List<MarkerTree.Marker> markers = new ArrayList<>();
    for (String token : script.strip().split(" +")) {
      String word = token.replaceFirst("^\\.*", "");
      markers.add(
          new MarkerTree.Marker(
              token.length() - word.length(),
              word.replace("!", ""),
              word.startsWith("!") ? MarkerTree.State.ACTIVE : MarkerTree.State.FINISHED));
    }
    crash.tree(new MarkerTree(queue, null, MarkerTree.Form.TREE, markers, ORIGIN));
    return this;
  }

  /** A page fault that DRED matched to these freed resources. */
  public Scripted faultOn(String... freed) {
    List<PageFault.MatchedObject> objects = new ArrayList<>();
    for (String name : freed) {
      objects.add(
          new PageFault.MatchedObject(
              ObjectId.named(name), AllocationType.RESOURCE, AllocationState.FREED, ORIGIN));
    }
    crash.pageFault(new PageFault(new GpuAddress(0x7000_1000), objects, ORIGIN));
    return this;
  }

  public Scripted error(long id, String text) {
    crash.message(
        new DebugMessage(
            DebugMessage.Api.D3D12,
            DebugMessage.Severity.ERROR,
            null,
            id,
            null,
            text,
            List.of(),
            DebugMessage.VulkanContext.NONE,
            1,
            false,
            0,
            ORIGIN));
    return this;
  }

  public Scripted live(String type, int count) {
    return live(Map.of(type, count));
  }

  /** A report of this many objects of each type, which the application holds. */
  public Scripted live(Map<String, Integer> counts) {
    List<LiveObjectReport.LiveObject> objects = new ArrayList<>();
    counts.forEach(
        (type, count) -> {
          for (int i = 0; i < count; i++) {
            objects.add(
                new LiveObjectReport.LiveObject(type, ObjectId.UNKNOWN, 1, 0L, false, ORIGIN));
          }
        });
    crash.liveObjects(new LiveObjectReport(DebugMessage.Api.D3D12, objects, Map.of(), ORIGIN));
    return this;
  }

  public Scripted fact(Fact.Key key, String value) {
    Statuses.record(crash, key, value, ORIGIN);
    return this;
  }

  /** Dates the crash at noon of this day. */
  public Scripted onDay(int day) {
    crash.time(day(day));
    return this;
  }

  public static Instant day(int day) {
    return Instant.parse("2026-04-01T12:00:00Z").plusSeconds(86_400L * (day - 1));
  }

  public Scripted with(Consumer<CrashBuilder> more) {
    more.accept(crash);
    return this;
  }

  public Analysis analysis() {
    return Analysis.of(crash.build());
  }

  /** Writes a snapshot, and the folders that lead to it. */
  public Path save(Path file) throws IOException {
    Files.createDirectories(file.getParent());
    AtomicFile.write(file, SnapshotWriter.forFile(crash.build(), Privacy.SHOW_ALL, file));
    return file;
  }

  public static Inbox inboxOf(Path folder) {
    try (Triage triage = new Triage(List.of(folder), ReadOptions.DEFAULT)) {
      return triage.scan(new Progress());
    }
  }

  private static int code(String word) {
    int code =
        switch (word) {
          case "}" -> OpCodes.END_EVENT;
          case "?" -> OpCodes.MISSING;
          default -> OpCodes.parse(word.equals("Draw") ? "DrawInstanced" : word);
        };
    if (code == OpCodes.UNNAMED) {
      throw new IllegalArgumentException("no such op: " + word);
    }
    return code;
  }
}
