package dev.dredge.analyzer.triage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.Scripted;
import dev.dredge.analyzer.sketch.Sketch;
import dev.dredge.format.io.AtomicFile;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.Event;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.GpuAddress;
import dev.dredge.format.model.Machine;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.Shader;
import dev.dredge.format.privacy.Privacy;
import dev.dredge.format.snapshot.SnapshotWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InsightsTest {
  @TempDir Path folder;
  private int saved;

  private void save(String machine, Sketch crash) throws IOException {
    Path file = folder.resolve(saved + ".dred");
    Crash whole =
        crash
            .frame(saved++)
            .with(
                more -> more.machine(machine.isEmpty() ? Machine.UNKNOWN : Machine.withId(machine)))
            .crash();
    AtomicFile.write(file, SnapshotWriter.forFile(whole, Privacy.SHOW_ALL, file));
  }

  private Bucket largest() {
    return Scripted.inboxOf(folder).buckets().get(0);
  }

  private static Sketch faultOn(long width) {
    Origin at = Origin.line("a", 1);
    return Sketch.hung()
        .with(
            crash ->
                crash.pageFault(
                    new PageFault(
                        new GpuAddress(0x7000_0000L),
                        null,
                        new PageFault.Resource(width, 1L, 1L, 4_096L, null, at),
                        List.of(),
                        false,
                        at)));
  }

  @Test
  void bucketCountsItsMachinesAndSaysWhatIsCommon() throws IOException {
    for (long width : new long[] {160, 160, 900}) {
      save("laptop", faultOn(width).after(Event.Kind.VR_EXIT, 0.5));
    }

    assertThat(largest().machines()).isOne();
    assertThat(largest().findings())
        .map(Insight::id)
        .containsExactly("common-trigger", "common-resource");
    assertThat(largest().findings().get(1).summary())
        .startsWith("2 of the 3 faulted on a buffer of 160 bytes.");
  }

  @Test
  void valueThatFewerThanHalfHaveIsNotCommon() throws IOException {
    for (long width : new long[] {160, 160, 200, 300, 400}) {
      save("", faultOn(width));
    }

    assertThat(largest().count()).isEqualTo(5);
    assertThat(largest().findings()).isEmpty();
    assertThat(largest().machines()).isNull();
  }

  @Test
  void featureAndShaderAreCommonAndTieBucketsTogether() throws IOException {
    Shader shader = new Shader(Shader.Stage.COMPUTE, 0xABL, null, null, null, Origin.line("a", 1));
    for (String pass : List.of("LumenReflections", "LumenReflections", "LumenSceneLighting")) {
      save(
          "pc",
          Sketch.hung().of("unreal", "5.4").stoppedIn(pass).with(crash -> crash.shader(shader)));
    }

    assertThat(largest().findings())
        .map(Insight::summary)
        .containsExactly(
            "Both stopped in Lumen.",
            "Both had the shader 0xAB running.",
            "1 other crash in this inbox also stopped in Lumen, on the same machine.");
  }

  @ParameterizedTest
  @CsvSource({"a b c, d, true", "a a a, d, false", "a b c, a, false", "a b c, '', false"})
  void onlyOnThisGpuNeedsSeveralMachinesAndAnotherThatIsSpared(
      String machines, String other, boolean said) throws IOException {
    for (String machine : machines.split(" ", -1)) {
      save(machine, Sketch.hung().stoppedIn("Fog").fact(Fact.Key.GPU, "One"));
    }
    save(other, Sketch.hung().stoppedIn("Sky").fact(Fact.Key.GPU, "Another"));

    assertThat(largest().spreads().get(0).exclusive()).isEqualTo(said);
  }
}
