package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.ErrorCode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The runtime removed the device because of a call that it would not carry out. */
final class InvalidApiCall implements Rule {
  @Override
  public @Nullable Finding examine(Scene scene) {
    boolean denied = scene.crash().removedWith(ErrorCode.ACCESS_DENIED);
    if (!scene.removedForInvalidCall()) {
      return null;
    }
    List<DebugMessage> errors = scene.errors();
    DebugMessage last = errors.isEmpty() ? null : errors.get(0);
    String what = denied ? "a write that was not permitted" : "an invalid API call";
    return new Finding(
        "invalid-api-call",
        last == null || survived(last) ? Confidence.MEDIUM : Confidence.HIGH,
        "Device removed for " + what,
        "The device was removed for "
            + what
            + (last == null
                ? "."
                : "; the last error before that was " + ValidationError.describe(last) + "."),
        "Such a removal usually happens on the CPU, before the work reaches the GPU, so empty breadcrumbs are expected."
            + (denied
                ? " The usual cause is rendering to a back buffer that is not the swap chain's current one."
                : "")
            + (last != null && survived(last)
                ? " The device had survived that error before, so it may not be the cause."
                : ""),
        List.of(
            last != null
                ? "Fix the error that came last before the removal."
                : denied
                    ? "Check that the back buffer's index comes from GetCurrentBackBufferIndex, also after a resize."
                    : "Get the debug layer's output from before the removal: its last error names the call."),
        scene.exhibits().reason().messages(errors).list());
  }

  private static boolean survived(DebugMessage error) {
    return error.count() > 1 && Hazard.of(error) != Hazard.INVALID_CALL;
  }
}
