package dev.dredge.zoo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ScoreTest {
  private static final Truth FREED = new Truth("use-after-free", "Kelp", "Sow", "", "");
  private static final String RECORD = "Kelp Reef Sow Reap";

  private static Outcome outcome(String program, Truth truth, Answer answer) {
    return new Outcome(new Run(program, 1, Stack.DEBIAN, Way.HEADER), truth, answer, RECORD, true);
  }

  private static Answer answer(String finding, String confidence, String claim, String steps) {
    return new Answer(1, true, finding, confidence, claim, steps, List.of());
  }

  private static List<String> shortfalls(String finding, String confidence, String claim) {
    return new Score(
            List.of(outcome("stale-address", FREED, answer(finding, confidence, claim, ""))))
        .shortfalls();
  }

  @Test
  void rightAnswerHasTheCauseTheObjectAndThePass() {
    assertThat(shortfalls("use-after-free", "high", "“Kelp” in Sow")).isEmpty();
    assertThat(shortfalls("out-of-bounds", "low", "“Kelp” in Sow"))
        .containsExactly("the cause is first in only 0 of 1 (0%)");
    assertThat(shortfalls("use-after-free", "low", "“Kelp” in Reap")).hasSize(1);
  }

  @Test
  void wrongObjectCountsAgainstTheConfidenceAndAMissingOneDoesNot() {
    assertThat(shortfalls("use-after-free", "high", "“Reef” in Sow"))
        .contains("high confidence is right in only 0 of 1 (0%)");
    assertThat(shortfalls("use-after-free", "high", "Something in Sow")).hasSize(1);
  }

  @Test
  void healthyRunMustBeNoCrash() {
    Outcome alarm = outcome("healthy", new Truth("", "", "", "", ""), answer("", "", "", ""));

    assertThat(new Score(List.of(alarm)).shortfalls())
        .containsExactly("healthy runs are no crash in only 0 of 1 (0%)");
  }

  @Test
  void recordThatCannotTellIsScoredOnItsSteps() {
    assertThat(List.of("Use GPU-assisted checks.", "Update the driver."))
        .map(steps -> outcome("wild-index", FREED, answer("unattributed-fault", "low", "", steps)))
        .map(outcome -> new Score(List.of(outcome)).shortfalls().size())
        .containsExactly(0, 1);
  }
}
