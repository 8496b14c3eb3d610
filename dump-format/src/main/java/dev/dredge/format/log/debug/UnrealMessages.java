package dev.dredge.format.log.debug;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.log.Draft;
import dev.dredge.format.log.LinePattern;
import dev.dredge.format.log.LogLine;
import dev.dredge.format.log.MessageDialect;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.EnumIds;

/** Direct3D messages as Unreal logs them, without their id and category. */
public final class UnrealMessages extends MessageDialect {
  private static final LinePattern MESSAGE =
      LinePattern.line(
          "LogD3D12RHI: Error: [D3DDebug] ID3D12Device::CreateHeap: too large.",
          "(?:LogD3D(1[12])RHI: )?(?:(Error|Warning): )?\\[D3DDebug\\] (.+)",
          "[D3DDebug]");

  public UnrealMessages(Draft draft) {
    super(draft, MESSAGE);
  }

  @Override
  protected boolean read(LogLine line) {
    if (!line.matches(MESSAGE)) {
      return false;
    }
    DebugMessage.Api api =
        "11".equals(line.optional(1)) ? DebugMessage.Api.D3D11 : DebugMessage.Api.D3D12;
    DebugMessage.Severity severity =
        requireNonNullElse(
            EnumIds.parse(DebugMessage.Severity.class, line.optional(2)),
            DebugMessage.Severity.INFO);
    begin(api, severity, line).append(line.group(3));
    draft.writtenBy("Unreal Engine", line);
    finish();
    return true;
  }
}
