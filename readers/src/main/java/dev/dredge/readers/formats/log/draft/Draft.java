package dev.dredge.readers.formats.log.draft;

import static java.util.Objects.requireNonNull;

import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.GraphicsApi;
import dev.dredge.format.model.MemoryBudget;
import dev.dredge.format.model.Signal;
import dev.dredge.format.model.Source;
import dev.dredge.format.playbook.Playbook;
import dev.dredge.format.privacy.Secrets;
import dev.dredge.format.status.Statuses;
import dev.dredge.readers.formats.log.cues.GpuWords;
import dev.dredge.readers.formats.log.line.LinePattern;
import dev.dredge.readers.formats.log.line.LogLine;
import dev.dredge.readers.judge.Judge;
import dev.dredge.readers.judge.ProgramRun;
import dev.dredge.readers.judge.Verdict;
import dev.dredge.readers.read.Observation;
import dev.dredge.readers.read.Observation.Tier;
import dev.dredge.readers.read.Observation.What;
import dev.dredge.readers.read.TextKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the dialects have read of one run of a program. Each kind of evidence has a part of its own.
 */
public final class Draft {
  /** Beyond this many, a failure's lines only repeat its signs of the API and the setup. */
  private static final int MOST_SIGN_LINES = 100;

  private static final int SAMPLE_REACH = 50;

  private final CrashBuilder crash = new CrashBuilder();
  private final LogText text;
  private final ProgramRun run;
  private final Observer observer;
  private final Excerpt excerpt = new Excerpt();
  private final ProducerDraft producer;
  private final SetupSigns setup;
  private final ListDrafts lists;
  private final FaultDrafts faults;
  private final MessageDrafts messages;
  private final Guesses guesses = new Guesses(crash);
  private final LeadUpDraft leadUp;
  private final UnreadLines unread;
  private final CutOff cutOff;
  private final SystemFacts systemFacts;
  private @Nullable String remark;
  private @Nullable MemoryBudget memorySample;
  private @Nullable LogLine memoryLine;
  private boolean hadFailed;
  private int signLines;
  private int watchedLines;

  /** Takes what lasts for the whole log. */
  public Draft(Judge judge, LogText text, SystemFacts systemFacts, Secrets secrets) {
    this.text = text;
    this.systemFacts = systemFacts;
    producer = new ProducerDraft(crash, secrets);
    setup = new SetupSigns(crash, producer);
    leadUp = new LeadUpDraft(crash, producer, excerpt, secrets);
    unread = new UnreadLines(secrets);
    run = judge.run();
    observer = new Observer(judge, text, this);
    lists = new ListDrafts(crash, observer);
    faults = new FaultDrafts(crash, observer);
    messages = new MessageDrafts(crash, excerpt, producer, observer, run);
    cutOff = new CutOff(crash, run);
  }

  /** One that no line will be read into. */
  public Draft() {
    this(new Judge(TextKind.PROGRAM_LOG), LogText.OF_PROGRAM, new SystemFacts(), new Secrets());
  }

  /** For details. A failure is told to the {@link #observer}. */
  public CrashBuilder crash() {
    return crash;
  }

  public Observer observer() {
    return observer;
  }

  /**
   * What the judge has ruled so far, by which a dialect knows the rows of a crash's report from
   * everyday lines.
   */
  public ProgramRun run() {
    return run;
  }

  public ProducerDraft producer() {
    return producer;
  }

  public SetupSigns setup() {
    return setup;
  }

  public ListDrafts lists() {
    return lists;
  }

  public FaultDrafts faults() {
    return faults;
  }

  public MessageDrafts messages() {
    return messages;
  }

  public Guesses guesses() {
    return guesses;
  }

  public LeadUpDraft leadUp() {
    return leadUp;
  }

  public UnreadLines unread() {
    return unread;
  }

  public CutOff cutOff() {
    return cutOff;
  }

  public SystemFacts systemFacts() {
    return systemFacts;
  }

  public List<Source.Line> keptLines() {
    return excerpt.lines();
  }

  /** Keeps the words of a fact, and observes what they mean if they are a status. */
  public void fact(Fact.Key key, String value, LogLine line) {
    Statuses.record(
        crash,
        key,
        value.strip(),
        line.origin(),
        signal -> observer.status(signal, line),
        () -> observer.loss(line));
  }

  /** Adds a signal that only describes a failure, such as the heap of its allocation. */
  public void describe(Signal signal) {
    crash.signal(signal);
  }

  /** Notes figures of video memory, in place of earlier ones. They count only beside a failure. */
  public void memorySample(MemoryBudget sample, LogLine line) {
    memorySample = sample;
    memoryLine = line;
  }

  /** Keeps a line for the Source view. A line that a dialect takes is kept without this. */
  public void keep(LogLine line) {
    unread.used(line);
    excerpt.keep(line);
  }

  /** Counts a line as used, but keeps it out of the Source view and of snapshots. */
  public void withhold(LogLine line) {
    unread.used(line);
  }

  /** Keeps a line that a fact came from, though it is passed on to further dialects. */
  public void taken(LogLine line) {
    if (!unread.isUsed(line.lineNumber())) {
      keep(line);
    }
    cutOff.taken(line);
    if (run.hasFailed() && !crash.hasTime()) {
      crash.time(line.time());
    }
    if (run.isReporting()) {
      watchAround(line);
    }
  }

  /** Notes a line that a value was read from, in case the file stops in it. */
  public void mayEndWith(LogLine line) {
    if (line.mayBeCutAfter("") && run.hasEvidence()) {
      cutOff.inTaken(line);
    }
  }

  /**
   * Takes the machine's name from the first group of a pattern, which is matched against the line
   * with its secrets, and tells whether it did.
   */
  public boolean machineNamed(LinePattern pattern, LogLine line) {
    LogLine secret = line.withSecrets();
    boolean named = secret.matches(pattern);
    if (named) {
      producer.machineName(secret.group(1));
    }
    return named;
  }

  /** Says something about the log that explains why it holds no crash. */
  public void remark(String words) {
    remark = words;
  }

  public @Nullable String remark() {
    return remark;
  }

  /**
   * Whether an engine wrote the log and still has its device. Any words of the system's in it are
   * then only quoted.
   */
  public boolean isOfHealthyEngine() {
    Playbook playbook = producer.playbook();
    return playbook != null && playbook.role() == Playbook.Role.ENGINE && !run.hasLostDevice();
  }

  /** Whether this line must be seen, keyword or not. */
  public boolean watches(long lineNumber) {
    return unread.isNearFailure(lineNumber) || awaitsFault(lineNumber);
  }

  /** Notes a line that a dialect took. A message's lines are kept only if it is no repeat. */
  public void took(LogLine line, boolean statesFact) {
    if (statesFact) {
      taken(line);
    } else {
      unread.used(line);
    }
    mayEndWith(line);
  }

  /** Notes a line that no dialect took. */
  public void passed(LogLine line) {
    if (unread.isNearFailure(line.lineNumber())) {
      unread.consider(line);
      noteSigns(line, ProducerDraft.Nearness.NEARBY);
    }
    if (line.mayBeCutAfter("") && cutOff.inUnread(line, awaitsFault(line.lineNumber()))) {
      faults.endInside(line);
    }
  }

  /** Adds what is still held back. That may be observed, so it comes before the verdict. */
  public void close() {
    cutOff.finish(lists.endsCutOff() && faults.isEmpty());
    lists.finish();
    faults.finish();
    messages.finish();
  }

  /** The crash, with all but its source, whose checksum is known only at the end of the file. */
  public CrashBuilder finish(Verdict verdict) {
    new FailureDraft(crash, guesses).write(verdict);
    verdict.outlived().forEach(leadUp::outlived);
    if (verdict.began() != null) {
      crash.time(lineOf(verdict.began()).time());
      addMemorySample(verdict.began());
    }
    boolean reported = verdict.began() != null || run.isReporting();
    leadUp.finish(reported || messages.isEmpty());
    producer.finish(guesses, text.kind() != TextKind.SYSTEM_LOG);
    guesses.finish();
    if (reported) {
      unread.finish(crash, excerpt, producer.playbook());
    }
    return crash.isDeviceRemoved() ? crash : crash.time(messages.firstTime());
  }

  /** A number that changes when dialects may have to wake or sleep. */
  int stage() {
    return (run.hasLostDevice() ? 1 : 0)
        + (producer.playbook() == null ? 0 : 2)
        + (crash.has(Fact.Key.GPU) ? 4 : 0)
        + (crash.has(Fact.Key.API) ? 8 : 0);
  }

  /** Takes whether the judge may count it. A line that was read by meaning is of use only then. */
  void observed(Observation observation, boolean mayCount) {
    Statement statement = (Statement) observation.source();
    if (mayCount && statement.reason() != null) {
      lists.beginReport();
      if (statement.reason().code().is(ErrorCode.VULKAN_DEVICE_LOST)) {
        crash.api(GraphicsApi.VULKAN, statement.reason().origin());
      }
    }
    if (mayCount && observation.what() == What.CRASH_REPORT) {
      crash.time(crash.hasTime() ? null : statement.line().time());
    }
    Observation failure = run.failedAt();
    if (!hadFailed
        && failure != null
        && failure.tier() == Tier.MEANING
        && !observation.what().isFailure()) {
      // This line has shown one above to be a GPU's failure, or to have been fatal.
      taken(lineOf(failure));
    }
    hadFailed = failure != null;
    if (mayCount && observation.tier() == Tier.MEANING && observation.what().isFailure()) {
      taken(statement.line());
      watchAround(statement.line());
    }
  }

  /** Figures from long before the failure say nothing of it. */
  private void addMemorySample(Observation failure) {
    if (memorySample != null
        && !crash.hasMemory()
        && requireNonNull(memoryLine).lineNumber() + SAMPLE_REACH >= lineOf(failure).lineNumber()) {
      crash.memory(memorySample);
      guesses.add("the use of video memory", memoryLine);
    }
  }

  /** Looks at the lines around one that tells of a failure, or of what may turn out to be one. */
  private void watchAround(LogLine line) {
    noteSigns(
        line,
        run.hasFailed() && signLines > 2
            ? ProducerDraft.Nearness.NEARBY
            : ProducerDraft.Nearness.FAILING_LINE);
    for (LogLine above : unread.failureAt(line)) {
      noteSigns(above, ProducerDraft.Nearness.NEARBY);
    }
  }

  private boolean awaitsFault(long lineNumber) {
    return faults.isEmpty() && cutOff.awaitsFault(lineNumber);
  }

  private void noteSigns(LogLine line, ProducerDraft.Nearness nearness) {
    if (watchedLines++ < MOST_SIGN_LINES) {
      setup.note(line);
    }
    if (!crash.has(Fact.Key.API) && signLines < MOST_SIGN_LINES) {
      GraphicsApi api = GpuWords.api(line);
      signLines += api == null ? 0 : 1;
      producer.apiSign(api, nearness, line);
    }
  }

  private static LogLine lineOf(Observation observation) {
    return ((Statement) observation.source()).line().detached();
  }
}
