package dev.dredge.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Locale;

/**
 * Made-up logs in which one kind of failure is told over and over, each time with other numbers.
 */
enum Flood {
  LOSSES(
      "losses",
      2_000,
      "Device lost",
      "",
      "%1$tF %1$tT.%1$tL [error] Frame %2$d: Present failed: DXGI_ERROR_DEVICE_REMOVED\n",
      ""),
  VULKAN_MESSAGES(
      "Vulkan messages",
      2_000,
      "VUID-vkDestroyImage-image-01000",
      "",
      """
      Validation Error: [ VUID-vkDestroyImage-image-01000 ] | MessageID = 0xf2d29b5a
      vkDestroyImage(): VkImage 0x%2$x[Tile %2$d] is still in use by a command buffer.
      The Vulkan spec states: Its work must have finished (https://example.invalid/spec.html#VUID-vkDestroyImage-image-01000)
      Objects: 1
          [0] VkImage 0x%2$x[Tile %2$d]

      """,
      ""),
  KERNEL_FAULTS(
      "kernel faults",
      600,
      "harbor.exe",
      "",
      """
      %1$tFT%1$tT+0000 bench kernel: amdgpu 0000:03:00.0: amdgpu: [gfxhub] page fault (src_id:0 ring:24 vmid:5 pasid:32771)
      %1$tFT%1$tT+0000 bench kernel: amdgpu 0000:03:00.0: amdgpu:  Process harbor.exe pid 7788 thread harbor:cs0 pid 7790
      %1$tFT%1$tT+0000 bench kernel: amdgpu 0000:03:00.0: amdgpu:   in page starting at address 0x00008001%2$05x000 from client 0x1b (UTCL2)
      %1$tFT%1$tT+0000 bench kernel: amdgpu 0000:03:00.0: amdgpu: GCVM_L2_PROTECTION_FAULT_STATUS:0x00501031
      """,
      ""),
  EVENTS(
      "Windows events",
      1_000,
      "nvlddmkm",
      "<?xml version=\"1.0\"?>\n<Events>",
      "<Event xmlns='http://schemas.microsoft.com/win/2004/08/events/event'><System><Provider Name='Display'/><EventID>4101</EventID>"
          + "<TimeCreated SystemTime='%1$tFT%1$tT.%1$tL0000Z'/><EventRecordID>%2$d</EventRecordID><Computer>BENCH</Computer></System>"
          + "<EventData><Data>nvlddmkm</Data></EventData></Event>",
      "</Events>");

  private static final LocalDateTime START = LocalDateTime.of(2026, 3, 12, 19, 0);
  private static final long NANOS_APART = 16_000_000;

  final String things;

  /** How many make a log that takes little more than Java's start. */
  final int few;

  final String answer;
  private final String head;
  private final String item;
  private final String tail;

  Flood(String things, int few, String answer, String head, String item, String tail) {
    this.things = things;
    this.few = few;
    this.answer = answer;
    this.head = head;
    this.item = item;
    this.tail = tail;
  }

  void write(Path file, int count) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(head);
      for (int i = 0; i < count; i++) {
        out.write(String.format(Locale.ROOT, item, START.plusNanos(i * NANOS_APART), i + 1));
      }
      out.write(tail);
    }
  }
}
