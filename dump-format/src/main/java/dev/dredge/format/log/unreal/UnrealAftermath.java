package dev.dredge.format.log.unreal;

import dev.dredge.format.log.Dialect;
import dev.dredge.format.log.Draft;
import dev.dredge.format.log.LinePattern;
import dev.dredge.format.log.LogLine;
import dev.dredge.format.model.Fact;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** What Unreal prints of NVIDIA Aftermath's verdict. */
public final class UnrealAftermath extends Dialect {
  /** The other statuses, such as Active and Unknown, do not say that the device is gone. */
  private static final Set<String> LOST =
      Set.of(
          "PageFault",
          "Timeout",
          "Reset",
          "OutOfMemory",
          "DmaFault",
          "Stopped",
          "DeviceRemovedNoGpuFault");

  private static final LinePattern STATUS =
      LinePattern.line(
          "LogRHI: Error: [Aftermath] Status: PageFault",
          "\\[Aftermath\\] Status: (\\w+)",
          "math] Status");
  private static final LinePattern ADDRESS =
      LinePattern.line(
          "[Aftermath] Faulting address: 0x00000002c0000000",
          "\\[Aftermath\\] Faulting address: 0x(\\p{XDigit}{1,16})\\b",
          "math] Faulting");
  private static final LinePattern DETAIL =
      LinePattern.line(
          "[Aftermath] Faulting resource dims: 64 x 64 x 1",
          "\\[Aftermath\\] Faulting (?:resource|result) (dims|size|mips|format): (.+)",
          "math] Faulting");
  private static final LinePattern DUMP =
      LinePattern.line(
          "Aftermath: Writing Aftermath dump to: C:/Harbor/D3D12.nv-gpudmp",
          "Writing Aftermath dump to: (.+)",
          "Aftermath dump to");

  private final Map<String, String> details = new HashMap<>();
  private @Nullable LogLine firstDetail;

  public UnrealAftermath(Draft draft) {
    super(draft, STATUS, ADDRESS, DETAIL, DUMP);
  }

  @Override
  protected boolean read(LogLine line) {
    if (line.matches(STATUS)) {
      draft.fact(Fact.Key.AFTERMATH_STATUS, line.group(1), line);
      draft.writtenBy(UnrealSystem.ENGINE, line);
      if (LOST.contains(line.group(1))) {
        draft.crash().deviceRemoved();
      }
    } else if (line.matches(ADDRESS)) {
      // Always 16 digits; zeros that were cut short would pass for a null pointer.
      if (line.group(1).length() == 16 || !line.mayBeCutAfter(line.group(1))) {
        draft.fault(line.group(1), 16, line);
      }
    } else if (line.matches(DETAIL)) {
      details.putIfAbsent(line.group(1), line.group(2).strip());
      firstDetail = firstDetail == null ? line : firstDetail;
    } else if (line.matches(DUMP)) {
      draft.fact(Fact.Key.AFTERMATH_DUMP, line.group(1), line);
      draft.crash().deviceRemoved();
    } else {
      return false;
    }
    return true;
  }

  @Override
  protected void finish() {
    // All zeros is Aftermath's way to say that it knows of no resource there.
    if (firstDetail == null || "0 bytes".equals(details.get("size"))) {
      return;
    }
    StringJoiner text = new StringJoiner(", ");
    for (String part : List.of("dims", "size", "mips", "format")) {
      if (details.containsKey(part)) {
        text.add(part + " " + details.get(part));
      }
    }
    draft.fact(Fact.Key.FAULTING_RESOURCE, text.toString(), firstDetail);
  }
}
