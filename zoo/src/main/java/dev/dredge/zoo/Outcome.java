package dev.dredge.zoo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An answer beside the truth.
 *
 * @param record the text of all that Dredge was given
 * @param failed whether the program ended on a failed call
 */
record Outcome(Run run, Truth truth, Answer answer, String record, boolean failed) {
  static Outcome of(Run run) throws IOException {
    StringBuilder record = new StringBuilder();
    try (Stream<Path> files = Files.walk(run.record())) {
      for (Path file :
          files.filter(each -> each.toString().matches(".*\\.(?:dred|log)")).toList()) {
        record.append(Files.readString(file));
      }
    }
    boolean failed = Files.readString(run.log()).contains(": fatal: ");
    return new Outcome(run, Truth.of(run), Answer.of(run), record.toString(), failed);
  }

  /** Whether the bug left no trace, as a leak does without validation. */
  boolean isSilent() {
    return !truth.isHealthy() && !failed && !hasValidationError();
  }

  /** Why the record cannot tell what the bug is; null if it can, or shows none. */
  @Nullable Limit limit() {
    return truth.isHealthy() || isSilent() ? null : Limit.of(run, hasValidationError());
  }

  boolean canTell() {
    return !truth.isHealthy() && !isSilent() && limit() == null;
  }

  /** The cause is first, with its object and its pass wherever the record has their names. */
  boolean isRight() {
    return isTrue()
        && (!record.contains(truth.object()) || answer.claim().contains(truth.object()));
  }

  /** The same, but the finding may name no object, so long as it names no other. */
  boolean isTrue() {
    String claim = answer.claim();
    return answer.crashes() == 1
        && answer.finding().equals(truth.cause())
        && (claim.contains(truth.object()) || !claim.contains("“"))
        && (claim.contains(truth.pass()) || !record.contains(truth.pass()));
  }

  boolean namesShader() {
    return answer.shaders().stream().anyMatch(shader -> shader.startsWith(truth.shader() + ":"));
  }

  boolean givesLine() {
    return answer.shaders().stream().anyMatch(shader -> !shader.endsWith(":"));
  }

  boolean givesRightLine() {
    return answer.shaders().contains(truth.shader() + ":" + truth.line());
  }

  private boolean hasValidationError() {
    return record.contains("Validation Error") || record.contains("\"severity\":\"ERROR\"");
  }
}
