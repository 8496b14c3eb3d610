package dev.dredge.format.log.engine;

import dev.dredge.format.log.Dialect;
import dev.dredge.format.log.Draft;
import dev.dredge.format.log.LinePattern;
import dev.dredge.format.log.LogLine;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.Reason;

/** Unity's player and editor logs, which give the machine and the reason but no breadcrumbs. */
public final class Unity extends Dialect {
  private static final LinePattern VERSION =
      LinePattern.line(
          "Initialize engine version: 6000.0.1f1 (abcdef)",
          "Initialize engine version: (\\S+)",
          "Initialize engine");
  private static final LinePattern DEVICE =
      LinePattern.line("Direct3D:", "(?<!\\S)Direct3D:\\s*$", "Direct3D:");
  private static final LinePattern API =
      LinePattern.row("    Version:  Direct3D 12 [level 12.1]", "Version: +Direct3D (\\d+)");
  private static final LinePattern RENDERER =
      LinePattern.row(
          "    Renderer: Radeon RX (ID=0x7300)", "Renderer: +(.+?)(?: \\(ID=0x\\w+\\))?\\s*$");
  private static final LinePattern DRIVER =
      LinePattern.row("    Driver:   32.0.1.2", "Driver: +(\\S.*)");
  private static final LinePattern REASON =
      LinePattern.line(
          "d3d12: Device removed reason (887a0006).",
          "d3d1[12]: Device removed reason \\((\\p{XDigit}{8})\\)",
          "removed reason (");
  private static final LinePattern FAILED =
      LinePattern.line(
          "d3d12: swapchain present failed (887a0005).",
          "d3d1[12]: (.*failed.*?) \\((887a\\p{XDigit}{4})\\)",
          " (887a0");
  private static final LinePattern UNRECOVERABLE =
      LinePattern.line(
          "d3d12: Unrecoverable GPU device error!",
          "Unrecoverable (?:D3D12|GPU) device error",
          "Unrecoverable");
  private static final LinePattern MEMORY =
      LinePattern.line(
          "d3d12: GfxDevice was not out of Local memory",
          "GfxDevice was (not )?out of (?:Non-)?Local memory",
          "GfxDevice was");

  public Unity(Draft draft) {
    super(draft, VERSION, DEVICE, REASON, FAILED, UNRECOVERABLE, MEMORY);
  }

  @Override
  protected boolean read(LogLine line) {
    if (line.matches(VERSION)) {
      draft.fact(Fact.Key.ENGINE, "Unity " + line.group(1), line);
    } else if (line.matches(DEVICE)) {
      listen(line, 12);
    } else if (line.matches(REASON)) {
      draft.reason(line.group(1), Reason.Basis.LABELLED, line);
      draft.writtenBy("Unity", line);
    } else if (line.matches(FAILED)) {
      draft.reason(line.group(2), Reason.Basis.FAILED_CALL, line);
    } else if (line.matches(UNRECOVERABLE)) {
      draft.crash().deviceRemoved();
      draft.writtenBy("Unity", line);
    } else if (line.matches(MEMORY)) {
      if (line.optional(1) == null) {
        draft.fact(Fact.Key.OUT_OF_MEMORY, line.group(0), line);
      }
    } else {
      return isListening(line) && readDevice(line);
    }
    return true;
  }

  private boolean readDevice(LogLine line) {
    if (line.matches(API)) {
      draft.fact(Fact.Key.API, "D3D" + line.group(1), line);
    } else if (line.matches(RENDERER)) {
      draft.fact(Fact.Key.GPU, line.group(1), line);
    } else if (line.matches(DRIVER)) {
      draft.fact(Fact.Key.DRIVER, line.group(1), line);
    } else {
      return false;
    }
    return true;
  }
}
