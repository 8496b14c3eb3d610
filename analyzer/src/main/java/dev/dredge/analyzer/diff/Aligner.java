package dev.dredge.analyzer.diff;

import com.github.difflib.algorithm.Change;
import com.github.difflib.algorithm.myers.MyersDiff;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Matches two sequences of keys, in order.
 *
 * <p>Myers' algorithm takes quadratic time on sequences that share little, so it is only given
 * short pieces. Longer ones are first pinned at keys, and then at runs of keys, that occur once on
 * each side; what remains is matched through a sliding window.
 */
final class Aligner {
  private static final int WINDOW = 128;

  // A piece this long with nothing to pin it has little in common, and the cost is in proportion to
  // the window.
  private static final int LONG_PIECE = 4_096;
  private static final int NARROW_WINDOW = 48;

  private static final int[] ANCHOR_LENGTHS = {1, 8};

  private final long[] left;
  private final long[] right;
  private final int[] partners;

  private record Piece(int leftFrom, int leftTo, int rightFrom, int rightTo) {}

  private Aligner(long[] left, long[] right) {
    this.left = left;
    this.right = right;
    partners = new int[left.length];
    Arrays.fill(partners, -1);
  }

  /** For each left key, the index of its partner on the right, or -1. Partners ascend. */
  static int[] partners(long[] left, long[] right) {
    // A key that the other side lacks can match nothing, and only slows the search.
    int[] leftKept = shared(left, right);
    int[] rightKept = shared(right, left);
    Aligner aligner = new Aligner(pick(left, leftKept), pick(right, rightKept));
    aligner.align(new Piece(0, leftKept.length, 0, rightKept.length), 0);
    int[] partners = new int[left.length];
    Arrays.fill(partners, -1);
    for (int i = 0; i < leftKept.length; i++) {
      partners[leftKept[i]] = aligner.partners[i] < 0 ? -1 : rightKept[aligner.partners[i]];
    }
    return partners;
  }

  private static int[] shared(long[] keys, long[] other) {
    long[] sorted = other.clone();
    Arrays.sort(sorted);
    return IntStream.range(0, keys.length)
        .filter(i -> Arrays.binarySearch(sorted, keys[i]) >= 0)
        .toArray();
  }

  private static long[] pick(long[] keys, int[] indices) {
    return Arrays.stream(indices).mapToLong(i -> keys[i]).toArray();
  }

  private void align(Piece whole, int level) {
    Piece piece = withoutCommonEnds(whole);
    int leftSize = piece.leftTo - piece.leftFrom;
    int rightSize = piece.rightTo - piece.rightFrom;
    if (level == ANCHOR_LENGTHS.length || Math.max(leftSize, rightSize) <= WINDOW) {
      slide(piece);
      return;
    }
    int leftAt = piece.leftFrom;
    int rightAt = piece.rightFrom;
    for (int[] anchor : anchors(piece, ANCHOR_LENGTHS[level])) {
      align(new Piece(leftAt, anchor[0], rightAt, anchor[1]), level + 1);
      partners[anchor[0]] = anchor[1];
      leftAt = anchor[0] + 1;
      rightAt = anchor[1] + 1;
    }
    align(new Piece(leftAt, piece.leftTo, rightAt, piece.rightTo), level + 1);
  }

  private Piece withoutCommonEnds(Piece piece) {
    int leftFrom = piece.leftFrom;
    int rightFrom = piece.rightFrom;
    int leftTo = piece.leftTo;
    int rightTo = piece.rightTo;
    while (leftFrom < leftTo && rightFrom < rightTo && left[leftFrom] == right[rightFrom]) {
      partners[leftFrom++] = rightFrom++;
    }
    while (leftFrom < leftTo && rightFrom < rightTo && left[leftTo - 1] == right[rightTo - 1]) {
      partners[--leftTo] = --rightTo;
    }
    return new Piece(leftFrom, leftTo, rightFrom, rightTo);
  }

  /** The longest ascending chain of runs of this length that occur once on each side. */
  private List<int[]> anchors(Piece piece, int length) {
    Map<Long, Integer> onLeft = uniqueRuns(left, piece.leftFrom, piece.leftTo, length);
    Map<Long, Integer> onRight = uniqueRuns(right, piece.rightFrom, piece.rightTo, length);
    // Each link is a left index, a right index and the link before it.
    List<int[]> links = new ArrayList<>();
    int[] tails = new int[onLeft.size()];
    int[] tailLinks = new int[onLeft.size()];
    int longest = 0;
    for (Map.Entry<Long, Integer> run : onLeft.entrySet()) {
      int at = run.getValue();
      int other = onRight.getOrDefault(run.getKey(), -1);
      if (at >= 0 && other >= 0 && left[at] == right[other]) {
        int place = -Arrays.binarySearch(tails, 0, longest, other) - 1;
        tails[place] = other;
        tailLinks[place] = links.size();
        links.add(new int[] {at, other, place == 0 ? -1 : tailLinks[place - 1]});
        longest = Math.max(longest, place + 1);
      }
    }
    List<int[]> chain = new ArrayList<>();
    for (int link = longest == 0 ? -1 : tailLinks[longest - 1];
        link >= 0;
        link = links.get(link)[2]) {
      chain.add(links.get(link));
    }
    Collections.reverse(chain);
    return chain;
  }

  /** Where each run begins, in order; -1 for one that occurs again. */
  private static Map<Long, Integer> uniqueRuns(long[] keys, int from, int to, int length) {
    Map<Long, Integer> starts = new LinkedHashMap<>();
    for (int i = from; i + length <= to; i++) {
      long hash = 0;
      for (int k = 0; k < length; k++) {
        hash = hash * 0x9E3779B97F4A7C15L + keys[i + k];
      }
      starts.merge(hash, i, (once, again) -> -1);
    }
    return starts;
  }

  private void slide(Piece piece) {
    int leftAt = piece.leftFrom;
    int rightAt = piece.rightFrom;
    int longer = Math.max(piece.leftTo - leftAt, piece.rightTo - rightAt);
    int window = longer > LONG_PIECE ? NARROW_WINDOW : WINDOW;
    while (leftAt < piece.leftTo && rightAt < piece.rightTo) {
      int leftEnd = Math.min(piece.leftTo, leftAt + window);
      int rightEnd = Math.min(piece.rightTo, rightAt + window);
      boolean last = leftEnd == piece.leftTo && rightEnd == piece.rightTo;
      List<Change> changes =
          new ArrayList<>(
              new MyersDiff<Long>()
                  .computeDiff(
                      boxed(left, leftAt, leftEnd), boxed(right, rightAt, rightEnd), null));
      changes.sort(Comparator.comparingInt(change -> change.startOriginal + change.startRevised));
      // The far half of a window is decided again, with sight of what follows it.
      int reach = last ? Integer.MAX_VALUE : (leftEnd - leftAt + rightEnd - rightAt) / 2;
      int x = 0;
      int y = 0;
      for (int next = 0; x + y < reach && leftAt + x < leftEnd && rightAt + y < rightEnd; ) {
        Change change = next < changes.size() ? changes.get(next) : null;
        if (change != null && change.startOriginal == x && change.startRevised == y) {
          x = change.endOriginal;
          y = change.endRevised;
          next++;
        } else {
          partners[leftAt + x++] = rightAt + y++;
        }
      }
      leftAt += x;
      rightAt += y;
    }
  }

  private static List<Long> boxed(long[] keys, int from, int to) {
    return Arrays.stream(keys, from, to).boxed().toList();
  }
}
