package dev.dredge.analyzer.memory;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.Allocation;
import dev.dredge.format.model.AllocationState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A live resource that an index could have run out of, to reach a bad address. That takes ranges,
 * which DRED does not record.
 *
 * @param stray how far the address lies from the first one that such an index would be caught at
 * @param rival the resource on the other side of the address, if that fits too
 */
public record Overrun(Candidate resource, long stray, @Nullable Overrun rival) {
  /** Memory is mapped in small pages or in these, so an overrun runs on to the end of one. */
  private static final long LARGE_PAGE = 64 << 10;

  /** The nearest, whoever holds the address; null if none is within a large page of it. */
  public static @Nullable Overrun of(@Nullable Fault fault) {
    if (fault == null || fault.address() == null) {
      return null;
    }
    Overrun past = nearest(fault, false);
    Overrun below = nearest(fault, true);
    if (past == null || below == null) {
      return past == null ? below : past;
    }
    return below.stray < past.stray
        ? new Overrun(below.resource, below.stray, past)
        : new Overrun(past.resource, past.stray, below);
  }

  /**
   * The live heap off whose end a live resource at the address was placed, as in a ring that did
   * not wrap.
   */
  public static @Nullable Candidate outgrownHeap(Fault fault) {
    Candidate owner = fault.owner();
    if (owner == null
        || owner.state() != AllocationState.LIVE
        || owner.range() == null
        || fault.holders().stream().anyMatch(Candidate::isHeap)) {
      return null;
    }
    for (Candidate near : fault.candidates()) {
      if (near.isHeap()
          && near.state() == AllocationState.LIVE
          && near.offset() > 0
          && near.gap() <= owner.offset()) {
        return near;
      }
    }
    return null;
  }

  /** Whether the address is below the resource, as with a negative index. */
  public boolean isBelow() {
    return resource.offset() < 0;
  }

  /** Whether the address is on the first page where it would be caught, and no rival is as near. */
  public boolean isClose() {
    return stray < Fault.PAGE && (rival == null || rival.stray > 4 * stray + 256);
  }

  /** Whether no unmapped memory lies between the resource and the range that holds the address. */
  public boolean touches(Candidate holder) {
    return holder.range() != null
        && (isBelow()
            ? resource.gap() - (holder.range().size() - holder.offset()) < Fault.PAGE
            : stray <= holder.offset());
  }

  /**
   * The live resources that lie end to end up to this one, nearest first. An overrun of one runs
   * through the rest.
   */
  public List<Candidate> behind(Fault fault) {
    List<Candidate> row = new ArrayList<>();
    Candidate last = resource;
    for (Candidate next : fault.candidates()) {
      if (!isBelow()
          && next.offset() > last.offset()
          && mayRunOut(next, fault)
          && next.gap() - last.offset() < Fault.PAGE) {
        row.add(next);
        last = next;
      }
    }
    return row;
  }

  /** "right at the end of “Lights”", or "64 bytes before the start of “Lights”". */
  public String position(Fault fault) {
    long gap = resource.gap();
    boolean isPage = requireNonNullElse(fault.precision(), 1L) > 1;
    return (isBelow()
            ? (stray == 0 && gap == Fault.PAGE ? "on the page" : Words.bytes(gap))
                + " before the start"
            : (gap > 0 ? Words.bytes(gap) + " past" : isPage ? "on the page after" : "right at")
                + " the end")
        + " of "
        + resource.mention();
  }

  private static @Nullable Overrun nearest(Fault fault, boolean below) {
    // The neighbours come nearest first.
    for (Candidate near : fault.candidates()) {
      if (near.offset() < 0 == below && mayRunOut(near, fault)) {
        long stray = below ? strayBelow(near, fault) : strayPast(near);
        // Deep in a freed range, the address is nearer that one's own start than the next one's.
        Candidate owner = fault.owner();
        boolean owners = below && owner != null && !owner.isHeap() && owner.offset() < stray;
        return stray < LARGE_PAGE && !owners ? new Overrun(near, stray, null) : null;
      }
    }
    return null;
  }

  private static boolean mayRunOut(Candidate near, Fault fault) {
    return !near.holdsAddress()
        && !near.isHeap()
        && requireNonNull(near.range()).size() > 0
        && (near.state() == AllocationState.LIVE
            || (near.state() == AllocationState.UNKNOWN && fault.check() != null));
  }

  private static long strayPast(Candidate near) {
    Allocation range = requireNonNull(near.range());
    long stray = near.gap();
    for (long page : new long[] {Fault.PAGE, LARGE_PAGE}) {
      long padding = Math.floorMod(-range.end(), page);
      stray = range.start() % page == 0 && padding <= near.gap() ? near.gap() - padding : stray;
    }
    return stray;
  }

  /** An address that names a page stands for all of it, up to its last byte. */
  private static long strayBelow(Candidate near, Fault fault) {
    Long precision = fault.precision();
    long position = requireNonNull(fault.address()).position();
    long span = precision != null ? precision : position % Fault.PAGE == 0 ? Fault.PAGE : 1;
    return Math.max(0, near.gap() - (span - position % span));
  }
}
