package dev.dredge.readers.formats.log.meaning;

import static dev.dredge.readers.Inputs.crash;
import static dev.dredge.readers.Inputs.crashes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.format.model.Crash;
import dev.dredge.format.model.Event;
import dev.dredge.format.model.Signal.Kind;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FailedAllocationTest {
  private static final String WARNING =
      "LogVulkanRHI: Warning: Failed to allocate Device Memory, Requested=64.00Kb MemTypeIndex=1\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "vkAllocateMemory failed: VK_ERROR_OUT_OF_DEVICE_MEMORY",
        "terminate called: vk::Device::allocateMemory: ErrorOutOfDeviceMemory",
        "CreateCommittedResource failed: E_OUTOFMEMORY",
        "d3d11: failed to create 2D texture id=7 [0x8007000E]",
        "torch.OutOfMemoryError: CUDA out of memory. Tried to allocate 20.00 MiB",
        "OpenGL error: GL_OUT_OF_MEMORY",
        "wgpu error: Out of Memory",
        "In Device::create_texture, error:\n    Not enough memory left.",
        "Fatal: out of video memory",
        "HRESULT 0x8007000E\n   at Sample.Direct3D11.Device.Create()",
        "CommandList->Close() failed \n at D:/Engine/D3D12CommandList.cpp:10 \n with error E_OUTOFMEMORY"
      })
  void allocationThatIsFatalOrTheLastWordIsACrashWithNoRemoval(String text) {
    Crash crash = crash(text + "\n");

    assertThat(crash.ranOutOfMemory()).isTrue();
    assertThat(crash.deviceRemoved()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "java.lang.OutOfMemoryError: Java heap space",
        "Parser: out of memory",
        "Out of memory: Killed process 12 (render)",
        "d3d12: GfxDevice was not out of Local memory",
        "vkAllocateMemory gave VK_ERROR_OUT_OF_DEVICE_MEMORY, falling back to host memory",
        "Texture failed: E_OUTOFMEMORY\nRetrying the texture at half size",
        "vkAllocateMemory failed: VK_ERROR_OUT_OF_DEVICE_MEMORY\nFalling back to coarser terrain",
        "    return VK_ERROR_OUT_OF_DEVICE_MEMORY;",
        "Lower this if you run out of video memory"
      })
  void hostsMemoryOrAnAllocationThatWasOutlivedIsNoCrash(String text) {
    assertThat(crashes(text + "\n")).isEmpty();
  }

  @Test
  void warningThatTheLogGoesOnFromIsNoCrash() {
    assertThat(crashes(WARNING.repeat(200) + "LogNet: tick\n".repeat(5))).isEmpty();
    assertThat(crashes(WARNING + "LogExit: Exiting.\n")).isEmpty();
    assertThat(crashes("ERROR: CreateTexture: E_OUTOFMEMORY\n" + "tick\n".repeat(2_000))).isEmpty();
  }

  @Test
  void warningThatAFatalErrorFollowsIsTheCrash() {
    assertThat(crash(WARNING + "Segmentation fault\n" + "frame\n".repeat(2_000)).ranOutOfMemory())
        .isTrue();
  }

  @Test
  void allocationLongBeforeALossIsOnlyAnEventAndOneAfterItIsNothing() {
    Crash earlier = crash(WARNING + "tick\n".repeat(100) + "VK_ERROR_DEVICE_LOST\n");
    Crash later =
        crash("VK_ERROR_DEVICE_LOST\nvkAllocateMemory failed: VK_ERROR_OUT_OF_DEVICE_MEMORY\n");

    assertThat(earlier.leadUp())
        .extracting(Event::kind)
        .containsExactly(Event.Kind.FAILED_ALLOCATION);
    assertThat(List.of(earlier, later)).noneMatch(Crash::ranOutOfMemory);
  }

  @Test
  void listOfPossibleReasonsIsNoFailedAllocation() {
    assertThat(
            crash("Reasons for the GPU's failure: out of memory, or a bug.\nVK_ERROR_DEVICE_LOST\n")
                .ranOutOfMemory())
        .isFalse();
  }

  @Test
  void longWaitIsATimeoutOnlyIfTheLossFollowsAtOnce() {
    String wait =
        "[2026.04.02-11.30.00:000][  1]LogD3D12RHI: Warning: GPU timeout: A payload (0x1) on the [0x2, 3D] queue has not completed after 5.0 seconds.\n";
    String loss = "[2026.04.02-11.%s:000][  9]LogD3D12RHI: Error: GPU crash detected:\n";

    assertThat(crashes(wait)).isEmpty();
    assertThat(crash(wait + loss.replace("%s", "30.02")).has(Kind.TIMEOUT)).isTrue();
    Crash outlived = crash(wait + loss.replace("%s", "32.00"));
    assertThat(outlived.has(Kind.TIMEOUT)).isFalse();
    assertThat(outlived.leadUp())
        .singleElement()
        .extracting(event -> event.before(outlived))
        .isEqualTo(Duration.ofMinutes(2));
  }

  @Test
  void devicesNumberIsNoSettingOfZero() {
    assertThat(
            crash("RuntimeError: OOM when allocating tensor with shape[2] on /device:GPU:0\n")
                .ranOutOfMemory())
        .isTrue();
  }
}
