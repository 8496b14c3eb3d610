package dev.dredge.format.log.engine;

import dev.dredge.format.log.Dialect;
import dev.dredge.format.log.Draft;
import dev.dredge.format.log.LinePattern;
import dev.dredge.format.log.ListDraft;
import dev.dredge.format.log.LogLine;
import dev.dredge.format.model.ObjectId;
import dev.dredge.format.model.Reason;

/** The ReXGlue SDK, which gives ops as numbers and names no list or queue. */
public final class Rexglue extends Dialect {
  private static final LinePattern REASON =
      LinePattern.line(
          "D3D12 device removed: HRESULT 0x887A0006 - hung",
          "D3D12 device removed: HRESULT (0x\\p{XDigit}{8})",
          "removed: HRESULT");
  private static final LinePattern LIST =
      LinePattern.line(
          "DRED breadcrumb: completed 90 of 120 ops",
          "DRED breadcrumb: completed (\\d{1,18}) of (\\d{1,18}) ops",
          "DRED breadcrumb:");
  private static final LinePattern OP =
      LinePattern.row("  [90] op type 8 <-- FAULT", "\\[(\\d{1,18})\\] op type (\\d{1,9})\\b");
  private static final LinePattern ADDRESS =
      LinePattern.line(
          "DRED page fault at VA 0x0000000190000000",
          "DRED page fault at VA 0x(\\p{XDigit}{1,16})\\b",
          "fault at VA");

  public Rexglue(Draft draft) {
    super(draft, REASON, LIST, ADDRESS);
  }

  @Override
  protected boolean read(LogLine line) {
    ListDraft list = draft.lists().current(this);
    if (line.matches(REASON)) {
      draft.reason(line.group(1), Reason.Basis.LABELLED, line);
    } else if (line.matches(LIST)) {
      draft
          .lists()
          .begin(
              this,
              new ListDraft(
                      ObjectId.UNKNOWN, ObjectId.UNKNOWN, line.number(1), line.number(2), line)
                  .printsPastSuspect(0));
      draft.writtenBy("ReXGlue", line);
      listen(line);
    } else if (line.matches(ADDRESS)) {
      draft.fault(line.group(1), 16, line);
    } else {
      return list != null
          && isListening(line)
          && line.matches(OP)
          && !(line.number(1) <= list.completed()
              && line.mayBeCutAfter("type " + line.group(2))
              && list.completed() < list.total())
          && list.op(line.number(1), (int) line.number(2))
          && listen(line);
    }
    return true;
  }
}
