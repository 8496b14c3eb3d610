package dev.dredge.format.model;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The texts that some ops of a list carry: sparse, sorted by absolute op index, one per op. */
public final class Contexts {
  public static final Contexts NONE = new Contexts(new long[0], new String[0]);

  private final long[] indices;
  private final String[] texts;

  private Contexts(long[] indices, String[] texts) {
    this.indices = indices;
    this.texts = texts;
  }

  public int size() {
    return indices.length;
  }

  public long opIndex(int position) {
    return indices[position];
  }

  public String text(int position) {
    return texts[position];
  }

  Contexts map(UnaryOperator<String> function) {
    String[] mapped = new String[texts.length];
    Arrays.setAll(mapped, i -> function.apply(texts[i]));
    return new Contexts(indices, mapped);
  }

  /** The text of exactly this op. */
  public @Nullable String at(long opIndex) {
    int position = Arrays.binarySearch(indices, opIndex);
    return position < 0 ? null : texts[position];
  }

  /** The position of the last context at or before this op, or -1. */
  public int floor(long opIndex) {
    int position = Arrays.binarySearch(indices, opIndex);
    return position < 0 ? -position - 2 : position;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Contexts that
        && Arrays.equals(indices, that.indices)
        && Arrays.equals(texts, that.texts);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(indices) + Arrays.hashCode(texts);
  }

  @Override
  public String toString() {
    return size() + " contexts";
  }

  /** Collects contexts in any order. Of two for one op, the first is kept. */
  public static final class Builder {
    private long[] indices = new long[4];
    private String[] texts = new String[4];
    private int size;
    private boolean ascending = true;

    public Builder add(long opIndex, String text) {
      if (size == indices.length) {
        indices = Arrays.copyOf(indices, size * 2);
        texts = Arrays.copyOf(texts, size * 2);
      }
      ascending &= size == 0 || indices[size - 1] < opIndex;
      indices[size] = opIndex;
      texts[size++] = text;
      return this;
    }

    public void clear() {
      size = 0;
    }

    public Contexts build() {
      if (size == 0) {
        return NONE;
      } else if (ascending) {
        return new Contexts(Arrays.copyOf(indices, size), Arrays.copyOf(texts, size));
      }
      Map<Long, String> byIndex = new TreeMap<>();
      for (int i = 0; i < size; i++) {
        byIndex.putIfAbsent(indices[i], texts[i]);
      }
      Builder sorted = new Builder();
      byIndex.forEach(sorted::add);
      return sorted.build();
    }
  }
}
