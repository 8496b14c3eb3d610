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
    if (!denied && !scene.crash().removedWith(ErrorCode.INVALID_CALL)) {
      return null;
    }
    List<DebugMessage> errors = scene.leads(message -> message.severity().isError());
    DebugMessage last = errors.isEmpty() ? null : errors.get(0);
    String what = denied ? "a write that was not permitted" : "an invalid API call";
    return new Finding(
        "invalid-api-call",
        last == null ? Confidence.MEDIUM : Confidence.HIGH,
        "Device removed for " + what,
        "The device was removed for "
            + what
            + (last == null
                ? "."
                : "; the last error before that was " + ValidationError.describe(last) + "."),
        "Such a removal usually happens on the CPU, before the work reaches the GPU, so empty breadcrumbs are expected."
            + (denied
                ? " The usual cause is rendering to a back buffer that is not the swap chain's current one."
                : ""),
        List.of(
            last != null
                ? "Fix the error that came last before the removal."
                : denied
                    ? "Check that the back buffer's index comes from GetCurrentBackBufferIndex, also after a resize."
                    : "Reproduce it with the debug layer on: the last error before the removal names the call."),
        scene.exhibits().reason().messages(errors).list());
  }
}
