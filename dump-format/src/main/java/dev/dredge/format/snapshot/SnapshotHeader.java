package dev.dredge.format.snapshot;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.json.Fields;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.Reason;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The small fields at a snapshot's top level. They come in any order, and so are read last. */
final class SnapshotHeader {
  private final Fields top;
  private final CrashBuilder crash;
  private final Mistakes mistakes;

  SnapshotHeader(Fields top, CrashBuilder crash, Mistakes mistakes) {
    this.top = top;
    this.crash = crash;
    this.mistakes = mistakes;
  }

  /**
   * Adds them to the crash, whose arrays have been read.
   *
   * @param typed whether the snapshot has its evidence typed. Without that, it is in the words of
   *     "recording".
   */
  void read(List<MarkerTree> trees, boolean typed, boolean allocationsLost) {
    mistakes.attempt(this::reason);
    mistakes.attempt(() -> crash.frame(top.number("frame")));
    mistakes.attempt(() -> crash.time(SnapshotRecords.time(top)));
    mistakes.attempt(() -> facts(top.object("system"), true));
    boolean whole = mistakes.attempt(() -> facts(top.object("recording"), false));
    with("tags", this::tags);
    whole &=
        with(
            "pageFault",
            fields -> crash.pageFault(SnapshotRecords.pageFault(fields, allocationsLost)));
    mistakes.attempt(() -> SnapshotEvidence.setting(top, crash));
    if (typed) {
      trees.forEach(crash::tree);
    } else {
      WordedEvidence.translate(crash, trees);
    }
    if (!whole || allocationsLost) {
      crash.incomplete();
    }
    mistakes.attempt(
        () -> {
          if (top.flag("incomplete", false)) {
            crash.incomplete();
          }
        });
    with("memory", fields -> crash.memory(SnapshotRecords.memory(fields)));
    with("systemMemory", fields -> crash.systemMemory(SnapshotEvidence.systemMemory(fields)));
    mistakes.attempt(
        () -> {
          // DRED has breadcrumbs and faults to give only once the device is gone.
          Crash read = crash.build();
          if (top.flag("deviceRemoved", read.faulted() || !read.commandLists().isEmpty())) {
            crash.deviceRemoved();
          }
        });
  }

  private void reason() {
    String text = top.text("reason");
    ErrorCode code = text == null ? null : ErrorCode.parse(text);
    if (code != null) {
      Origin origin =
          top.names().contains("reasonOrigin") ? top.origin("reasonOrigin") : top.placeOf("reason");
      crash.reason(new Reason(code, top.choice("reasonBasis", Reason.Basis.LABELLED), origin));
    } else if (text != null && !text.matches("(?i)(0x)?0+|S_OK")) {
      throw top.invalid("reason", "must be a failure code, like \"0x887A0006\"");
    }
  }

  private void facts(@Nullable Fields fields, boolean system) {
    if (fields == null) {
      return;
    }
    Fields origins = requireNonNullElse(fields.object("origins"), fields);
    for (Fact.Key key : Fact.Key.values()) {
      String value = key.isSystem() == system ? fields.text(key.id()) : null;
      if (value != null) {
        crash.fact(key, value, origins.origin(origins == fields ? "origin" : key.id()));
      }
    }
  }

  private void tags(Fields tags) {
    for (String name : tags.names()) {
      mistakes.attempt(() -> crash.tag(name, requireNonNull(tags.text(name))));
    }
  }

  private boolean with(String name, Consumer<Fields> reader) {
    return mistakes.attempt(
        () -> {
          Fields fields = top.object(name);
          if (fields != null) {
            reader.accept(fields);
          }
        });
  }
}
