package dev.dredge.readers.formats.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.Limit;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.RecordingFlag;
import dev.dredge.format.model.Source;
import dev.dredge.format.snapshot.RecordingNote;
import dev.dredge.format.status.Statuses;
import dev.dredge.readers.read.Extract;
import dev.dredge.readers.read.ReadOptions;
import dev.dredge.readers.read.TextFormat;
import dev.dredge.readers.recognise.Opening;
import dev.dredge.readers.repair.RepairedText;
import dev.dredge.readers.repair.Syntax;
import dev.dredge.readers.unpack.StoredBytes;
import java.io.IOException;
import java.util.List;

/**
 * The note in a folder of {@code dredge run}. It holds no crash, and describes the one beside it.
 */
public final class RecordingFormat extends TextFormat {
  @Override
  public boolean recognises(Opening opening, StoredBytes stored) {
    return opening.text().startsWith("{")
        && opening.text().contains(RecordingNote.FORMAT)
        && opening
            .text()
            .matches("(?s)\\{\\s*\"format\"\\s*:\\s*\"" + RecordingNote.FORMAT + "\".*");
  }

  @Override
  public Source.Kind kind() {
    return Source.Kind.RECORDING;
  }

  @Override
  protected Syntax syntax() {
    return Syntax.JSON;
  }

  @Override
  protected Extract readText(String name, RepairedText text, ReadOptions options)
      throws IOException {
    RecordingNote note =
        RecordingNote.read(name, new String(text.readNBytes(Limit.TEXT_LENGTH), UTF_8));
    Origin origin = Origin.line(name, 1);
    CrashBuilder crash =
        new CrashBuilder()
            .source(new Source(name, kind(), 0, List.of()))
            .fact(Fact.Key.APPLICATION, note.application(), origin);
    Statuses.record(crash, Fact.Key.RECORDER, note.recorder(), origin);
    if (note.afterwards() != null) {
      Statuses.record(crash, Fact.Key.AFTERWARDS, note.afterwards(), origin);
    }
    if (note.validated()) {
      crash.recording(RecordingFlag.DEBUG_LAYER_ON).recording(RecordingFlag.GPU_VALIDATION_ON);
    }
    note.settings().forEach((setting, value) -> crash.setting(setting, value, origin));
    note.warnings().forEach(crash::warn);
    return Extract.nothing("it describes a recorded run, and holds no crash", crash.build());
  }
}
