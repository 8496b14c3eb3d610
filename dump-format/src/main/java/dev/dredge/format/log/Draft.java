package dev.dredge.format.log;

import dev.dredge.format.message.MessageLog;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.GpuAddress;
import dev.dredge.format.model.Reason;
import dev.dredge.format.model.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The crash that the dialects are filling in. */
public final class Draft {
  /** What a line says has begun anew. Whatever follows it belongs to another crash. */
  public enum Restart {
    PROGRAM,
    DEVICE
  }

  private final CrashBuilder crash = new CrashBuilder();
  private final MessageLog messages = new MessageLog(crash);
  private final Excerpt excerpt = new Excerpt();
  private final List<FaultDraft> faults = new ArrayList<>();
  private final ListDrafts lists = new ListDrafts(crash);
  private final Ending ending = new Ending(crash);
  private @Nullable Restart restart;
  private @Nullable Fact engine;
  private @Nullable String remark;
  private @Nullable Crash predecessor;
  private @Nullable MessageDialect speaking;
  private boolean dumped;

  public CrashBuilder crash() {
    return crash;
  }

  public ListDrafts lists() {
    return lists;
  }

  public void fact(Fact.Key key, String value, LogLine line) {
    crash.fact(key, value.strip(), line.origin());
  }

  /** Names the engine by its format, in case no line names it. */
  public void writtenBy(String engineName, LogLine line) {
    engine = engine == null ? new Fact(engineName, line.origin()) : engine;
  }

  /** Notes a removal for this reason. Text that is no failure code changes nothing. */
  public void reason(String code, Reason.Basis basis, LogLine line) {
    ErrorCode parsed = ErrorCode.parse(code);
    if (parsed != null && (basis != Reason.Basis.FAILED_CALL || parsed.provesRemoval())) {
      crash.reason(new Reason(parsed, basis, line.origin()));
      lists.beginReport();
    }
  }

  /** Begins a record of the page fault, at an address in the given radix. */
  public FaultDraft fault(String digits, int radix, LogLine line) {
    GpuAddress address = FaultDraft.address(digits, radix, line, crash);
    if (address != null && !address.isZero()) {
      crash.deviceRemoved();
    }
    return add(new FaultDraft(address, line.origin()));
  }

  /** The latest record of the page fault; a new one with no address if there is none. */
  public FaultDraft currentFault(LogLine line) {
    return faults.isEmpty()
        ? add(new FaultDraft(null, line.origin()))
        : faults.get(faults.size() - 1);
  }

  public boolean hasFault() {
    return !faults.isEmpty();
  }

  /** Notes that the engine began its crash dump, which dates the crash but proves no removal. */
  public void dumpBegan(LogLine line) {
    dumped = true;
    crash.time(TimeStamps.find(line.text()));
  }

  /** Messages are added in the order in which they begin, so one that is still open ends here. */
  void beginMessage(MessageDialect dialect) {
    if (speaking != null) {
      speaking.finish();
    }
    speaking = dialect;
  }

  /** Adds a message, and keeps its lines unless it only repeats an earlier one. */
  public void message(DebugMessage message, List<LogLine> lines) {
    if (messages.interpret(message)) {
      lines.forEach(this::keep);
      excerpt.dateBy(lines.get(0));
    }
  }

  /** Keeps a line for the Source view. A line that a dialect takes is kept without this. */
  public void keep(LogLine line) {
    excerpt.keep(line);
  }

  /** Says something about the log that explains why it holds no crash. */
  public void remark(String text) {
    remark = text;
  }

  public void restart(Restart what) {
    restart = what;
  }

  /** Whether anything was read that a restart should set apart from what follows. */
  public boolean hasEvidence() {
    return crash.isDeviceRemoved() || dumped || speaking != null;
  }

  @Nullable Restart restart() {
    return restart;
  }

  @Nullable String remark() {
    return remark;
  }

  /** Whether this crash is that of a device which replaced a lost one. */
  public boolean isRestarted() {
    return predecessor != null;
  }

  /** Takes the machine's description from the crash before, where no line gives it anew. */
  void inherit(Crash earlier) {
    predecessor = earlier;
  }

  /** Keeps a line that a fact came from, and dates the removal by it. */
  public void taken(LogLine line) {
    keep(line);
    ending.taken(line);
    if (crash.isDeviceRemoved() && !crash.hasTime()) {
      crash.time(TimeStamps.find(line.text()));
    }
  }

  /**
   * Notes a line of a report that always goes on to give DRED's fault, or to say there was none.
   */
  public void expectFault(LogLine line) {
    ending.expectFault(line);
  }

  /** Notes that the report has given DRED's fault, or said that there was none. */
  public void faultTold() {
    ending.faultTold();
  }

  /** Whether this line must be seen, keyword or not, in case the file ends inside it. */
  boolean watches(long lineNumber) {
    return faults.isEmpty() && ending.awaitsFault(lineNumber);
  }

  /** Notes a line that a dialect took, in case the file stops in it. */
  void mayEndWith(LogLine line) {
    if (line.mayBeCutAfter("") && hasEvidence()) {
      ending.inTaken(line);
    }
  }

  /** Notes that the file ends in a line that has no line end and that no dialect could read. */
  void endsInside(LogLine line) {
    if (ending.inUnread(line, watches(line.origin().position()))) {
      faults.forEach(fault -> fault.endsInside(line));
    }
  }

  /** The crash, with all but its source, whose checksum is known only at the end of the file. */
  CrashBuilder finish() {
    ending.finish(lists.endsCutOff() && faults.isEmpty());
    lists.finish();
    faults.forEach(fault -> crash.pageFault(fault.build(crash)));
    messages.finish();
    if (predecessor != null) {
      predecessor
          .facts()
          .forEach(
              (key, fact) -> {
                if (key.isSystem()) {
                  crash.fact(key, fact.value(), fact.origin());
                }
              });
    }
    if (engine != null) {
      crash.fact(Fact.Key.ENGINE, engine.value(), engine.origin());
    }
    return crash.isDeviceRemoved() ? crash : crash.time(excerpt.firstMessageTime());
  }

  List<Source.Line> lines() {
    return excerpt.lines();
  }

  private FaultDraft add(FaultDraft fault) {
    if (faults.size() == 64) {
      crash.pageFault(faults.remove(0).build(crash));
    }
    faults.add(fault);
    return fault;
  }
}
