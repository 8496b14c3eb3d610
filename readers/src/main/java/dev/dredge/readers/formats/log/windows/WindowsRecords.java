package dev.dredge.readers.formats.log.windows;

import dev.dredge.readers.formats.log.cues.Cues;
import dev.dredge.readers.formats.log.draft.Dialect;
import dev.dredge.readers.formats.log.draft.Draft;
import dev.dredge.readers.formats.log.line.LinePattern;
import dev.dredge.readers.formats.log.line.LogLine;
import org.jspecify.annotations.Nullable;

/** Finds Windows' records in any text. Each GPU event among them is a crash of its own. */
public final class WindowsRecords extends Dialect {
  private static final LinePattern SIGN = Cues.pattern("windows-record");

  /** Programs know a machine by the first fifteen characters of its name. */
  private static final LinePattern COMPUTER =
      LinePattern.row("<Computer>BENCH</Computer>", "(?:<Computer>|^Computer: +)([\\w-]{1,15})");

  private static final int REACH = 100;

  private @Nullable Readers readers;

  public WindowsRecords(Draft draft) {
    super(draft, SIGN);
  }

  @Override
  protected boolean isAwake() {
    return !draft.isOfHealthyEngine();
  }

  @Override
  protected boolean read(LogLine line) {
    boolean sign = line.matches(SIGN);
    if (!sign && !isListening(line)) {
      return false;
    }
    readers = readers == null ? new Readers(draft) : readers;
    boolean used = readers.read(line);
    // An event that is all in one line says nothing of the lines below it.
    if ((sign || used) && !line.text().endsWith("</Event>")) {
      listen(line, REACH);
    }
    if (used) {
      // Each crash keeps its own lines.
      draft.withhold(line);
    }
    return used;
  }

  @Override
  protected void finish() {
    if (readers != null) {
      readers.finish();
    }
  }

  /** Made only for a log that has a sign. */
  private static final class Readers {
    private final Draft draft;
    private final GpuEvents events;
    private final Rows rows = new Rows();
    private final ErrorReports reports;
    private final WatchdogAnalysis analysis;
    private final MachineReport machine;
    private boolean named;

    Readers(Draft draft) {
      this.draft = draft;
      machine = new MachineReport(draft);
      events = new GpuEvents(draft.observer(), machine);
      reports = new ErrorReports(events);
      analysis = new WatchdogAnalysis(events);
    }

    boolean read(LogLine line) {
      named = named || draft.machineNamed(COMPUTER, line);
      if (analysis.read(line) || machine.read(line)) {
        return true;
      }
      boolean used = false;
      for (LogLine row : rows.of(line)) {
        rows.passed(row);
        if (reports.read(row, rows)) {
          used = true;
        } else {
          GpuEvent event = DriverEvents.read(row, rows);
          if (event != null) {
            reports.end();
            events.add(event);
            used = true;
          }
        }
      }
      return used;
    }

    void finish() {
      reports.end();
      analysis.end();

      if (events.isEmpty() && (!machine.isEmpty() || reports.hasSeenAny())) {
        machine.describe();
        draft.remark("none of the events that Windows lists in it is a GPU's timeout or failure");
      }
    }
  }
}
