package dev.dredge.analyzer.diff;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AlignerTest {
  @Property(tries = 150, seed = "21")
  void partnersAscendAndHaveEqualKeys(@ForAll long seed) {
    Random random = new Random(seed);
    int kinds = 1 + random.nextInt(1 << random.nextInt(12));
    long[] left = random.longs(random.nextInt(1_500), 0, kinds).toArray();
    long[] right = random.longs(random.nextInt(1_500), 0, kinds).toArray();

    assertThat(checkedMatches(left, right)).isLessThanOrEqualTo(longestCommon(left, right));
  }

  @Property(tries = 300, seed = "22")
  void shortSequencesMatchAsMuchAsIsPossible(@ForAll long seed) {
    Random random = new Random(seed);
    long[] left = random.longs(random.nextInt(128), 0, 6).toArray();
    long[] right = random.longs(random.nextInt(128), 0, 6).toArray();

    assertThat(checkedMatches(left, right)).isEqualTo(longestCommon(left, right));
  }

  @Example
  void longInsertionsDoNotDerailWhatFollows() {
    Random random = new Random(23);
    long[] left = random.longs(20_000, 0, 12).toArray();
    LongStream.Builder right = LongStream.builder();
    for (int i = 0; i < left.length; i++) {
      random.longs(i % 4_000 == 1_000 ? 700 : 0, 0, 12).forEach(right::add);
      right.add(left[i]);
    }

    assertThat(checkedMatches(left, right.build().toArray())).isGreaterThan(19_900);
  }

  @Example
  void fullRingsThatShareNothingMatchNothing() {
    long[] left = LongStream.range(0, 65_536).toArray();

    assertThat(checkedMatches(left, LongStream.range(-65_536, 0).toArray())).isZero();
  }

  private static int checkedMatches(long[] left, long[] right) {
    int[] partners = Aligner.partners(left, right);
    int previous = -1;
    for (int i = 0; i < left.length; i++) {
      if (partners[i] >= 0) {
        assertThat(partners[i]).isGreaterThan(previous);
        assertThat(right[partners[i]]).isEqualTo(left[i]);
        previous = partners[i];
      }
    }
    return (int) Arrays.stream(partners).filter(partner -> partner >= 0).count();
  }

  private static int longestCommon(long[] left, long[] right) {
    int[] row = new int[right.length + 1];
    for (long key : left) {
      int[] next = new int[row.length];
      for (int j = 0; j < right.length; j++) {
        next[j + 1] = key == right[j] ? row[j] + 1 : Math.max(row[j + 1], next[j]);
      }
      row = next;
    }
    return row[right.length];
  }
}
