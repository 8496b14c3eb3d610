package dev.dredge.format.log.unreal;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.log.Dialect;
import dev.dredge.format.log.Draft;
import dev.dredge.format.log.LinePattern;
import dev.dredge.format.log.LogLine;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.Reason;

/** How Unreal reports the failure itself: a failing call up to 5.4, a line per device after. */
public final class UnrealFailure extends Dialect {
  private static final int LOOK_BACK = 8;

  private static final LinePattern ERROR =
      LinePattern.line(
          " with error DXGI_ERROR_DEVICE_REMOVED with Reason: DXGI_ERROR_DEVICE_HUNG",
          "with error (DXGI_ERROR_\\w+|E_\\w+|(?:0x)?\\p{XDigit}{8})\\b(?: with Reason: (\\w+))?",
          "with error DXGI",
          "with error E_",
          "with error 8",
          "with error 0x8");
  private static final LinePattern PLACE =
      LinePattern.row(" at D:\\Engine\\D3D12Submission.cpp:100 ", "\\bat \\S.*:\\d+\\s*$");
  private static final LinePattern CALL =
      LinePattern.row(
          "LogD3D12RHI: Error: Fence->GetCompletedValue() failed ",
          "^(?:.*(?:Error: |\\[Line: \\d+\\] )|[> ]*)(\\S.*?) failed\\s*(?:$|at )");
  private static final LinePattern DETECTED =
      LinePattern.line(
          "LogD3D12RHI: Error: GPU crash detected:", "GPU crash detected:", "GPU crash detected");
  private static final LinePattern DEVICE =
      LinePattern.line(
          "\t- Device 0 Removed: DXGI_ERROR_DEVICE_HUNG",
          "- Device \\d+ Removed: (\\w+)",
          " Removed: ");
  private static final LinePattern TIMEOUT =
      LinePattern.line(
          "Warning: GPU timeout: A payload (0x1) on the [0x2, 3D] queue has not completed after 5.0 seconds.",
          "GPU timeout: A payload .* on the \\[[^,]*, (.+)\\] queue has not completed after (\\S+) seconds",
          "timeout: A payload");

  public UnrealFailure(Draft draft) {
    super(draft, ERROR, DETECTED, DEVICE, TIMEOUT);
  }

  @Override
  protected boolean read(LogLine line) {
    if (line.matches(ERROR)) {
      return failedCall(line);
    } else if (line.matches(DETECTED)) {
      draft.crash().deviceRemoved();
    } else if (line.matches(DEVICE)) {
      draft.reason(line.group(1), Reason.Basis.LABELLED, line);
    } else if (line.matches(TIMEOUT)) {
      draft.fact(
          Fact.Key.GPU_TIMEOUT,
          "The " + line.group(1) + " queue had not finished after " + line.group(2) + " s",
          line);
      draft.remark("it warns of a GPU timeout, but the device was not removed");
    } else {
      return false;
    }
    return true;
  }

  private boolean failedCall(LogLine line) {
    String error = line.group(1);
    String reason = line.optional(2);
    LogLine call = null;
    LogLine place = null;
    for (int up = 0; up <= LOOK_BACK && call == null; up++) {
      LogLine above = up == 0 ? line.part(line.prefix()) : line.above(up);
      if (above != null) {
        place = place == null && above.matches(PLACE) ? above : place;
        call = place != null && above.matches(CALL) ? above : null;
      }
    }
    if (place == null && reason == null) {
      return false;
    }
    ErrorCode code = ErrorCode.parse(error);
    boolean queried = call != null && call.mentions("getdeviceremovedreason");
    if (call != null && place != null) {
      draft.keep(place);
      draft.keep(call);
      String failure = call.group(1) + " returned " + requireNonNullElse(code, error);
      if (queried || reason != null || (code != null && code.provesRemoval())) {
        draft.dumpBegan(call);
      }
      draft.fact(Fact.Key.FAILED_CALL, failure, call);
      draft.remark(failure + ", which is no device removal");
    }
    draft.reason(error, queried ? Reason.Basis.QUERIED : Reason.Basis.FAILED_CALL, line);
    if (reason != null) {
      draft.reason(reason, Reason.Basis.LABELLED, line);
    }
    return true;
  }
}
