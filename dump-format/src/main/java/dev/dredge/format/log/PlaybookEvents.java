package dev.dredge.format.log;

import dev.dredge.format.playbook.EventRule;
import dev.dredge.format.playbook.Playbook;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Reads the lines of the lead-up that a playbook knows. It takes none, since they may state a fact
 * too.
 */
public final class PlaybookEvents extends Dialect {
  private final Playbook playbook;
  private final Allowance allowance;

  private PlaybookEvents(Draft draft, Playbook playbook, List<LinePattern> patterns) {
    super(draft, patterns);
    this.playbook = playbook;
    allowance = new Allowance(draft.crash(), playbook);
  }

  public static Function<Draft, Dialect> of(Playbook playbook) {
    List<LinePattern> patterns = new ArrayList<>();
    for (EventRule rule : playbook.leadUp()) {
      patterns.add(
          LinePattern.line(rule.sample(), rule.match(), rule.keywords().toArray(new String[0])));
    }
    return draft -> new PlaybookEvents(draft, playbook, patterns);
  }

  @Override
  protected boolean read(LogLine line) {
    for (int i = 0; i < patterns().size(); i++) {
      if (allowance.matches(patterns().get(i), line)) {
        draft.leadUp().add(playbook.leadUp().get(i), line);
        draft.withhold(line);
        break;
      }
    }
    return false;
  }
}
