package dev.dredge.format.log;

import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.AllocationType;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.GpuAddress;
import dev.dredge.format.model.Limit;
import dev.dredge.format.model.ObjectId;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.PageFault;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One record of a page fault, to which the objects printed after it are added. */
public final class FaultDraft {
  private final @Nullable GpuAddress address;
  private final Origin origin;
  private final List<PageFault.MatchedObject> objects = new ArrayList<>();

  FaultDraft(@Nullable GpuAddress address, Origin origin) {
    this.address = address;
    this.origin = origin;
  }

  public void add(ObjectId id, String type, AllocationState state, LogLine line) {
    Limit.ALLOCATIONS.check(objects.size() + 1L);
    objects.add(new PageFault.MatchedObject(id, AllocationType.parse(type), state, line.origin()));
  }

  PageFault build() {
    return new PageFault(address, objects, origin);
  }

  /** The address, or null where the end of the file seems to have cut it short. */
  static @Nullable GpuAddress address(String digits, int radix, LogLine line, CrashBuilder crash) {
    GpuAddress address = new GpuAddress(new BigInteger(digits, radix).longValue());
    // Faults are reported by page, so an address that is not on a page's start has lost digits.
    boolean padded = radix == 16 && digits.length() == 16;
    if (line.mayBeCutAfter(digits) && !padded && address.bits() % 4096 != 0) {
      crash.warn(line.origin() + ": the file ends inside the fault address, so it was left out.");
      return null;
    }
    return address;
  }
}
