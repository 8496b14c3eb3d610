package dev.dredge.analyzer.memory;

import static dev.dredge.analyzer.sketch.Range.buffer;
import static dev.dredge.analyzer.sketch.Sketch.hung;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.sketch.Range;
import dev.dredge.format.model.Allocation;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** The sorted index agrees with a scan, over ranges that nest, repeat and are empty. */
class RangePropertiesTest {
  private static final long MIB = 1 << 20;
  private static final long BASE = 0x8000_0000_0000L;

  @Provide
  Arbitrary<List<Allocation>> ranges() {
    return Combinators.combine(
            Arbitraries.integers().between(0, 80),
            Arbitraries.of(0, 1, 1, 2, 5, 60),
            Arbitraries.of(true, false),
            Arbitraries.of(true, false))
        .as(
            (start, size, freed, extended) -> {
              long address = (BASE + start * MIB) | (extended ? 0xFFFFL << 48 : 0);
              Range range = buffer("Buffer", address, size * MIB);
              return (freed ? range.freed(start) : range).build();
            })
        .list()
        .ofMaxSize(40);
  }

  @Property(tries = 400, seed = "1", edgeCases = EdgeCasesMode.NONE)
  void indexFindsEveryRangeThatTouchesAStretch(
      @ForAll("ranges") List<Allocation> ranges,
      @ForAll @IntRange(max = 150) int from,
      @ForAll @IntRange(max = 6) int length) {
    long low = BASE + (from - 5) * MIB;
    long high = low + length * MIB;
    assertThat(new RangeIndex(ranges).touching(low, high))
        .containsExactlyInAnyOrderElementsOf(
            ranges.stream().filter(range -> range.start() <= high && range.end() >= low).toList());
  }

  @Property(tries = 400, seed = "2", edgeCases = EdgeCasesMode.NONE)
  void faultHasTheHoldersAndNeighboursThatAScanFinds(
      @ForAll("ranges") List<Allocation> ranges,
      @ForAll @IntRange(max = 150) int mebibyte,
      @ForAll @IntRange(min = -1, max = 1) int nudge) {
    long address = BASE + mebibyte * MIB + nudge;
    List<Allocation> holders = new ArrayList<>();
    List<Allocation> neighbours = new ArrayList<>();
    for (Allocation range : ranges) {
      if (range.start() <= address && address < range.end()) {
        holders.add(range);
      } else if (Math.max(range.start() - address, address - range.end()) <= 16 * MIB) {
        neighbours.add(range);
      }
    }

    Fault fault =
        Fault.of(hung().fault(address).with(crash -> ranges.forEach(crash::allocation)).crash());

    List<Candidate> near = fault.candidates().subList(holders.size(), fault.candidates().size());
    assertThat(fault.holders())
        .extracting(Candidate::range)
        .containsExactlyInAnyOrderElementsOf(holders);
    assertThat(near).extracting(Candidate::range).containsExactlyInAnyOrderElementsOf(neighbours);
    assertThat(near).extracting(Candidate::gap).isSorted();
    assertThat(fault.owner() == null ? null : fault.owner().holdsAddress())
        .isEqualTo(holders.isEmpty() ? null : true);
  }
}
