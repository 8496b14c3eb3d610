package dev.dredge.analyzer.sketch;

import dev.dredge.format.model.Allocation;
import dev.dredge.format.model.AllocationType;
import dev.dredge.format.model.GpuAddress;

/** An allocation with a range, alive until it is said to be otherwise. */
public final class Range {
  private final String name;
  private final AllocationType type;
  private final long start;
  private final long size;
  private Long created;
  private Long evicted;
  private Long resident;
  private Long freed;

  private Range(String name, AllocationType type, long start, long size) {
    this.name = name;
    this.type = type;
    this.start = start;
    this.size = size;
  }

  public static Range buffer(String name, long start, long size) {
    return new Range(name, AllocationType.RESOURCE, start, size);
  }

  public static Range pool(String name, long start, long size) {
    return new Range(name, AllocationType.HEAP, start, size);
  }

  public Range created(long frame) {
    created = frame;
    return this;
  }

  public Range evicted(long frame) {
    evicted = frame;
    return this;
  }

  public Range resident(long frame) {
    resident = frame;
    return this;
  }

  public Range freed(long frame) {
    freed = frame;
    return this;
  }

  public Allocation build() {
    Allocation.Lifetime life = new Allocation.Lifetime(created, evicted, resident, freed);
    return new Allocation(
        name, type, new GpuAddress(start), size, life.state(), life, null, Sketch.HERE);
  }
}
