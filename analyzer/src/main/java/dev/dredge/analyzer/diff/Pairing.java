package dev.dredge.analyzer.diff;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Pairs the items of two lists by one likeness after another, the surest first. */
final class Pairing<T> {
  /** Two items, or one that has no partner. */
  record Couple<T>(@Nullable T left, @Nullable T right) {
    boolean either(Predicate<T> test) {
      return (left != null && test.test(left)) || (right != null && test.test(right));
    }
  }

  private final List<T> left;
  private final List<T> right;
  private final int[] partners;
  private final BitSet taken = new BitSet();

  Pairing(List<T> left, List<T> right) {
    this.left = left;
    this.right = right;
    partners = new int[left.size()];
    Arrays.fill(partners, -1);
  }

  /** Pairs, in order, those still single whose keys are equal. The empty key pairs nothing. */
  Pairing<T> by(Function<T, String> key) {
    Map<String, Deque<Integer>> waiting = new HashMap<>();
    for (int i = taken.nextClearBit(0); i < right.size(); i = taken.nextClearBit(i + 1)) {
      waiting.computeIfAbsent(key.apply(right.get(i)), unused -> new ArrayDeque<>()).add(i);
    }
    waiting.remove("");
    for (int i = 0; i < left.size(); i++) {
      Deque<Integer> alike = partners[i] >= 0 ? null : waiting.get(key.apply(left.get(i)));
      if (alike != null && !alike.isEmpty()) {
        partners[i] = alike.remove();
        taken.set(partners[i]);
      }
    }
    return this;
  }

  List<Couple<T>> couples() {
    List<Couple<T>> couples = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      couples.add(new Couple<>(left.get(i), partners[i] < 0 ? null : right.get(partners[i])));
    }
    for (int i = taken.nextClearBit(0); i < right.size(); i = taken.nextClearBit(i + 1)) {
      couples.add(new Couple<>(null, right.get(i)));
    }
    return couples;
  }
}
