package dev.dredge.analyzer.memory;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.AllocationType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Chooses among the objects that hold an address. Ranges nest, and are reused over time. */
final class Ownership {
  private final List<Candidate> holders = new ArrayList<>();

  /**
   * The latest frames or times at which a resource and a heap that still exist were created there.
   */
  private long latestResource = Long.MIN_VALUE;

  private long latestHeap = Long.MIN_VALUE;

  private boolean liveResource;
  private boolean undatedLiveResource;
  private final Set<@Nullable String> reusedNames = new HashSet<>();

  /** Takes whether a range with no frame of creation came before the first frame. */
  Ownership(List<Candidate> candidates, boolean undatedIsOld) {
    for (Candidate candidate : candidates) {
      if (candidate.holdsAddress()) {
        holders.add(candidate);
      }
      // One with only a part of the faulting range may lie beside a freed one, not in its place.
      if (candidate.relation() == Candidate.Relation.CONTAINS
          && !candidate.partly()
          && candidate.state() != AllocationState.FREED) {
        Long created = candidate.began();
        if (created != null && candidate.isHeap()) {
          latestHeap = Math.max(latestHeap, created);
        } else if (created != null) {
          latestResource = Math.max(latestResource, created);
        }
        liveResource |= !candidate.isHeap();
        undatedLiveResource |= !candidate.isHeap() && created == null && !undatedIsOld;
      }
    }
    for (Candidate holder : holders) {
      if (isReusedRange(holder) && holder.givenName() != null) {
        reusedNames.add(holder.name());
      }
    }
  }

  /** The holder that best explains a fault: gone before present, and a resource before its heap. */
  @Nullable Candidate owner() {
    Candidate best = null;
    for (Candidate holder : holders) {
      boolean reused =
          isReusedRange(holder)
              || (holder.range() == null
                  && holder.state() == AllocationState.FREED
                  && reusedNames.contains(holder.name()));
      if (!reused && (best == null || compare(holder, best) < 0)) {
        best = holder;
      }
    }
    return best;
  }

  /** Whether the range was freed and something that still exists has taken its place. */
  private boolean isReusedRange(Candidate holder) {
    if (holder.state() != AllocationState.FREED || holder.range() == null) {
      return false;
    }
    Long freed = holder.ended();
    if (freed == null) {
      return liveResource;
    }
    // A heap that is no younger than the range is the one that it was placed in.
    boolean newHeap =
        latestHeap >= freed && latestHeap > requireNonNullElse(holder.began(), Long.MIN_VALUE);
    return undatedLiveResource || latestResource >= freed || newHeap;
  }

  private static int compare(Candidate a, Candidate b) {
    int order = Integer.compare(rank(a), rank(b));
    // Of several that were freed there, the last; of several live ones, the tightest.
    order = order != 0 ? order : Long.compare(ended(b), ended(a));
    order = order != 0 ? order : Long.compare(size(a), size(b));
    return order != 0 ? order : Boolean.compare(a.givenName() == null, b.givenName() == null);
  }

  private static int rank(Candidate holder) {
    int state =
        switch (holder.state()) {
          case FREED -> 0;
          case EVICTED -> 1;
          case UNKNOWN -> 2;
          case LIVE -> 3;
        };
    return state * 3
        + (AllocationType.RESOURCE.equals(holder.type()) ? 0 : holder.isHeap() ? 2 : 1);
  }

  private static long ended(Candidate holder) {
    return requireNonNullElse(holder.ended(), Long.MIN_VALUE);
  }

  private static long size(Candidate holder) {
    return holder.range() == null ? Long.MAX_VALUE : holder.range().size();
  }
}
