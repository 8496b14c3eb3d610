package dev.dredge.app.capture;

import static dev.dredge.app.capture.Snapshots.analyze;
import static dev.dredge.app.capture.Snapshots.onlyFile;
import static dev.dredge.app.capture.Snapshots.read;
import static dev.dredge.app.capture.Snapshots.row;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The header as a project takes it in: as one file, by CMake, and under an old program. */
@Tag("slow")
class AdoptionCaptureTest {
  @TempDir Path folder;

  @Test
  void singleHeaderIsWhatItsPartsGive() throws IOException {
    Tool.require("the check of the capture header's parts", Tool.AWK);
    Command.run(folder, Map.of(), List.of("cp", "-r", Sources.MAIN + "/.", ".")).succeeded();
    List<String> check = List.of("sh", "parts/join", "--check");
    Command.run(folder, Map.of(), check).succeeded();

    Files.writeString(folder.resolve("parts/core/lock.h"), "// Changed\n");

    assertThat(Command.run(folder, Map.of(), check).status()).isOne();
  }

  @ParameterizedTest
  @ValueSource(strings = {"GXX", "CLANG"})
  void programOfTheFirstReleaseWritesWhatItDidThen(Tool compiler) throws IOException {
    Tool.require("the capture header's frozen program", compiler, Tool.VULKAN_HEADERS);
    String program =
        Sources.compile(
            compiler, folder.resolve("program"), "-O2", Sources.test("released/every_call.cpp"));

    Command.run(folder, Map.of(), List.of(program)).succeeded();

    assertThat(timeless(folder.resolve("every_call.dred")))
        .isEqualTo(timeless(Path.of(Sources.test("released/every_call.dred"))));
  }

  @Test
  void manualsVulkanExampleCompiles() throws IOException {
    Tool.require("the capture header's example", Tool.GXX, Tool.VULKAN_HEADERS);

    Sources.compile(Tool.GXX, folder.resolve("example.o"), "-c", Sources.example(folder, "vulkan"));

    assertThat(folder.resolve("example.o")).isNotEmptyFile();
  }

  @Test
  void cmakeBuildsTheVulkanExampleAndItSavesASnapshot() throws IOException {
    Tool.require(
        "the capture header's example",
        Tool.CMAKE,
        Tool.MAKE,
        Tool.GXX,
        Tool.VULKAN_HEADERS,
        Tool.LAVAPIPE);
    buildExample(folder, "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror");

    Command.run(
            folder,
            VulkanCaptureTest.lavapipe(folder),
            List.of(folder.resolve("vulkan_example").toString()))
        .succeeded();

    assertThat(
            row(
                analyze(onlyFile(folder.resolve("crashes"))),
                "reason/name system/application leadUp/0/text"))
        .isEqualTo("VK_ERROR_DEVICE_LOST|Example|Docks");
  }

  static void buildExample(Path folder, String... options) {
    List<String> configure =
        new ArrayList<>(
            List.of(
                Tool.CMAKE.path(), "-S", Sources.MAIN.resolve("example").toString(), "-B", "."));
    configure.addAll(List.of(options));
    Command.run(folder, Map.of(), configure).succeeded();
    Command.run(folder, Map.of(), List.of(Tool.CMAKE.path(), "--build", ".")).succeeded();
  }

  private static JsonNode timeless(Path file) throws IOException {
    ObjectNode snapshot = (ObjectNode) read(file);
    assertThat(snapshot.remove("time").asText())
        .matches("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\dZ");
    assertThat(snapshot.withObjectProperty("system").remove("os").asText()).startsWith("Linux");
    // Later releases may add fields.
    snapshot.path("messages").forEach(message -> ((ObjectNode) message).remove("frame"));
    return snapshot;
  }
}
