package dev.dredge.readers.evidence;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.model.Allocation;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.AllocationType;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.GpuAddress;
import dev.dredge.format.model.History;
import dev.dredge.format.model.ObjectNames;
import dev.dredge.format.model.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A range of addresses whose history is being read. Its last change tells its state. */
public final class TrackedRange {
  private static final int MOST_CHANGES = 64;

  private final List<History.Change> changes = new ArrayList<>();
  private final Origin origin;
  private @Nullable String name;
  private @Nullable String description;
  private AllocationType type = AllocationType.RESOURCE;
  private @Nullable GpuAddress address;
  private long size;
  private boolean tiles;
  private boolean cut;

  public TrackedRange(Origin origin) {
    this.origin = origin;
  }

  public TrackedRange named(@Nullable String given) {
    name = ObjectNames.given(given);
    return this;
  }

  /**
   * Takes what kind of object it is, in any API's words: "Image", "VkBuffer",
   * "VK_OBJECT_TYPE_DEVICE_MEMORY".
   */
  public TrackedRange ofKind(String kind) {
    description =
        kind.replaceFirst("^(?:VK_OBJECT_TYPE_|Vk)", "")
            .replaceAll("(?<=[a-z])(?=[A-Z])|_", " ")
            .toLowerCase(Locale.ROOT);
    type =
        description.equals("heap") || description.equals("device memory")
            ? AllocationType.HEAP
            : AllocationType.RESOURCE;
    return this;
  }

  /** Adds an image's extent to the words for its kind. */
  public void measuring(String width, String height) {
    description = requireNonNullElse(description, "image") + " of " + width + " × " + height;
  }

  /** Of several places, the last that holds the fault stands, or else the last of all. */
  public TrackedRange at(GpuAddress start, long bytes, @Nullable GpuAddress fault) {
    if (bytes >= 0
        && (address == null
            || fault == null
            || holds(start, bytes, fault)
            || !holds(address, size, fault))) {
      address = start;
      size = bytes;
    }
    return this;
  }

  /** Of a long history, the first change and the latest are kept. */
  public TrackedRange change(History.Kind kind, long time, Origin where) {
    if (changes.size() == MOST_CHANGES) {
      changes.remove(1);
      cut = true;
    }
    changes.add(new History.Change(kind, time, where));
    return this;
  }

  /** Notes that the range is tiles of a sparse resource, which lives on when they are unbound. */
  public void asTiles() {
    tiles = true;
  }

  public TrackedRange faultedAt(long time) {
    return change(History.Kind.FAULT, time, origin);
  }

  /** Adds it, unless its address was not read. Takes whether the times count nanoseconds. */
  public void addTo(CrashBuilder crash, boolean timed) {
    changes.sort((one, other) -> Long.compare(one.time(), other.time()));
    History history = changes.isEmpty() ? History.NONE : new History(changes, timed);
    add(crash, tiles ? AllocationState.LIVE : history.state(), history);
    if (cut && address != null) {
      crash.warn(
          "Of a resource's history, only the first change and the latest "
              + (MOST_CHANGES - 1)
              + " are kept.");
    }
  }

  /** Adds it with a state in place of a history. */
  public void addTo(CrashBuilder crash, AllocationState state) {
    add(crash, state, History.NONE);
  }

  private void add(CrashBuilder crash, AllocationState state, History history) {
    if (address != null) {
      crash.allocation(
          new Allocation(
              name,
              type,
              address,
              size,
              state,
              Allocation.Lifetime.UNKNOWN,
              history,
              description,
              origin));
    }
  }

  private static boolean holds(GpuAddress start, long bytes, GpuAddress address) {
    return address.position() >= start.position() && address.position() - start.position() < bytes;
  }
}
