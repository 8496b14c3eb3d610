package dev.dredge.recorder.layer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class HookTableTest {
  private static final Path REGISTRY = Path.of("/usr/share/vulkan/registry/vk.xml");

  /** The system's registry is of another age, in which some commands had other tasks. */
  @Test
  void tableAgreesWithTheSystemsRegistry() throws Exception {
    assumeTrue(Files.exists(REGISTRY) || Boolean.getBoolean("dredge.requireTools"));
    List<String> table = Files.readAllLines(Path.of("src/main/cpp/layer/generated_hooks.inc"));

    List<String> work =
        new HookTable(REGISTRY)
            .rows().stream()
                .filter(
                    row ->
                        row.matches(
                            "COMMAND.*, (draw|dispatch|trace),.*|.*vkCmd(Copy|Clear|Build).*"))
                .toList();

    assertThat(work)
        .hasSizeGreaterThan(50)
        .contains(
            "COMMAND(vkCmdDrawIndexed, draw, void(VkCommandBuffer, std::uint32_t, std::uint32_t,"
                + " std::uint32_t, std::int32_t, std::uint32_t))",
            "COMMAND(vkCmdCopyBuffer2KHR, work, void(VkCommandBuffer, Pointer))");
    assertThat(table).containsAll(work);
  }
}
