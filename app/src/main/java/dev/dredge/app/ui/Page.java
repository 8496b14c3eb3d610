package dev.dredge.app.ui;

import dev.dredge.analyzer.triage.Summary;
import dev.dredge.app.ui.crash.CrashModel;
import dev.dredge.app.ui.diff.DiffModel;
import dev.dredge.app.ui.record.CollectModel;
import dev.dredge.app.ui.record.RecordModel;
import dev.dredge.readers.find.Skipped;
import java.util.List;

/** What fills the window. */
sealed interface Page {
  /** Recent files and the samples. */
  record Start() implements Page {}

  /** Nothing yet, while the first reading goes on. */
  record Waiting() implements Page {}

  /** Why nothing could be shown. */
  record Problem(List<Skipped> skipped) implements Page {}

  /** The buckets of the open inbox. */
  record Overview() implements Page {}

  /** A crash, and the way back to it among what is open. */
  record OneCrash(CrashModel model, Summary summary) implements Page {}

  /** Two crashes, and the page from which they were compared. */
  record Comparison(DiffModel model, Page back) implements Page {}

  /** Recording a program. */
  record Recorder(RecordModel model) implements Page {}

  /** Packing a game's crash for its developer. */
  record Collect(CollectModel model) implements Page {}
}
