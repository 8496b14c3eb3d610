package dev.dredge.readers.formats.log.draft;

import dev.dredge.format.io.Printable;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Reason;
import dev.dredge.format.model.Signal;
import dev.dredge.readers.formats.log.cues.Cues;
import dev.dredge.readers.formats.log.cues.TextKinds;
import dev.dredge.readers.formats.log.line.LogLine;
import dev.dredge.readers.judge.Judge;
import dev.dredge.readers.read.CrashIdentity;
import dev.dredge.readers.read.Observation;
import dev.dredge.readers.read.Observation.About;
import dev.dredge.readers.read.Observation.Gravity;
import dev.dredge.readers.read.Observation.Mood;
import dev.dredge.readers.read.Observation.Tier;
import dev.dredge.readers.read.Observation.What;
import dev.dredge.readers.read.TextKind;
import dev.dredge.readers.time.Stamp;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** Hands what dialects see to the judge. This is their only way to speak of a failure. */
public final class Observer {
  private static final int LONGEST_PREFIX = 48;

  private final Judge judge;
  private final LogText text;
  private final Draft draft;
  private Tier tier = Tier.DIALECT;

  Observer(Judge judge, LogText text, Draft draft) {
    this.judge = judge;
    this.text = text;
    this.draft = draft;
  }

  /** The line shows that the device is gone, and says no more. */
  public void loss(LogLine line) {
    event(What.LOSS, line);
  }

  /** A signal in the words of its line. */
  public void signal(Signal.Kind kind, LogLine line) {
    signal(new Signal(kind, line.statement(), line.origin()), line);
  }

  public void signal(Signal signal, LogLine line) {
    What what =
        switch (signal.kind()) {
          case TIMEOUT -> What.HANG;
          case OUT_OF_MEMORY, OUT_OF_VIDEO_MEMORY -> What.FAILED_ALLOCATION;
          case PAGE_FAULT, OUT_OF_BOUNDS, SHADER_EXCEPTION, OTHER_FAULT -> What.FAULT;
          case HARDWARE -> What.HARDWARE_ERROR;
          default -> signal.kind().endsDevice() ? What.LOSS : What.DETAIL;
        };
    happened(what, Gravity.FATAL, new Statement(line, signal, null, null));
  }

  /** What a tool that was asked gives as the state of the device. */
  public void status(Signal signal, LogLine line) {
    if (signal.kind() == Signal.Kind.OUT_OF_VIDEO_MEMORY) {
      happened(What.OUT_OF_MEMORY, Gravity.FATAL, new Statement(line, signal, null, null));
    } else {
      signal(signal, line);
    }
  }

  /**
   * A long wait or a failed allocation, which would be this signal if the program did not outlive
   * it.
   */
  public void recoverable(Signal.Kind kind, Gravity gravity, LogLine line) {
    happened(
        kind == Signal.Kind.TIMEOUT ? What.LONG_WAIT : What.FAILED_ALLOCATION,
        gravity,
        new Statement(line, new Signal(kind, line.statement(), line.origin()), null, null));
  }

  /** A removal for this reason. Text that is no such code shows nothing. */
  public void reason(String code, Reason.Basis basis, LogLine line) {
    ErrorCode parsed = ErrorCode.parse(code);
    if (parsed != null && (basis != Reason.Basis.FAILED_CALL || parsed.provesRemoval())) {
      happened(
          What.LOSS,
          Gravity.FATAL,
          new Statement(line, null, new Reason(parsed, basis, line.origin()), null));
    }
  }

  /** Something that needs no words, such as a new run. */
  public void event(What what, LogLine line) {
    happened(what, Gravity.FATAL, Statement.of(line));
  }

  /** Any observation of a program's line. */
  public void add(What what, About about, Mood mood, Gravity gravity, Statement statement) {
    LogLine line = statement.line();
    Object shape =
        Arrays.asList(
            what,
            tier,
            statement.signal() == null ? null : statement.signal().kind(),
            statement.reason() == null
                ? null
                : statement.reason().basis() + " " + statement.reason().code());
    Observation observation =
        new Observation(
            what,
            about,
            mood,
            gravity,
            tier,
            isQuoted(line),
            line.lineNumber(),
            identity(line.detached()),
            shape,
            statement);
    draft.observed(observation, judge.ofProgram(observation));
  }

  /**
   * What a kernel's driver or Windows recorded. Its crash is read once the judge has seen the whole
   * log.
   */
  public void ofSystem(
      What what,
      Gravity gravity,
      LogLine line,
      CrashIdentity identity,
      Object shape,
      Object source) {
    judge.ofSystem(
        new Observation(
            what,
            About.GPU,
            Mood.HAPPENED,
            gravity,
            tier,
            text.quotes(line, TextKinds::isQuotedRecord),
            line.lineNumber(),
            identity,
            shape,
            source));
  }

  /** Says whose turn it is. */
  void reading(Tier next) {
    tier = next;
  }

  private void happened(What what, Gravity gravity, Statement statement) {
    add(what, About.GPU, Mood.HAPPENED, gravity, statement);
  }

  private boolean isQuoted(LogLine line) {
    return text.quotes(line, any -> TextKinds.isQuoted(any, tier));
  }

  private CrashIdentity identity(LogLine line) {
    if (line.matches(Cues.pattern("journal-line"))) {
      return new CrashIdentity(
          CrashIdentity.Writer.JOURNAL, Stamp.ofPrefix(line.group(0)), line.group(1), null);
    } else if (text.kind() == TextKind.SYSTEM_LOG) {
      return new CrashIdentity(
          CrashIdentity.Writer.JOURNAL,
          Stamp.ofPrefix(Printable.clip(line.withWrapper().text(), LONGEST_PREFIX)),
          line.matches(Cues.pattern("journal-line-without-time")) ? line.group(1) : null,
          null);
    }
    Instant time = line.time();
    return new CrashIdentity(
        CrashIdentity.Writer.PROGRAM,
        time == null ? null : new Stamp(Stamp.Clock.UNKNOWN_ZONE, List.of(time), false, ""),
        null,
        null);
  }
}
