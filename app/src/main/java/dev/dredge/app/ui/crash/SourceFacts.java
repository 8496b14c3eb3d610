package dev.dredge.app.ui.crash;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.leadup.Timeline;
import dev.dredge.analyzer.memory.Fault;
import dev.dredge.analyzer.report.Detail;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.io.Printable;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.Event;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.Signal;
import dev.dredge.format.model.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What of a crash can be traced to a place in a file. */
final class SourceFacts {
  /** What a line is to the crash. Of two marks on one line, the earlier here stands. */
  enum Mark {
    FAILURE,
    LEAD_UP,
    EVIDENCE
  }

  private final Analysis analysis;
  private final Map<Origin, Mark> marks = new HashMap<>();
  private final @Nullable Origin failure;

  SourceFacts(Analysis analysis) {
    this.analysis = analysis;
    failure = failure(analysis.crash());
    analysis
        .findings()
        .forEach(
            finding ->
                finding
                    .evidence()
                    .forEach(evidence -> marks.put(evidence.origin(), Mark.EVIDENCE)));
    analysis.crash().leadUp().forEach(event -> marks.put(event.origin(), Mark.LEAD_UP));
    if (failure != null) {
      marks.put(failure, Mark.FAILURE);
    }
  }

  @Nullable Mark mark(Origin line) {
    return marks.get(line);
  }

  /**
   * The failure first, then the lead-up from the last event back, the other facts, and each file.
   */
  List<Detail> list() {
    List<Detail> facts = new ArrayList<>();
    if (failure != null) {
      facts.add(new Detail("Failure", analysis.context().failed(), failure));
    }
    List<Event> events = analysis.crash().leadUp();
    for (int i = events.size() - 1; i >= 0; i--) {
      facts.add(
          new Detail(
              "Lead-up",
              Words.capitalised(Timeline.clause(events.get(i))),
              events.get(i).origin()));
    }
    analysis.stops().stream()
        .limit(100)
        .forEach(stop -> facts.add(new Detail("Stop", stop.sentence(), stop.origin())));
    Fault fault = analysis.access();
    if (fault != null) {
      facts.add(new Detail("Fault", Words.capitalised(fault.mention()), fault.origin()));
    }
    Detail.of(analysis.crash()).stream()
        .filter(detail -> detail.origin() != null)
        .forEach(facts::add);
    for (Detail line : Detail.unread(analysis.crash())) {
      facts.add(new Detail("Not read", line.value(), line.origin()));
    }
    for (Source source : analysis.crash().sources()) {
      Origin start =
          isBinary(source.name()) ? Origin.offset(source.name(), 0) : Origin.line(source.name(), 1);
      facts.add(
          new Detail(
              Words.capitalised(Words.of(source.kind()).replace("gpu", "GPU")),
              Printable.line(Source.shortName(source.name())),
              start));
    }
    return facts;
  }

  /** Whether a file is read by offset. A vendor's dump may be binary or text. */
  boolean isBinary(String file) {
    Crash crash = analysis.crash();
    Fact state = crash.facts().get(Fact.Key.DUMP_STATE);
    return (state != null
            && state.origin().file().equals(file)
            && state.origin().unit() == Origin.Unit.OFFSET)
        || crash.sources().stream()
            .anyMatch(
                source -> source.name().equals(file) && source.kind() == Source.Kind.MINIDUMP);
  }

  /** The first line that tells of the failure, in the first file that has one. */
  private static @Nullable Origin failure(Crash crash) {
    List<Origin> places = new ArrayList<>();
    crash.signals().stream()
        .filter(signal -> signal.kind() != Signal.Kind.SYSTEM_HEAP)
        .forEach(signal -> places.add(signal.origin()));
    Stream.ofNullable(crash.reason()).forEach(reason -> places.add(reason.origin()));
    Stream.ofNullable(crash.facts().get(Fact.Key.FAILED_CALL))
        .forEach(call -> places.add(call.origin()));
    List<String> files = crash.sourceNames();
    return places.stream()
        .min(
            Comparator.comparingInt((Origin place) -> files.indexOf(place.file()))
                .thenComparingLong(Origin::position))
        .orElse(null);
  }
}
