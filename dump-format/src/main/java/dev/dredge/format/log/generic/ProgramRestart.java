package dev.dredge.format.log.generic;

import dev.dredge.format.log.Dialect;
import dev.dredge.format.log.Draft;
import dev.dredge.format.log.LinePattern;
import dev.dredge.format.log.LogLine;
import dev.dredge.format.model.Fact;

/** Notices that the program was started again, in a log that several runs append to. */
public final class ProgramRestart extends Dialect {
  private static final LinePattern OPENED =
      LinePattern.line("Log file open, 03/01/26 09:00:00", "Log file open, ", "Log file open");
  private static final LinePattern VERSION =
      LinePattern.line(
          "Initialize engine version: 6000.0.1f1",
          "LogInit: Engine Version: |Initialize engine version: ",
          "Init: Engine Version",
          "Initialize engine");

  public ProgramRestart(Draft draft) {
    super(draft, OPENED, VERSION);
  }

  @Override
  protected boolean read(LogLine line) {
    boolean ranBefore = draft.hasEvidence() || draft.crash().has(Fact.Key.ENGINE);
    if (ranBefore && (line.matches(OPENED) || line.matches(VERSION))) {
      draft.restart(Draft.Restart.PROGRAM);
    }
    return false;
  }
}
