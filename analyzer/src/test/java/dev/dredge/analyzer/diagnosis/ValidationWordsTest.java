package dev.dredge.analyzer.diagnosis;

import static dev.dredge.analyzer.diagnosis.Finding.Confidence.LOW;
import static dev.dredge.analyzer.sketch.Range.buffer;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.sketch.Sketch;
import dev.dredge.format.message.MessageLog;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.DebugMessage.NamedObject;
import dev.dredge.format.model.DebugMessage.Severity;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What Vulkan's validation layer says only in its text, joined to allocations and passes. */
class ValidationWordsTest {
  private static final long AT = 0x7000_0000_0000L;
  private static final String WRITE =
      "[ Debug region: Tide::Foam ] vkCmdDispatch(): Out of bounds access: 16 bytes written at buffer device address 0x%x. Stage = Compute.";

  private static Sketch error(String id, String text) {
    return Sketch.running()
        .frame(90)
        .with(
            crash -> {
              MessageLog log = new MessageLog(crash);
              log.interpret(
                  new DebugMessage(
                      DebugMessage.Api.VULKAN,
                      Severity.ERROR,
                      null,
                      null,
                      id,
                      text,
                      List.of(new NamedObject(1L, "Main", "VK_OBJECT_TYPE_COMMAND_BUFFER")),
                      new DebugMessage.VulkanContext(null, null, List.of(), 20L),
                      1,
                      false,
                      0,
                      Sketch.HERE));
              log.finish();
            });
  }

  private static Sketch writeAt(long address) {
    return error("VUID-RuntimeSpirv-PhysicalStorageBuffer64-11819", WRITE.formatted(address));
  }

  @Test
  void bufferThatWasFreedOnlyLaterWasOverrun() {
    Analysis analysis = writeAt(AT + 256).range(buffer("Kelp", AT, 256).freed(50)).analysis();

    assertThat(analysis.headline()).isEqualTo("Overrun of “Kelp” in Tide::Foam");
    assertThat(analysis.failure()).isNull();
    assertThat(analysis.fault()).isNull();
  }

  @Test
  void accessThatBeginsInsideABufferAndEndsOutsideOverrunsIt() {
    assertThat(writeAt(AT + 248).range(buffer("Kelp", AT, 256)).analysis().headline())
        .startsWith("Overrun of “Kelp”");
  }

  @Test
  void bufferThatTookTheAddressLaterIsNotBlamed() {
    Sketch crash =
        writeAt(AT)
            .range(buffer("Kelp", AT, 256).created(1).freed(19))
            .range(buffer("Reef", AT, 256).created(21).freed(90));

    assertThat(crash.analysis().headline()).isEqualTo("Use after free of “Kelp” in Tide::Foam");
  }

  @Test
  void addressWithNoAllocationsLeavesTheCauseOpen() {
    Finding finding = writeAt(AT).finding("out-of-bounds");

    assertThat(finding.title()).isEqualTo("Overrun or use after free in Tide::Foam");
    assertThat(finding.confidence()).isEqualTo(LOW);
  }

  @Test
  void olderLayersWordsGiveTheAddressToo() {
    assertThat(
            error(
                    "UNASSIGNED-Device address out of bounds",
                    "Device address 0x0 access out of bounds.")
                .ids())
        .containsExactly("null-address");
  }

  @Test
  void hazardNamesItsBufferAndTheEarlierPass() {
    Sketch crash =
        error(
            "SYNC-HAZARD-READ-AFTER-WRITE",
            "vkCmdDraw(): it reads VkBuffer 0x9[Kelp], which was previously written by vkCmdFillBuffer[Sow].");

    assertThat(crash.finding("validation-error").summary())
        .endsWith("for “Kelp”, after an access in Sow.");
  }

  @Test
  void bufferDestroyedInUseIsNamedFromTheText() {
    Sketch crash =
        error(
            "VUID-vkDestroyBuffer-buffer-00922",
            "Cannot call vkDestroyBuffer on VkBuffer 0x9[Kelp] that is currently in use.");

    assertThat(crash.analysis().headline()).isEqualTo("Likely use after free of “Kelp”");
  }

  @Test
  void objectsLeftWithTheirDeviceAreALeakInEitherForm() {
    for (String text :
        List.of(
            "For VkDevice 0x1[], VkBuffer 0x9[Kelp] has not been destroyed.",
            "VkDevice 0x1 has 1 leaked objects that have not been destroyed. VkBuffer 0x9[Kelp]")) {
      Sketch crash = error("VUID-vkDestroyDevice-device-05137", text);

      assertThat(crash.ids()).containsExactly("leaked-objects");
      assertThat(crash.finding("leaked-objects").summary()).endsWith("1 object: VkBuffer “Kelp”.");
    }
  }

  @Test
  void layersOwnFailureIsNotTheProgramsError() {
    assertThat(
            Analysis.of(
                    error(
                            "UNASSIGNED-GPU-Assisted-Validation",
                            "Internal Error, GPU-AV is being disabled. Details: no Vulkan 1.1")
                        .crash())
                .findings())
        .isEmpty();
  }
}
