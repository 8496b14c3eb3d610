package dev.dredge.analyzer.memory;

import static dev.dredge.analyzer.sketch.Range.buffer;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.sketch.Sketch;
import dev.dredge.format.model.GpuAddress;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.Signal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultPrecisionTest {
  private static Sketch fault(Sketch sketch, long address, Long precision) {
    return sketch.with(
        crash ->
            crash.pageFault(
                new PageFault(
                    new GpuAddress(address),
                    precision,
                    null,
                    null,
                    List.of(),
                    false,
                    Sketch.HERE)));
  }

  private static Sketch onPage() {
    return fault(Sketch.lost(), 0x70_1200, 4096L);
  }

  @ParameterizedTest
  @CsvSource({
    "0x700F00, NEIGHBOUR",
    "0x700F01, CONTAINS",
    "0x701FFF, CONTAINS",
    "0x702000, NEIGHBOUR"
  })
  void whateverOverlapsTheAlignedRangeContainsTheFault(long start, Candidate.Relation relation) {
    assertThat(onPage().range(buffer("Nets", start, 256)).analysis().fault().candidates())
        .map(Candidate::relation)
        .containsExactly(relation);
  }

  @Test
  void freedBufferOnThePageLeadsALiveOneBelowIt() {
    Sketch sketch =
        onPage()
            .range(buffer("Nets", 0x70_0000, 4096))
            .range(buffer("Buoys", 0x70_1800, 64).freed(3));

    assertThat(sketch.ids()).startsWith("use-after-free", "out-of-bounds");
    assertThat(MemoryMap.of(sketch.analysis().fault()).bars().get(1).from())
        .isGreaterThan(MemoryMap.of(sketch.analysis().fault()).fault());
  }

  @Test
  void smallFreedBufferInAWideRangeIsNoSureOwner() {
    Sketch sketch =
        fault(Sketch.lost(), 0x70_0000, 1L << 20).range(buffer("Buoys", 0x74_0000, 64).freed(3));

    assertThat(sketch.analysis().headline()).startsWith("Likely use after free");
  }

  @Test
  void liveBufferBesideAFreedOneHasNotTakenItsPlace() {
    Fault fault =
        onPage()
            .range(buffer("Nets", 0x70_1000, 64))
            .range(buffer("Buoys", 0x70_1800, 64).freed(3))
            .analysis()
            .fault();

    assertThat(fault.owner().name()).isEqualTo("Buoys");
    assertThat(fault.liveRival().name()).isEqualTo("Nets");
  }

  @Test
  void wideRangeIsNeitherNullNorSaidToBeInASmallBuffer() {
    Sketch wide = fault(Sketch.lost().signal(Signal.Kind.PAGE_FAULT), 0, 1L << 32);

    assertThat(wide.analysis().fault().isNull()).isFalse();
    assertThat(wide.range(buffer("Nets", 1L << 31, 64)).analysis().fault().phrase())
        .contains("in a range of 4 GiB that overlaps “Nets”");
  }

  @Test
  void addressInsideAnotherRecordsRangeStandsWithNoWarning() {
    for (Sketch both :
        List.of(
            fault(onPage(), 0x70_1840, null),
            fault(fault(Sketch.lost(), 0x70_1840, null), 0x70_1000, 4096L))) {
      assertThat(both.crash().pageFault())
          .extracting(PageFault::address, PageFault::precision)
          .containsExactly(new GpuAddress(0x70_1840), null);
      assertThat(both.crash().warnings()).isEmpty();
    }
    assertThat(fault(onPage(), 0x70_2000, null).crash().warnings()).hasSize(1);
  }

  @Test
  void precisionThatIsNoPowerOfTwoIsUnknown() {
    assertThat(fault(Sketch.lost(), 0x70_1000, 1000L).analysis().fault().precision()).isNull();
  }
}
