package dev.dredge.format.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ops of a command list, at one byte each unless a stretch holds a value that needs more. */
public final class OpSequence {
  // Chunks let a long list grow without being copied.
  private static final int CHUNK_BITS = 16;
  private static final int CHUNK = 1 << CHUNK_BITS;
  private static final int BIAS = -OpCodes.MISSING;

  /** Each is a {@code byte[]} of biased codes or an {@code int[]} of plain ones. */
  private final Object[] chunks;

  private final int size;

  private OpSequence(Object[] chunks, int size) {
    this.chunks = chunks;
    this.size = size;
  }

  public static OpSequence of(int... codes) {
    Builder builder = new Builder();
    for (int code : codes) {
      builder.add(code);
    }
    return builder.build();
  }

  public int size() {
    return size;
  }

  public int get(int position) {
    Object chunk = chunks[position >>> CHUNK_BITS];
    int within = position & (CHUNK - 1);
    return chunk instanceof byte[] narrow
        ? (narrow[within] & 0xFF) - BIAS
        : ((int[]) chunk)[within];
  }

  /** How deep the scopes between an opening and a closing op nest. */
  int deepestNesting(int opening, int closing) {
    int depth = 0;
    int deepest = 0;
    for (Object chunk : chunks) {
      byte[] narrow = chunk instanceof byte[] bytes ? bytes : null;
      int length = narrow != null ? narrow.length : ((int[]) chunk).length;
      for (int i = 0; i < length; i++) {
        int code = narrow != null ? (narrow[i] & 0xFF) - BIAS : ((int[]) chunk)[i];
        if (code == opening) {
          deepest = Math.max(deepest, ++depth);
        } else if (code == closing && depth > 0) {
          depth--;
        }
      }
    }
    return deepest;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OpSequence that && Arrays.deepEquals(chunks, that.chunks);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(chunks);
  }

  @Override
  public String toString() {
    return size + " ops";
  }

  /** Collects ops in order. */
  public static final class Builder {
    private final List<Object> full = new ArrayList<>();
    private byte[] narrow = new byte[16];
    private int @Nullable [] wide;
    private int used;

    public void add(int code) {
      if (used == narrow.length) {
        makeRoom();
      }
      if (wide == null && ((code + BIAS) & ~0xFF) == 0) {
        narrow[used++] = (byte) (code + BIAS);
      } else {
        widened()[used++] = code;
      }
    }

    public int size() {
      return full.size() * CHUNK + used;
    }

    public OpSequence build() {
      Object[] chunks = full.toArray(new Object[full.size() + 1]);
      chunks[full.size()] = wide == null ? Arrays.copyOf(narrow, used) : Arrays.copyOf(wide, used);
      return new OpSequence(chunks, size());
    }

    private void makeRoom() {
      if (used < CHUNK) {
        narrow = Arrays.copyOf(narrow, used * 4);
        wide = wide == null ? null : Arrays.copyOf(wide, narrow.length);
        return;
      }
      Limit.OPS.check(size());
      full.add(wide == null ? narrow : wide);
      narrow = new byte[CHUNK];
      wide = null;
      used = 0;
    }

    private int[] widened() {
      if (wide == null) {
        wide = new int[narrow.length];
        for (int i = 0; i < used; i++) {
          wide[i] = (narrow[i] & 0xFF) - BIAS;
        }
      }
      return wide;
    }
  }
}
