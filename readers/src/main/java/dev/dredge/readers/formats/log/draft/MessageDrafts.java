package dev.dredge.readers.formats.log.draft;

import dev.dredge.format.message.MessageLog;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.GraphicsApi;
import dev.dredge.readers.formats.log.line.LogLine;
import dev.dredge.readers.judge.ProgramRun;
import dev.dredge.readers.read.Observation.About;
import dev.dredge.readers.read.Observation.Gravity;
import dev.dredge.readers.read.Observation.Mood;
import dev.dredge.readers.read.Observation.What;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The debug messages of one crash, in the order in which they begin. */
public final class MessageDrafts {
  private final Observer observer;
  private final ProgramRun run;
  private final Excerpt excerpt;
  private final ProducerDraft producer;
  private final MessageLog log;
  private final Set<DebugMessage.Api> apis = EnumSet.noneOf(DebugMessage.Api.class);
  private @Nullable MessageDialect speaking;
  private @Nullable MessageDraft previous;
  private @Nullable LogLine firstLine;
  private @Nullable MessageFlood flood;
  private long begun;
  private long weight = 1;

  MessageDrafts(
      CrashBuilder crash,
      Excerpt excerpt,
      ProducerDraft producer,
      Observer observer,
      ProgramRun run) {
    this.observer = observer;
    this.run = run;
    this.producer = producer;

    this.excerpt = excerpt;
    log = new MessageLog(crash);
  }

  /** Ends any message that is still open, and begins one that the dialect may continue. */
  public MessageDraft begin(
      @Nullable MessageDialect dialect,
      DebugMessage.Api api,
      DebugMessage.Severity severity,
      LogLine line) {
    end();
    speaking = dialect;
    if (++begun == MessageFlood.LEAST_MESSAGES) {
      flood = new MessageFlood(log);
    }
    if (!run.hasEvidence()) {
      observer.event(What.DEBUG_MESSAGE, line);
    }
    return new MessageDraft(api, severity, line, run.hasLostDevice(), weight);
  }

  /** Adds a message, and keeps its lines unless it only repeats an earlier one. */
  public void add(MessageDraft message) {
    boolean echo = previous != null && message.echoes(previous);
    previous = echo ? null : message;
    if (echo) {
      return;
    }
    MessageLog.Outcome outcome =
        log.interpret(
            message.build(),
            reason ->
                observer.add(
                    What.LOSS,
                    About.GPU,
                    Mood.HAPPENED,
                    Gravity.FATAL,
                    new Statement(message.lines().get(0), null, reason, null)));
    if (flood != null && outcome.ordinary()) {
      message.teach(flood);
    }
    if (outcome.fresh()) {
      for (LogLine line : message.lines()) {
        excerpt.keep(line);
      }
      LogLine first = message.lines().get(0);
      firstLine = firstLine == null ? first.detached() : firstLine;
      if (apis.add(message.api())) {
        producer.apiSign(
            GraphicsApi.parse(message.api().name()), ProducerDraft.Nearness.NEARBY, first);
      }
    }
  }

  /** Says for how many lines each of the next stands. */
  public void weigh(long count) {
    weight = count;
  }

  /** Null until there have been many messages. */
  public @Nullable MessageFlood flood() {
    return flood;
  }

  boolean isEmpty() {
    return begun == 0;
  }

  @Nullable Instant firstTime() {
    return firstLine == null ? null : firstLine.time();
  }

  void finish() {
    log.finish();
  }

  private void end() {
    if (speaking != null) {
      speaking.finish();
    }
  }
}
