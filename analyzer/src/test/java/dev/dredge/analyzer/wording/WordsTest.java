package dev.dredge.analyzer.wording;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class WordsTest {
  @Test
  void numbersAreGroupedAndNounsAgree() {
    assertThat(
            List.of(
                Words.number(-123),
                Words.number(-1234),
                Words.count(1, "op"),
                Words.count(1_000_000, "crash")))
        .containsExactly("-123", "-1,234", "1 op", "1,000,000 crashes");
  }

  @Test
  void sizesKeepThreeDigits() {
    assertThat(List.of(1023L, 65_536L, 2_474_639L, 300L << 30))
        .extracting(Words::bytes)
        .containsExactly("1,023 bytes", "64 KiB", "2.36 MiB", "300 GiB");
  }

  @Test
  void longListCountsWhatItLeavesOut() {
    assertThat(Words.list(List.of("a", "b", "c"), 3)).isEqualTo("a, b and c");
    assertThat(Words.list(List.of("a", "b", "c", "d"), 2)).isEqualTo("a, b and 2 more");
  }

  @Test
  void deepPathKeepsBothEnds() {
    assertThat(Words.path(List.of("abcdefghijklmn".split(""))))
        .isEqualTo("a › b › c › d › … › g › h › i › j › k › l › m › n");
  }

  @Test
  void timeAlwaysHasItsSeconds() {
    assertThat(Words.time(Instant.parse("2026-03-01T09:15:00.250Z")))
        .isEqualTo("2026-03-01 09:15:00");
  }
}
