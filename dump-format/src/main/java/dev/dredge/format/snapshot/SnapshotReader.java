package dev.dredge.format.snapshot;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.dredge.format.io.UnreadableException;
import dev.dredge.format.json.Fields;
import dev.dredge.format.json.JsonCursor;
import dev.dredge.format.json.ListArrays;
import dev.dredge.format.message.MessageLog;
import dev.dredge.format.model.Contexts;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.Limit;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.OpSequence;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.Signal;
import dev.dredge.format.model.Source;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a snapshot in one pass. A bad record or a cut costs only what it touches, with a warning.
 */
public final class SnapshotReader {
  static final String FORMAT = "dredge-snapshot";
  static final long VERSION = 1;
  private static final Set<String> NESTED =
      Set.of(
          "system",
          "recording",
          "tags",
          "origins",
          "origin",
          "reasonOrigin",
          "pageFault",
          "existing",
          "freed",
          "evicted",
          "unknown",
          "memory",
          "systemMemory",
          "markers",
          "objects",
          "totals",
          "lines",
          "resource",
          "producer",
          "machine",
          "coverage",
          "scopes",
          "labels",
          "commands",
          "signalledBy",
          "mayHold",
          "pointsAt",
          "history",
          "changes");

  private final String file;
  private final JsonCursor json;
  private final ListArrays arrays;
  private final Fields top;
  private final CrashBuilder crash = new CrashBuilder();
  private final MessageLog messages = new MessageLog(crash);
  private final List<MarkerTree> trees = new ArrayList<>();
  private final Mistakes mistakes = new Mistakes(crash);
  private long messageCount;
  private boolean allocationsRead;
  private boolean allocationsLost;
  private boolean typed;

  private SnapshotReader(String file, InputStream narrow) throws IOException {
    this.file = file;
    json = new JsonCursor(file, narrow, NESTED);
    arrays = new ListArrays(json);
    top = new Fields(Origin.line(file, 1));
  }

  /** Reads the crash as it was written: the snapshot itself is not added to its sources. */
  public static Crash read(String file, InputStream narrow) throws IOException {
    return new SnapshotReader(file, narrow).read();
  }

  /** Whether JSON text calls itself a snapshot, however far down it does so. */
  public static boolean isSnapshot(InputStream narrow) throws IOException {
    JsonCursor json = new JsonCursor("", narrow, NESTED);
    try {
      for (String name = json.start() ? json.nextField() : null;
          name != null;
          name = json.nextField()) {
        if (name.equals("format") || name.equals("commandLists")) {
          return name.equals("commandLists") || FORMAT.equals(json.field(name));
        }
        json.skip();
      }
      return false;
    } catch (JsonProcessingException notJson) {
      return false;
    }
  }

  private Crash read() throws IOException {
    String damage = null;
    try {
      for (String name = json.start() ? json.nextField() : null;
          name != null;
          name = json.nextField()) {
        field(name);
      }
      json.refuseFurtherFields();
    } catch (JsonProcessingException malformed) {
      damage = "the snapshot is " + json.damage();
      allocationsLost |= !allocationsRead;
    }
    if (!top.names().containsAll(List.of("format", "version"))) {
      throw new UnreadableException(
          requireNonNullElse(
              damage, "not a Dredge snapshot: it needs a \"format\" and a \"version\""));
    }
    messages.finish();
    new SnapshotHeader(top, crash, mistakes).read(trees, typed, allocationsLost);
    if (json.hasCutText()) {
      crash.warn(Source.shortName(file) + ": a string over 1 MiB was cut.");
    }
    if (json.hasBrokenString()) {
      crash.warn(
          Source.shortName(file)
              + ": a string runs over a line's end. If the file was wrapped, names may be broken.");
    }
    if (damage != null) {
      Crash read = crash.build();
      if (!read.hasEvidence()) {
        throw new UnreadableException(damage);
      } else if (mistakes.first() != null && read.reason() != null && holdsOnlyItsReason(read)) {
        // As a crash, it would land in a bucket that says nothing of it.
        throw new UnreadableException(
            damage
                + ", and only its reason, "
                + read.reason().code().shortName()
                + ", could be read: "
                + mistakes.first());
      }
      crash.readUpTo(file, damage);
    }
    return crash.build();
  }

  /** A signal of a loss says no more than the reason does. */
  private static boolean holdsOnlyItsReason(Crash read) {
    return read.signals().stream().allMatch(signal -> signal.kind() == Signal.Kind.LOST)
        && read.codes().isEmpty()
        && read.leadUp().isEmpty()
        && read.facts().isEmpty()
        && read.commandLists().isEmpty()
        && read.windows().isEmpty()
        && read.waits().isEmpty()
        && read.markerTrees().isEmpty()
        && read.shaders().isEmpty()
        && read.pageFault() == null
        && read.allocations().isEmpty()
        && read.memory() == null
        && read.systemMemory() == null
        && read.messages().isEmpty()
        && read.liveObjectReports().isEmpty();
  }

  private void field(String name) throws IOException {
    top.place(name, json.position());
    switch (name) {
      case "commandLists" -> {
        for (boolean array = enter(name); array && json.nextItem(); ) {
          commandList();
        }
      }
      case "markerTrees" -> each(name, this::tree);
      case "allocations" -> {
        allocationsLost |= !json.atArray() && !json.atNull();
        each(name, this::allocation);
        allocationsRead = true;
      }
      case "pageFault" -> pageFault();
      case "signals" -> {
        typed = true;
        each(name, fields -> SnapshotEvidence.signal(fields, crash));
      }
      case "driverCodes" -> each(name, fields -> crash.code(SnapshotEvidence.code(fields)));
      case "leadUp" -> each(name, fields -> SnapshotEvidence.event(fields, crash));
      case "settings" -> each(name, fields -> SnapshotEvidence.switchValue(fields, crash));
      case "libraries" -> each(name, fields -> crash.library(SnapshotEvidence.library(fields)));
      case "shaders" -> each(name, fields -> crash.shader(SnapshotEvidence.shader(fields)));
      case "commandWindows" -> each(name, fields -> crash.window(SnapshotEvidence.window(fields)));
      case "queueWaits" ->
          each(name, fields -> crash.queueWait(SnapshotEvidence.queueWait(fields)));
      case "unread" -> each(name, fields -> crash.unread(SnapshotEvidence.unread(fields)));
      case "messages" -> each(name, this::message);
      case "liveObjectReports" ->
          each(name, fields -> crash.liveObjects(SnapshotRecords.report(fields)));
      case "sources" -> each(name, fields -> crash.source(SnapshotRecords.source(fields)));
      case "warnings" -> {
        for (boolean array = enter(name); array && json.nextItem(); ) {
          if (json.field(name) instanceof String warning) {
            crash.warn(warning);
          }
        }
      }
      case "format", "version" -> identify(name, json.field(name));
      default -> top.put(name, json.field(name));
    }
  }

  private void identify(String name, @Nullable Object value) throws UnreadableException {
    if (name.equals("format") && !FORMAT.equals(value)) {
      throw new UnreadableException(
          "not a Dredge snapshot: its \"format\" is not \"" + FORMAT + "\"");
    }
    if (name.equals("version") && !(value instanceof Long version && version == VERSION)) {
      throw new UnreadableException(
          value instanceof Long newer && newer > VERSION
              ? "snapshot version "
                  + newer
                  + " is newer than this Dredge reads ("
                  + VERSION
                  + "); update Dredge"
              : "the snapshot's \"version\" must be the number " + VERSION);
    }
    top.put(name, value);
  }

  private void commandList() throws IOException {
    if (!json.atObject()) {
      misplaced("a command list must be an object");
      return;
    }
    Fields fields = new Fields(json.position());
    OpSequence.Builder ops = new OpSequence.Builder();
    Contexts.Builder contexts = new Contexts.Builder();
    Runnable add = () -> crash.list(SnapshotRecords.list(fields, ops.build(), contexts.build()));
    try {
      for (String name = json.nextField(); name != null; name = json.nextField()) {
        if (name.equals("ops") && enter(name)) {
          arrays.ops(ops);
        } else if (!name.equals("contexts")) {
          fields.put(name, json.field(name));
        } else if (enter(name) && !arrays.contexts(contexts)) {
          crash.warn(json.position() + ": contexts without an \"index\" were left out.");
        }
      }
    } catch (JsonProcessingException damaged) {
      // Without both counts, or with ops whose start may have been cut off, it would mislead.
      boolean placed = fields.names().contains("firstIndex") || fields.is("total", ops.size());
      if (fields.names().containsAll(List.of("total", "completed"))) {
        mistakes.attempt(
            placed
                ? add
                : () ->
                    crash.list(SnapshotRecords.list(fields, OpSequence.of(), contexts.build())));
      }
      throw damaged;
    }
    mistakes.attempt(add);
  }

  private void tree(Fields fields) {
    Limit.LISTS.check(trees.size() + 1L);
    trees.add(SnapshotRecords.tree(fields));
  }

  private void allocation(Fields fields) {
    try {
      crash.allocation(SnapshotRecords.allocation(fields));
    } catch (Fields.InvalidException invalid) {
      allocationsLost = true;
      throw invalid;
    }
  }

  /** Keeps the fields as they come, so that a cut among the objects does not cost the address. */
  private void pageFault() throws IOException {
    if (!json.atObject()) {
      top.put("pageFault", json.field("pageFault"));
      return;
    }
    Fields fields = new Fields(json.position());
    top.put("pageFault", fields);
    try {
      for (String name = json.nextField(); name != null; name = json.nextField()) {
        fields.put(name, json.field(name));
      }
    } catch (JsonProcessingException damaged) {
      allocationsLost = true;
      throw damaged;
    }
  }

  /** One with an origin was converted by Dredge. Any other is as a crash handler received it. */
  private void message(Fields fields) {
    DebugMessage message = SnapshotRecords.message(fields, messageCount++);
    if (fields.names().contains("origin")) {
      messages.restore(message);
    } else if (Boolean.TRUE.equals(fields.get("otherDevice", Object.class, ""))) {
      messages.setAside(message);
    } else {
      messages.interpret(message);
    }
  }

  private void each(String name, Consumer<Fields> reader) throws IOException {
    for (boolean array = enter(name); array && json.nextItem(); ) {
      if (json.atObject()) {
        Fields fields = json.object();
        mistakes.attempt(() -> reader.accept(fields));
      } else {
        misplaced("\"" + name + "\" must hold objects");
      }
    }
  }

  private boolean enter(String name) throws IOException {
    if (!json.atArray() && !json.atNull()) {
      misplaced("\"" + name + "\" must be an array");
    }
    return json.atArray();
  }

  private void misplaced(String problem) throws IOException {
    crash.warn(json.position() + ": " + problem + ", so it was left out.");
    json.skip();
  }
}
