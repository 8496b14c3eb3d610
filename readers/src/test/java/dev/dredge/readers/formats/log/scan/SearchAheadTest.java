package dev.dredge.readers.formats.log.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dredge.format.Repeated;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import org.apache.commons.io.input.BrokenInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchAheadTest {
  private static final TunedFinder FINDER =
      new TunedFinder(new KeywordFinder(Map.of("page fault", new int[] {0})));
  private static final int LINES = 400_000;

  /** About 10 MB, with a keyword in every 997th line. */
  private static InputStream log() {
    return new Repeated(
        "",
        LINES,
        i -> (i % 997 == 0 ? "a page fault in frame " : "all is well in frame ") + i + "\n",
        "");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8})
  void longLogGivesTheSameLinesOnAnyNumberOfCores(int cores) throws IOException {
    List<Long> found = new ArrayList<>();
    try (LineScanner scanner = new LineScanner(log(), FINDER, cores)) {
      // For a while it goes from line to line, as in a flood, and no block is searched ahead.
      while (scanner.number() / 50_000 == 5
          ? scanner.nextLine()
          : scanner.nextKeywordLine(BitSet.valueOf(new long[] {1}))) {
        assertThat(scanner.text()).endsWith(" " + (scanner.number() - 1));
        if (scanner.text().contains("fault")) {
          found.add(scanner.number() - 1);
        }
      }
      assertThat(scanner.number()).isEqualTo(LINES);
    }

    assertThat(found)
        .isEqualTo(LongStream.iterate(0, i -> i < LINES, i -> i + 997).boxed().toList());
  }

  @Test
  void keywordsThatWereLeftOutAreFoundOnceTheyAreWanted() throws IOException {
    TunedFinder finder =
        new TunedFinder(
            new KeywordFinder(Map.of("frame 300000", new int[] {0}, "all is well", new int[] {1})));
    try (LineScanner scanner = new LineScanner(log(), finder, 2)) {
      assertThat(scanner.nextKeywordLine(BitSet.valueOf(new long[] {1}))).isTrue();
      assertThat(scanner.number()).isEqualTo(300_001);
      int well = 0;
      while (scanner.nextKeywordLine(BitSet.valueOf(new long[] {2}))) {
        well++;
      }
      assertThat(well)
          .isEqualTo(LongStream.range(300_001, LINES).filter(i -> i % 997 != 0).count());
    }
    try (LineScanner scanner = new LineScanner(log(), finder, 2)) {
      BitSet owners = new BitSet();
      scanner.nextKeywordLine(BitSet.valueOf(new long[] {1}));
      scanner.addOwners(owners);
      assertThat(owners.stream()).containsExactly(0, 1);
    }
  }

  @Test
  void failureOnAnotherThreadReachesTheReaderAsItWas() {
    for (Exception failure :
        List.of(new EOFException(), new CancellationException(), new IllegalStateException())) {
      try (LineScanner scanner =
          new LineScanner(
              new SequenceInputStream(log(), new BrokenInputStream(failure)), FINDER, 2)) {
        assertThatThrownBy(() -> scanner.nextKeywordLine(new BitSet())).isSameAs(failure);
      }
    }
  }
}
