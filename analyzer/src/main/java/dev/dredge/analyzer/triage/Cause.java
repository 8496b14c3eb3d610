package dev.dredge.analyzer.triage;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.diagnosis.Finding;
import dev.dredge.analyzer.leadup.Trigger;
import dev.dredge.analyzer.wording.Words;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Names the likely cause in a few words, which are the same for crashes that agree on it. */
final class Cause {
  private Cause() {}

  /** That of one crash; null if its files do not show one. */
  static @Nullable String of(Analysis analysis) {
    Finding lead = analysis.lead();
    if (lead == null || lead.isGap()) {
      return null;
    }
    Trigger trigger = analysis.scene().trigger();
    return switch (lead.id()) {
      case "follows-event", "after-sleep" ->
          trigger == null ? lead.title() : "Came " + trigger.label();
      case "unattributed-fault" -> "Unattributed fault";
      case "suspect-feature" -> null;
      default -> {
        String claim = claim(lead.id());
        yield claim == null
            ? Words.name(lead.title())
            : lead.confidence() == Finding.Confidence.LOW
                ? "Possible " + claim
                : Words.capitalised(claim);
      }
    };
  }

  /**
   * That of a bucket's most complete crash. Where the signature may cover several bugs, only one
   * that all its crashes have.
   */
  static @Nullable String of(List<Summary> crashes, Summary best) {
    boolean shared =
        !best.signature().weak()
            || crashes.stream().allMatch(crash -> Objects.equals(crash.cause(), best.cause()));
    return shared ? best.cause() : null;
  }

  private static @Nullable String claim(String finding) {
    return switch (finding) {
      case "use-after-free" -> "use after free";
      case "evicted-resource" -> "use of an evicted resource";
      case "out-of-bounds" -> "access out of bounds";
      case "fault-in-live-allocation" -> "fault in a live allocation";
      case "null-address" -> "null address";
      case "invalid-api-call" -> "invalid API call";
      case "validation-error" -> "validation error";
      case "shader-exception" -> "shader exception";
      case "hardware-fault" -> "hardware fault";
      case "driver-error" -> "driver error";
      case "gpu-hang" -> "GPU hang";
      case "over-budget" -> "lack of video memory";
      case "system-memory" -> "lack of system memory";
      case "leaked-objects" -> "leak";
      default -> null;
    };
  }
}
