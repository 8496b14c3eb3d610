package dev.dredge.analyzer.diagnosis;

import static java.util.Objects.requireNonNull;

import dev.dredge.analyzer.advice.Steps;
import dev.dredge.analyzer.leadup.Timeline;
import dev.dredge.analyzer.leadup.Trigger;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.Event;
import dev.dredge.format.model.Fact;
import dev.dredge.format.playbook.Topic;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the lead-up adds to a shortage of memory. None of it is a lead by itself. */
final class MemoryPeak {
  private static final Duration AFTER_PLAY_START = Duration.ofSeconds(10);

  /** No more frames than this in several seconds mean that something was already very slow. */
  private static final int FEW_FRAMES = 10;

  private MemoryPeak() {}

  /** Each with its leading space. */
  static String sentences(RuleContext context) {
    Crash crash = context.crash();
    String text = "";
    Event play = playStart(crash);
    if (context.trigger(Event.Kind.BULK_LOAD) != null) {
      Duration frame = Trigger.lastFrame(crash);
      text =
          " Just before, "
              + Words.list(bulk(crash).stream().map(Timeline::clause).toList(), 3)
              + (frame.isZero() ? "" : ", in one frame of " + Words.span(frame))
              + ": one bulk operation is enough to explain it.";
    } else if (play != null) {
      Duration before = requireNonNull(play.before(crash));
      Long frames = play.framesAfter();
      text =
          " It came "
              + Words.span(before)
              + (frames != null && frames <= FEW_FRAMES && before.toSeconds() >= 3
                  ? " and only " + Words.count(frames, "frame")
                  : "")
              + " after play began, when memory use peaks.";
    }
    String largest = crash.fact(Fact.Key.LARGEST_USE);
    return largest == null ? text : text + " The largest use was " + Words.name(largest) + ".";
  }

  static Steps steps(RuleContext context) {
    return context.trigger(Event.Kind.BULK_LOAD) == null
        ? context.steps()
        : context.steps().on(Topic.AFTER_BULK_LOAD);
  }

  static EvidenceList evidence(RuleContext context, EvidenceList evidence) {
    Event play = playStart(context.crash());
    for (Event event :
        context.trigger(Event.Kind.BULK_LOAD) != null
            ? bulk(context.crash())
            : play == null ? List.<Event>of() : List.of(play)) {
      evidence.event(event);
    }
    return evidence.fact(Fact.Key.LARGEST_USE);
  }

  private static List<Event> bulk(Crash crash) {
    return crash.leadUp().stream().filter(event -> event.kind() == Event.Kind.BULK_LOAD).toList();
  }

  /** The start of play, if it was just before and play had not ended since. */
  private static @Nullable Event playStart(Crash crash) {
    Event found = null;
    for (Event event : crash.leadUp()) {
      if (event.kind() == Event.Kind.PLAY_END) {
        found = null;
      } else if (event.kind() == Event.Kind.PLAY_START && event.isWithin(AFTER_PLAY_START, crash)) {
        found = event;
      }
    }
    return found;
  }

  /** What the program could not do without: a sentence with its leading space, or nothing. */
  static String request(RuleContext context) {
    String request = context.crash().fact(Fact.Key.FAILED_ALLOCATION);
    return request == null ? "" : " The program had asked for " + Words.name(request) + ".";
  }
}
