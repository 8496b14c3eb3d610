package dev.dredge.readers.formats.log.debug;

import static dev.dredge.readers.Inputs.crash;
import static dev.dredge.readers.Inputs.crashes;
import static dev.dredge.readers.Inputs.digest;
import static dev.dredge.readers.Inputs.only;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.format.Digest;
import dev.dredge.format.Samples;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Shader;
import dev.dredge.readers.Inputs;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class VulkanMessageTest {
  private static final String VUID = "VUID-vkDestroyImage-image-01000";
  private static final String TEXT = "vkDestroyImage(): in use | still.";
  private static final String BODY =
      "Validation Error: [ "
          + VUID
          + " ] Object 0: handle = 0x77, name = Reef, type = VK_OBJECT_TYPE_IMAGE;"
          + " | MessageID = 0xfffffff0 | "
          + TEXT
          + "\n";
  private static final String BY_DEFAULT =
      VUID
          + "(ERROR / SPEC): msgNum: -16 - "
          + BODY
          + "    Objects: 1\n        [0] 0x77, type: 10, name: Reef\n";
  private static final String JSON =
      """
      {
      \t"Severity" : "Error",
      \t"VUID" : "VUID-vkDestroyImage-image-01000",
      \t"Objects" : [
      \t\t{"type" : "VkImage", "handle" : "0x77", "name" : "Reef"}
      \t],
      \t"MessageID" : "0xfffffff0",
      \t"Function" : "vkDestroyImage",
      \t"Location" : "",
      \t"MainMessage" : "in use | still.",
      \t"DebugRegion" : "",
      \t"SpecText" : "",
      \t"SpecUrl" : "",
      }
      """;

  static List<String> forms() {
    return List.of(
        BODY,
        "validation layer: " + BODY,
        BY_DEFAULT,
        BY_DEFAULT + BODY,
        "Validation(ERROR): msg_code: -16: [ "
            + VUID
            + " ] Object: 0x77 (Name = Reef : Type = 10) | "
            + TEXT
            + "\n",
        "Validation Error: [ "
            + VUID
            + " ] | MessageID = 0xfffffff0\n"
            + TEXT
            + "\nObjects: 1\n    [0] VkImage 0x77[Reef]\n\n",
        "ERROR: VALIDATION - Message Id Number: -16 | Message Id Name: "
            + VUID
            + "\n\t"
            + TEXT
            + "\n\tObjects - 1\n\t\tObject[0] - VK_OBJECT_TYPE_IMAGE, Handle 119, Name \"Reef\"\n",
        JSON,
        JSON.replaceAll("(?m)^", "> "),
        JSON.replaceAll("[\n\t]", "") + "\n");
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheSameMessageOnce(String log) {
    DebugMessage message = only(crash(log).messages());

    assertThat(message.api()).isEqualTo(DebugMessage.Api.VULKAN);
    assertThat(message.severity()).isEqualTo(DebugMessage.Severity.ERROR);
    assertThat(message.id()).isEqualTo(-16);
    assertThat(message.idName()).isEqualTo(VUID);
    assertThat(message.text()).isEqualTo(TEXT);
    assertThat(message.count()).isOne();
    assertThat(only(message.objects()).handle()).isEqualTo(0x77);
    assertThat(only(message.objects()).name()).isEqualTo("Reef");
  }

  @Test
  void oldestFormKeepsItsLayerAndLocation() {
    Crash crash = crash("DS (WARN,PERF): object: 0x9 type: 6 location: 77 msgCode: 5: Slow.\n");

    assertThat(Digest.of(crash)).startsWith("message VULKAN PERFORMANCE DS 5", "text Slow.");
    assertThat(only(crash.messages()).vulkan().location()).isEqualTo(77);
  }

  @Test
  void idOfAHeadlessMessageComesFromItsLink() {
    String log = TEXT + "\nThe Vulkan spec states: Wait first (spec.html#" + VUID + ")\n";

    DebugMessage message = only(crash(log).messages());

    assertThat(message.idName()).isEqualTo(VUID);
    assertThat(message.text()).startsWith(TEXT);
  }

  @Test
  void messageAfterTheLossIsMarked() {
    Crash crash = crash(Samples.log("vulkan") + BODY);

    assertThat(crash.reason().code()).isEqualTo(ErrorCode.VULKAN_DEVICE_LOST);
    assertThat(crash.messages()).map(DebugMessage::afterRemoval).containsExactly(false, true);
  }

  @Test
  void lossMayShowOnlyAsMinusFour() {
    assertThat(digest("vkWaitForFences returned -4\n"))
        .containsExactly("removed VK_ERROR_DEVICE_LOST");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Validation Error: [email] is required",
        "{\"Severity\" : \"Error\", \"Text\" : \"no save game\"}",
        "vkQueueSubmit took -4.5 ms less"
      })
  void programsOwnLinesAreNotTheLayers(String line) {
    assertThat(crashes(line + "\n")).isEmpty();
  }

  @Test
  void bareMessageTakesTheIdThatEndsTheLineAbove() {
    assertThat(
            crash(
                    "Moss: debug message: VUID-vkCmdDraw-None-02699\n   vkCmdDraw(): the descriptor in binding 2 was never updated\n")
                .messages())
        .map(DebugMessage::idName)
        .containsExactly("VUID-vkCmdDraw-None-02699");
  }

  @ParameterizedTest
  @CsvSource({"(moss.spv)(0x61), moss.spv", "(moss.spv)(61), moss.spv", "(0x61) (internal ID 3),"})
  void shaderModuleHasANameOnlyWithTwoPairsOfBrackets(String module, String name) {
    assertThat(
            crash(
                    "Validation Error: [ VUID-vkCmdDraw-1 ] | MessageID = 0x1\nvkCmdDraw(): bad\nStage = Vertex.\nShader Module "
                        + module
                        + "\n")
                .shaders())
        .map(Shader::name)
        .containsExactly(name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "VUID-vkDestroyImage-image-01000\\n\\nCannot free VkImage that is in use by a command buffer. | VUID-vkDestroyImage-image-01000",
        "Sampler 0x9 is left. The spec valid usage text states 'It must go' (vkspec.html#VUID-vkDestroyDevice-device-00378) | VUID-vkDestroyDevice-device-00378",
        "Descriptor set 0x9 encountered the following validation error at vkCmdDraw() time: binding 1 is empty. |"
      })
  void olderLayersWordsAreKnown(String text, String id) {
    assertThat(crash(text.replace("\\n", "\n") + "\n").messages())
        .map(DebugMessage::idName)
        .containsExactly(id);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Validation Error: [ VUID-a-1 ] | MessageID = 0x10\nvkCmdDraw(): the pipeline is not bound.\n",
        "Validation Error: [ VUID-a-1 ] | MessageID = 0x10\n",
        "Validation Error: [ VUID-a-1 ] | MessageID = 0x10 | vkCmdDraw(): these are not bound:\n",
        "Validation Error: [ VUID-a-1 ] | MessageID = 0x10 | vkCmdDraw(): not bound. The Vulkan spec states: A pipeline\n"
      })
  void lossAfterAnOpenMessageIsNoPartOfIt(String message) throws IOException {
    for (String loss :
        List.of(
            "vkQueueSubmit failed: VK_ERROR_DEVICE_LOST",
            "[10:00:09] [error] The GPU device was lost")) {
      Crash crash = Inputs.crash(Inputs.read(message + loss + "\nShutting down\n"));

      assertThat(crash.deviceRemoved()).as(loss).isTrue();
      assertThat(only(crash.messages()).text()).doesNotContainIgnoringCase("lost");
      assertThat(crash.warnings()).noneMatch(warning -> warning.contains("wrapped"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "This can end in VK_ERROR_DEVICE_LOST.",
        "No wait has returned VK_ERROR_DEVICE_LOST, so the device has no fault to tell of."
      })
  void messageThatSpeaksOfALossKeepsItsSentence(String sentence) {
    Crash crash =
        crash(
            "Validation Error: [ VUID-a-1 ] | MessageID = 0x10\nvkCmdDraw(): the index is too large.\n"
                + sentence
                + "\n");

    assertThat(crash.deviceRemoved()).isFalse();
    assertThat(only(crash.messages()).text()).endsWith(sentence);
  }
}
