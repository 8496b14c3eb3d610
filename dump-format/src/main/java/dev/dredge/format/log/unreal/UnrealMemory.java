package dev.dredge.format.log.unreal;

import dev.dredge.format.log.Dialect;
import dev.dredge.format.log.Draft;
import dev.dredge.format.log.LinePattern;
import dev.dredge.format.log.LogLine;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.MemoryBudget;

/** The video memory budget that Unreal prints at the end of its dump, or when memory runs out. */
public final class UnrealMemory extends Dialect {
  private static final LinePattern HEADING =
      LinePattern.line(
          "Memory Info from frame ID 72:",
          "(?:Memory Info|Video Memory Stats) from frame ID (-?\\d+)",
          "from frame ID");
  private static final LinePattern AMOUNT =
      LinePattern.row(
          "\tLocal Budget:\t7212.00 MB",
          "(?<!System )\\b(Budget|Used):?\\s+(\\d{1,9}(?:\\.\\d+)?) MB");
  private static final LinePattern EXHAUSTED =
      LinePattern.line(
          "Out of video memory trying to allocate a texture",
          "Out of video memory trying to allocate[^.!]*",
          "of video memory trying");

  private long budget;

  public UnrealMemory(Draft draft) {
    super(draft, HEADING, EXHAUSTED);
  }

  @Override
  protected boolean read(LogLine line) {
    if (line.matches(HEADING)) {
      budget = 0;
      draft.dumpBegan(line);
      return listen(line);
    } else if (line.matches(EXHAUSTED)) {
      draft.fact(Fact.Key.OUT_OF_MEMORY, line.group(0), line);
      return true;
    } else if (!isListening(line) || !line.matches(AMOUNT)) {
      return false;
    }
    long bytes = Math.round(Double.parseDouble(line.group(2)) * (1 << 20));
    if (line.group(1).equals("Budget")) {
      budget = bytes;
      return true;
    }
    // A budget of zero means that none had been sampled yet.
    if (budget > 0) {
      draft.crash().memory(new MemoryBudget(budget, bytes, line.origin()));
    }
    stopListening();
    return true;
  }
}
