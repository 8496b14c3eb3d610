package dev.dredge.readers.formats.log.playbook;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.io.Printable;
import dev.dredge.format.message.Direct3dText;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.DriverCode;
import dev.dredge.format.model.EnumIds;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.GraphicsApi;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.Reason;
import dev.dredge.format.model.RecordingFlag;
import dev.dredge.format.model.Shader;
import dev.dredge.format.model.Signal;
import dev.dredge.format.playbook.LineRule;
import dev.dredge.format.playbook.Playbook;
import dev.dredge.format.privacy.Secrets;
import dev.dredge.readers.formats.log.cues.GpuWords;
import dev.dredge.readers.formats.log.draft.Dialect;
import dev.dredge.readers.formats.log.draft.Draft;
import dev.dredge.readers.formats.log.line.LinePattern;
import dev.dredge.readers.formats.log.line.LogLine;
import dev.dredge.readers.read.Observation.Gravity;
import dev.dredge.readers.read.Observation.Tier;
import dev.dredge.readers.read.Observation.What;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads the lines that a playbook knows. */
public final class PlaybookLines extends Dialect {
  /** How far below their heading its rows may stand. */
  private static final int ROW_REACH = 12;

  private static final int LONGEST_NAME = 200;

  /** A rule with its pattern, which every log shares. */
  private record Known(LineRule rule, LinePattern pattern, List<Known> rows) {}

  private final Playbook playbook;
  private final List<Known> known;
  private final boolean signs;
  private final PatternBudget budget;
  private List<Known> rows = List.of();

  private PlaybookLines(
      Draft draft,
      Playbook playbook,
      List<Known> known,
      List<LinePattern> patterns,
      boolean signs) {
    super(draft, patterns);
    this.playbook = playbook;
    this.known = known;
    this.signs = signs;
    budget = new PatternBudget(draft.crash(), playbook);
  }

  /** The dialect of a playbook's facts. */
  public static Function<Draft, Dialect> facts(Playbook playbook) {
    return dialect(playbook, playbook.lines(), false);
  }

  /**
   * The dialect of a playbook's signs, which takes no line and sleeps once the producer is known.
   */
  public static Function<Draft, Dialect> signs(Playbook playbook) {
    return dialect(playbook, playbook.signs(), true);
  }

  @Override
  protected Tier tier() {
    return Tier.PLAYBOOK;
  }

  @Override
  protected boolean isAwake() {
    Playbook producer = draft.producer().playbook();
    return !signs || producer == null || producer.id().equals(playbook.builtOn());
  }

  @Override
  protected boolean read(LogLine line) {
    return read(known, line) || (isListening(line) && read(rows, line));
  }

  private boolean read(List<Known> rules, LogLine line) {
    for (Known candidate : rules) {
      if (budget.matches(candidate.pattern(), line)) {
        return take(candidate, line);
      }
    }
    return false;
  }

  private boolean take(Known match, LogLine line) {
    LineRule rule = match.rule();
    if (signs) {
      draft.producer().writtenBy(playbook, line);
      return false;
    } else if (GpuWords.isSourceCode(line)) {
      return false;
    } else if (rule.effects().containsKey(LineRule.Effect.START)) {
      draft.observer().event(What.NEW_RUN, line);
      if (draft.run().endedBy() != null) {
        return false;
      }
    }
    if (!rule.shared()) {
      draft.producer().writtenBy(playbook, line);
    }
    if (!match.rows().isEmpty()) {
      rows = match.rows();
      listen(line, ROW_REACH);
    }
    for (Map.Entry<Fact.Key, String> fact : rule.facts().entrySet()) {
      fact(fact.getKey(), line.expand(fact.getValue()), line);
    }
    LineRule.Code code = rule.code();
    if (code != null) {
      draft
          .crash()
          .code(
              new DriverCode(
                  line.expand(code.name()), code.meaning(), code.pointsAt(), line.origin()));
    }
    for (Map.Entry<LineRule.Effect, String> effect : rule.effects().entrySet()) {
      apply(effect.getKey(), effect.getValue(), match.pattern(), line);
    }
    return true;
  }

  private void fact(Fact.Key key, String value, LogLine line) {
    GraphicsApi api = key == Fact.Key.API ? GraphicsApi.parse(value) : null;
    if (api != null) {
      draft.crash().api(api, line.origin());
    } else if (key != Fact.Key.API) {
      draft.fact(key, value, line);
    }
  }

  private void apply(LineRule.Effect effect, String template, LinePattern pattern, LogLine line) {
    String value = line.expand(template).strip();
    switch (effect) {
      case START -> {}
      case VERSION -> {
        draft.producer().version(playbook, value, line);
        draft.observer().event(What.INTRODUCTION, line);
      }
      case MACHINE_ID, MACHINE_NAME -> machine(effect, template, pattern, line);
      case REASON -> draft.observer().reason(value, Reason.Basis.LABELLED, line);
      case RESULT -> draft.observer().reason(value, Reason.Basis.FAILED_CALL, line);
      case SIGNAL ->
          draft
              .observer()
              .signal(requireNonNull(EnumIds.parse(Signal.Kind.class, value), value), line);
      case FAULT -> fault(value, line);
      case SETTING -> {
        int equals = value.indexOf('=');
        if (equals > 0 && !draft.run().hasFailed()) {
          draft
              .crash()
              .setting(
                  value.substring(0, equals),
                  Printable.clip(value.substring(equals + 1), 100),
                  line.origin());
        }
      }
      case FLAGS -> {
        playbook.noteFlags(value, line.origin(), draft.crash());
        draft.withhold(line);
      }
      case PASS -> pass(value, line);
      case SHADER ->
          draft
              .crash()
              .shader(
                  new Shader(
                      null, null, Printable.clip(value, LONGEST_NAME), null, null, line.origin()));
      case COVERAGE -> {
        for (String how : value.split(" ")) {
          draft.crash().recording(requireNonNull(EnumIds.parse(RecordingFlag.class, how), how));
        }
      }
      case STALL -> {
        draft
            .observer()
            .recoverable(
                Signal.Kind.TIMEOUT, value.equals("long") ? Gravity.WARNING : Gravity.NOTE, line);
        draft.remark("it warns of a GPU timeout, but the device was not removed");
      }
      case REMARK -> draft.remark(value);
      case SURVIVED -> draft.observer().event(What.GOES_ON, line);
      case MESSAGE -> message(value, line);
    }
  }

  private void fault(String address, LogLine line) {
    String digits = address.regionMatches(true, 0, "0x", 0, 2) ? address.substring(2) : address;
    if (digits.matches("\\p{XDigit}{1,16}")) {
      draft.faults().begin(digits, 16, line);
    }
  }

  private void pass(String path, LogLine line) {
    List<MarkerTree.Marker> open = new ArrayList<>();
    for (String scope : path.split(" > ", -1)) {
      if (!scope.isBlank()) {
        open.add(new MarkerTree.Marker(open.size(), scope.strip(), MarkerTree.State.ACTIVE));
      }
    }
    draft
        .crash()
        .tree(new MarkerTree("Graphics", null, MarkerTree.Form.BEGIN, open, line.origin()));
  }

  private void machine(LineRule.Effect effect, String template, LinePattern pattern, LogLine line) {
    LogLine secret = line.withSecrets();
    if (!budget.matches(pattern, secret)) {
      return;
    }
    String value = secret.expand(template).strip();
    if (effect == LineRule.Effect.MACHINE_ID) {
      draft.producer().machineId(value);
    } else {
      draft.producer().machineName(value);
    }
    // A short name is not hidden where it recurs, but here it is known by its place.
    draft.keep(
        line.part(value.isEmpty() ? line.text() : line.text().replace(value, Secrets.HIDDEN)));
  }

  private void message(String severity, LogLine line) {
    String text = line.rest();
    DebugMessage.Api api = Direct3dText.api(text, line.prefix() + line.group(0));
    DebugMessage.Severity stated = EnumIds.parse(DebugMessage.Severity.class, severity);
    draft
        .messages()
        .add(
            draft
                .messages()
                .begin(null, api, requireNonNullElse(stated, DebugMessage.Severity.INFO), line)
                .form(playbook.id())
                .margin(line.prefix())
                .closed()
                .append(text));
  }

  private static Function<Draft, Dialect> dialect(
      Playbook playbook, List<LineRule> rules, boolean signs) {
    List<Known> known = known(rules);
    List<LinePattern> patterns = new ArrayList<>();
    for (Known one : known) {
      patterns.add(one.pattern());
    }
    return draft -> new PlaybookLines(draft, playbook, known, patterns, signs);
  }

  private static List<Known> known(List<LineRule> rules) {
    List<Known> known = new ArrayList<>();
    for (LineRule rule : rules) {
      known.add(
          new Known(
              rule,
              LinePattern.line(rule.sample(), rule.match(), rule.keywords().toArray(new String[0])),
              known(rule.rows())));
    }
    return known;
  }
}
