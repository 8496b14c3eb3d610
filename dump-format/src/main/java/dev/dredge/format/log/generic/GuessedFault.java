package dev.dredge.format.log.generic;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.log.Dialect;
import dev.dredge.format.log.Draft;
import dev.dredge.format.log.LinePattern;
import dev.dredge.format.log.LogLine;
import dev.dredge.format.model.GpuAddress;

/**
 * A page fault's address, from a line that speaks of one after a removal, or of DRED or the GPU.
 */
public final class GuessedFault extends Dialect {
  private static final LinePattern ADDRESS =
      LinePattern.line(
          "gpu page fault, va=0x190000000",
          "(?i)(?:page[ _-]?fault|fault(?:ing)?[ _](?:gpu |virtual )*(?:va|address))[a-z _:=@(\\['\",.-]{0,48}?(?:0x(\\p{XDigit}{1,16})|(?<![a-z])(\\p{XDigit}{16}))\\b",
          "page fault",
          "pagefault",
          "page_fault",
          "page-fault",
          "fault address",
          "fault va",
          "faulting ");

  private static final LinePattern GPU = LinePattern.row("DRED", "(?i)\\bdred\\b|\\bgpu");

  /** How Wine, Windows and kernels report a fault of the CPU; and counters of soft faults. */
  private static final LinePattern CPU =
      LinePattern.row(
          "Unhandled page fault on read access to 0x0",
          "(?i)unhandled|exception|segv|access violation|\\bcpu\\b|\\bno page|count|flags\\W+0x\\w+\\W*$|enabled|instruction");

  /** Between the words and the number, these show that it is a result code or a CPU pointer. */
  private static final LinePattern NO_ADDRESS =
      LinePattern.row(
          "GetPageFaultAllocationOutput failed: 0x887A0004",
          "(?i)^(?!.*(?:\\bva|address)\\W*(?:0x)?\\p{XDigit}+$).*(?:fail|return|result|\\bhr\\b|code|reason|node|object|resource|allocation|flags)|0x8(?:87a|00[07])\\p{XDigit}{3}[1-9a-f]$");

  public GuessedFault(Draft draft) {
    super(draft, ADDRESS);
  }

  @Override
  protected boolean read(LogLine line) {
    if (draft.hasFault()
        || line.matches(CPU)
        || !(draft.crash().isDeviceRemoved() || line.matches(GPU))
        || !line.matches(ADDRESS)
        || line.part(line.group(0)).matches(NO_ADDRESS)) {
      return false;
    }
    String digits = requireNonNullElse(line.optional(1), line.optional(2));
    draft.fault(digits, 16, line);
    if (!GpuAddress.parseHex(digits).isZero()) {
      Guesses.note(draft, "the fault address", line);
    }
    return true;
  }
}
