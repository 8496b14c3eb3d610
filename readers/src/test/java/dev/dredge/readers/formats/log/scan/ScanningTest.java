package dev.dredge.readers.formats.log.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.format.model.Limit;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScanningTest {
  private static final Map<String, Long> KEYWORDS =
      Map.of("[dred] ", 1L, "breadcrumb", 2L, "page fault", 4L, "crumbcount", 4L, "aaaaaaa", 8L);
  private static final KeywordFinder FINDER =
      new KeywordFinder(
          KEYWORDS.entrySet().stream()
              .collect(
                  Collectors.toMap(
                      Map.Entry::getKey, entry -> bits(entry.getValue()).stream().toArray())));
  private static final List<String> WORDS =
      List.of(
          "[DRED]", " ", "Bread", "crumb", "CRUMB", "count", "page", " fault", "aaa", "a", "é",
          "x");

  @Property(tries = 2_000, seed = "1")
  void finderAgreesWithANaiveSearch(@ForAll Random random) {
    byte[] bytes =
        ("x".repeat(random.nextInt(400)) + line(random, 60) + "x".repeat(random.nextInt(400)))
            .getBytes(UTF_8);
    int from = random.nextInt(bytes.length / 4 + 1);
    int to = bytes.length - random.nextInt(bytes.length / 4 + 1);

    long expected = owners(new String(bytes, from, to - from, ISO_8859_1));

    PackedBytes packed = new PackedBytes();
    packed.copy(bytes, bytes.length);
    BitSet found = new BitSet();
    KeywordFinder finder =
        random.nextInt(4) == 0
            ? FINDER.tunedTo(KeywordFinder.Rates.of(packed, bytes.length), FINDER.allOwners())
            : FINDER;
    finder.search(packed, from, to, (at, owners) -> IntStream.of(owners).forEach(found::set));
    assertThat(found).isEqualTo(bits(expected));
  }

  @Property(tries = 60, seed = "2")
  void scannerAgreesWithSplittingIntoLines(@ForAll Random random) throws IOException {
    List<String> lines = new ArrayList<>(List.of("first"));
    for (int count = random.nextInt(5_000); count > 0; count--) {
      lines.add(line(random, random.nextInt(1_000) == 0 ? 60_000 : 20));
    }
    lines.add("last page fault");
    String end = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
    LineScanner scanner = scanner(String.join(end, lines) + (random.nextBoolean() ? end : ""));

    for (int next = 0; next < lines.size(); next++) {
      boolean skips = random.nextBoolean();
      while (skips && (owners(lines.get(next)) & 5) == 0) {
        next++;
      }
      assertThat(skips ? scanner.nextKeywordLine(bits(5)) : scanner.nextLine()).isTrue();
      assertThat(scanner.number()).isEqualTo(next + 1);
      assertThat(scanner.text()).isEqualTo(lines.get(next));
      if (next > 0 && lines.get(next - 1).length() < 1_000) {
        assertThat(scanner.before(1)).isEqualTo(lines.get(next - 1));
      }
    }
    assertThat(scanner.nextLine()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 1, 70_000})
  void onlyALineOverTheLimitIsCut(int excess) throws IOException {
    LineScanner scanner = scanner("a\n" + "x".repeat(Limit.TEXT_LENGTH + excess) + "\nb\n");
    List<Integer> lengths = new ArrayList<>();

    while (scanner.nextLine()) {
      lengths.add(scanner.text().length());
    }

    assertThat(lengths).containsExactly(1, Limit.TEXT_LENGTH + Math.min(0, excess), 1);
    assertThat(scanner.firstCutLine()).isEqualTo(excess > 0 ? 2 : 0);
  }

  private static BitSet bits(long mask) {
    return BitSet.valueOf(new long[] {mask});
  }

  private static LineScanner scanner(String text) {
    return new LineScanner(new ByteArrayInputStream(text.getBytes(UTF_8)), new TunedFinder(FINDER));
  }

  private static long owners(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    return KEYWORDS.keySet().stream()
        .filter(lower::contains)
        .mapToLong(KEYWORDS::get)
        .reduce(0, (one, other) -> one | other);
  }

  private static String line(Random random, int mostWords) {
    StringBuilder line = new StringBuilder();
    for (int count = random.nextInt(mostWords); count > 0; count--) {
      line.append(WORDS.get(random.nextInt(WORDS.size())));
    }
    return line.toString();
  }
}
