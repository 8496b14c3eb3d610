package dev.dredge.readers.formats.log.draft;

import static java.util.Objects.requireNonNull;

import dev.dredge.format.io.Printable;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.Event;
import dev.dredge.format.model.Origin;
import dev.dredge.format.playbook.EventRule;
import dev.dredge.format.privacy.Secrets;
import dev.dredge.readers.formats.log.line.LogLine;
import dev.dredge.readers.formats.log.scan.FrameClock;
import dev.dredge.readers.judge.ProgramRun;
import dev.dredge.readers.read.Observation;
import dev.dredge.readers.read.Observation.What;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The last events before the failure, in constant memory. Whatever follows the failure is an
 * effect, and left out.
 */
public final class LeadUpDraft implements FrameClock.Listener {
  /** So few of a kind, so that a common event cannot push out a rare one. */
  private static final int MOST_OF_A_KIND = 2;

  private static final Duration HORIZON = Duration.ofMinutes(10);

  /** Lines of one rule that are no further apart than this are one event. */
  private static final Duration ONE_RUN = Duration.ofSeconds(60);

  private static final Duration LONG_FRAME = Duration.ofSeconds(5);

  /** Further back than this, the counter may well have wrapped. */
  private static final Duration COUNTABLE = Duration.ofSeconds(10);

  /** A modal dialog, a breakpoint and a long build stop the frames as sleep does. */
  private static final List<String> OTHER_PAUSES_END =
      List.of("dialog closed", "being destroyed", "breakpoint", ": built ");

  private static final List<String> OTHER_PAUSES_BEGIN =
      List.of("breakpoint", ": building ", "lightmass");

  /** An event, and the frame that it was in, or -1. */
  private record Seen(Event event, int frame) {}

  /** The lines of one rule so far. */
  private record Run(@Nullable Instant began, @Nullable Instant time, long count) {}

  private final CrashBuilder crash;
  private final ProducerDraft producer;
  private final Excerpt excerpt;
  private final Secrets secrets;
  private final FrameClock clock = new FrameClock(this);
  private final IdentityHashMap<Object, Deque<Seen>> byKind = new IdentityHashMap<>();
  private final IdentityHashMap<EventRule, Run> runs = new IdentityHashMap<>();
  private final List<Event> outlived = new ArrayList<>();
  private LongFunction<Origin> origins = line -> Origin.line("", line);
  private boolean closed;

  LeadUpDraft(CrashBuilder crash, ProducerDraft producer, Excerpt excerpt, Secrets secrets) {
    this.secrets = secrets;
    this.crash = crash;
    this.producer = producer;
    this.excerpt = excerpt;
  }

  /** The clock, which is to be given the lines of this file up to the failure. */
  public FrameClock clockFor(LongFunction<Origin> ofLines) {
    origins = ofLines;
    return clock;
  }

  /** Whether the failure has begun, and the clock has yet to be brought up to it. */
  public boolean isDue(ProgramRun run) {
    return !closed && (crash.hasTime() || run.hasFailed());
  }

  /** Notes that the clock stands at the failure's first line. */
  public void close() {
    closed = true;
  }

  /** Notes a line that has just matched a rule. */
  public void add(EventRule rule, LogLine line) {
    if (closed) {
      return;
    }
    Instant time = line.time();
    Run run = runs.get(rule);
    boolean goesOn =
        rule.least() > 1
            && run != null
            && (time == null
                || run.time() == null
                || Duration.between(run.time(), time).compareTo(ONE_RUN) <= 0);
    run =
        goesOn
            ? new Run(requireNonNull(run).began(), time, run.count() + 1)
            : new Run(time, time, 1);
    runs.put(rule, run);
    if (run.count() < rule.least()) {
      return;
    }
    Object kind = rule.kind() == Event.Kind.OTHER || rule.least() > 1 ? rule : rule.kind();
    if (run.count() > rule.least()) {
      requireNonNull(byKind.get(kind)).removeLast();
    } else {
      excerpt.keep(line);
    }
    String name =
        rule.name() == null
            ? null
            : Printable.clip(
                line.expand(rule.name().replace("{count}", Long.toString(run.count()))), 200);
    Duration lasted =
        goesOn && time != null && run.began() != null && time.isAfter(run.began())
            ? Duration.between(run.began(), time)
            : null;
    keep(
        kind,
        new Seen(
            new Event(
                rule.kind(),
                line.statement(),
                time,
                line.origin(),
                name,
                lasted,
                null,
                rule.leadWithin()),
            FrameClock.frameOf(line.text())));
  }

  /** Notes a failed allocation or a long wait that the program outlived. */
  void outlived(Observation failure) {
    LogLine line = ((Statement) failure.source()).line();
    boolean wait = failure.what() == What.LONG_WAIT || failure.what() == What.HANG;
    outlived.add(
        new Event(
            wait ? Event.Kind.STALL : Event.Kind.FAILED_ALLOCATION,
            line.statement(),
            line.time(),
            line.origin()));
  }

  @Override
  public void paused(FrameClock.Tick from, FrameClock.Tick to, String above, String text) {
    LogLine line = LogLine.of(secrets.hide(text), origins.apply(to.line()), to.line());
    if (!line.mentionsAny(OTHER_PAUSES_END)
        && !line.part(above.substring(above.lastIndexOf('\n') + 1))
            .mentionsAny(OTHER_PAUSES_BEGIN)) {
      excerpt.keep(line);
      keep(
          Event.Kind.SLEEP,
          new Seen(
              lasting(Event.Kind.SLEEP, "No frame was made before this line", from, to, to.line()),
              -1));
    }
  }

  /**
   * Takes whether this is, or may be part of, a crash. A run that had only debug messages has no
   * lead-up.
   */
  void finish(boolean mayHaveFailed) {
    List<Event> events = new ArrayList<>(outlived);
    if (mayHaveFailed) {
      for (Deque<Seen> kind : byKind.values()) {
        for (Seen seen : kind) {
          addIfRecent(seen, events);
        }
      }
      addFrames(events);
    }
    if (events.size() > 1) {
      events.sort(LeadUpDraft::inOrder);
    }
    for (Event event : events) {
      crash.event(event);
    }
  }

  private static int inOrder(Event one, Event other) {
    int order = Long.compare(one.origin().position(), other.origin().position());
    return order != 0
        ? order
        : (one.kind().name() + one.name()).compareTo(other.kind().name() + other.name());
  }

  private void addIfRecent(Seen seen, List<Event> events) {
    Event event = seen.event();
    FrameClock.Tick end = clock.latest();
    Instant now = crash.time() != null ? crash.time() : end == null ? null : end.time();
    Duration before =
        event.time() == null || now == null ? null : Duration.between(event.time(), now);
    if (before == null || (before.compareTo(HORIZON) <= 0 && !before.isNegative())) {
      Long frames =
          closed
                  && end != null
                  && seen.frame() >= 0
                  && before != null
                  && before.compareTo(COUNTABLE) <= 0
              ? Long.valueOf(Math.floorMod(end.frame() - seen.frame(), FrameClock.FRAMES))
              : null;
      events.add(
          new Event(
              event.kind(),
              event.text(),
              event.time(),
              event.origin(),
              event.name(),
              event.lasted(),
              frames,
              event.leadWithin()));
    }
  }

  /** Only a log that shows the program's start can show that its first frames failed. */
  private void addFrames(List<Event> events) {
    FrameClock.Tick end = clock.latest();
    FrameClock.Tick start = clock.startIfEarly();
    FrameClock.Tick began = clock.frameBegan();
    if (!closed || end == null || began == null) {
      return;
    }
    Deque<Seen> sleeps = byKind.get(Event.Kind.SLEEP);
    if (sleeps != null
        && sleeps.getLast().event().origin().position() > origins.apply(began.line()).position()) {
      return;
    }
    if (start != null && producer.hasVersion() && end.millis() > start.millis()) {
      FrameClock.Tick quiet = clock.silentSince();
      if (quiet != null) {
        events.add(
            lasting(
                    Event.Kind.LONG_FRAME,
                    "The log was silent after this line",
                    quiet,
                    end,
                    quiet.line())
                .named("the log fell silent"));
      }
      events.add(
          lasting(
              Event.Kind.START_UP,
              "The failure came in frame " + end.frame(),
              start,
              end,
              start.line()));
    } else if (start == null && end.millis() - began.millis() >= LONG_FRAME.toMillis()) {
      events.add(
          lasting(
              Event.Kind.LONG_FRAME,
              "The frame number did not change after this line",
              began,
              end,
              began.line()));
    }
  }

  private Event lasting(
      Event.Kind kind, String text, FrameClock.Tick from, FrameClock.Tick to, long line) {
    return new Event(
        kind,
        text,
        to.time(),
        origins.apply(line),
        null,
        Duration.ofMillis(to.millis() - from.millis()),
        null,
        null);
  }

  private void keep(Object kind, Seen seen) {
    Deque<Seen> kept = byKind.get(kind);
    if (kept == null) {
      kept = new ArrayDeque<>();
      byKind.put(kind, kept);
    } else if (kept.size() == MOST_OF_A_KIND) {
      kept.removeFirst();
    }
    kept.add(seen);
  }
}
