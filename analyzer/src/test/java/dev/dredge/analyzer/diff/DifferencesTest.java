package dev.dredge.analyzer.diff;

import static dev.dredge.analyzer.Scripted.hang;
import static dev.dredge.analyzer.Scripted.healthy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.dredge.analyzer.Scripted;
import dev.dredge.format.model.Fact;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DifferencesTest {
  @Test
  void timeIsNoDifference() {
    assertThat(of(Scripted.allNamed("Fog").onDay(1), Scripted.allNamed("Fog").onDay(2))).isEmpty();
  }

  @Test
  void onlyUnequalFactsAreListed() {
    Scripted a = hang().fact(Fact.Key.GPU, "Kestrel").fact(Fact.Key.DRIVER, "1.0");
    Scripted b =
        hang().fact(Fact.Key.GPU, "Kestrel").fact(Fact.Key.DRIVER, "2.0").fact(Fact.Key.BUILD, "7");

    assertThat(of(a, b))
        .extracting(Difference::field, Difference::left, Difference::right)
        .containsExactly(tuple("driver", "1.0", "2.0"));
  }

  @Test
  void ownersOfTwoFaultsAreListed() {
    assertThat(of(hang("Fog{ !Draw").faultOn("Noise"), hang("Fog{ !Draw").faultOn("Lights")))
        .extracting(Difference::field)
        .containsExactly("allocation:Noise", "allocation:Lights");
  }

  @Test
  void messagesAreComparedByIdAndCountNotByText() {
    Scripted a = hang().error(921, "Released 0x10").error(527, "Barrier");
    Scripted b = hang().error(921, "Released 0x20").error(527, "Barrier").error(527, "Another");

    assertThat(of(a, b))
        .filteredOn(difference -> difference.field().startsWith("message"))
        .containsExactly(
            new Difference("message:D3D12 #527", "Message D3D12 #527", "1 × error", "2 × error"));
  }

  @Test
  void liveTypesThatGrewMostComeFirst() {
    Scripted a = healthy().live(Map.of("Heap", 2, "Resource", 3, "Fence", 4, "Query", 1));
    Scripted b = healthy().live(Map.of("Heap", 2, "Resource", 40, "Fence", 1, "Sampler", 2));

    assertThat(of(a, b))
        .extracting(Difference::label)
        .containsExactly(
            "Live Resource (grew by 37)",
            "Live Sampler (grew by 2)",
            "Live Query (fell by 1)",
            "Live Fence (fell by 3)");
  }

  @Test
  void missingLiveObjectReportIsNotTakenForZeroObjects() {
    assertThat(Diff.of(hang().analysis(), hang().live("Heap", 5).analysis()).oneSided())
        .filteredOn(difference -> difference.field().startsWith("live"))
        .containsExactly(new Difference("liveObjects", "Live objects", null, "reported"));
  }

  @Test
  void floodOfOneKindIsCutAndCounted() {
    Scripted noisy = hang();
    IntStream.range(0, 130).forEach(id -> noisy.error(5_000 + id, "Noise"));

    assertThat(of(hang().error(5_000, "Noise"), noisy))
        .filteredOn(difference -> difference.field().startsWith("message"))
        .hasSize(101)
        .last()
        .extracting(Difference::field, Difference::right)
        .containsExactly("messagesLeftOut", "29");
  }

  private static List<Difference> of(Scripted a, Scripted b) {
    return Diff.of(a.analysis(), b.analysis()).differences();
  }
}
