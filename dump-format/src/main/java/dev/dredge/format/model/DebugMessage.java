package dev.dredge.format.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A message of a debug or validation layer, with its repeats folded in.
 *
 * @param category Direct3D's category, or the Vulkan layer's prefix
 * @param id a number that means something only within {@code api}
 * @param afterRemoval whether it first appeared once the device was already lost
 * @param lastSeen orders messages by their latest occurrence before the removal
 */
public record DebugMessage(
    Api api,
    Severity severity,
    @Nullable String category,
    @Nullable Long id,
    @Nullable String idName,
    String text,
    List<NamedObject> objects,
    VulkanContext vulkan,
    long count,
    boolean afterRemoval,
    long lastSeen,
    Origin origin) {

  /** Whose layer spoke. */
  public enum Api {
    D3D12,
    D3D11,
    DXGI,
    VULKAN,
    METAL;

    public boolean isDirect3d() {
      return this != VULKAN && this != METAL;
    }
  }

  /** Gravest first. */
  public enum Severity {
    CORRUPTION,
    ERROR,
    WARNING,
    PERFORMANCE,
    INFO,
    MESSAGE;

    public boolean isError() {
      return this == CORRUPTION || this == ERROR;
    }
  }

  /** An object that a message names. The handle is a CPU value, never a GPU address. */
  public record NamedObject(@Nullable Long handle, @Nullable String name, @Nullable String type) {}

  /**
   * What Vulkan's callbacks give beside the text.
   *
   * @param flags a report's {@code VkDebugReportFlagsEXT}
   * @param location a report's place in the layer that made it, which is 0 if it gave none
   * @param labels those of the queue and then of the command buffer, in the layer's order
   * @param frame the program's frame when the callback was first called with it
   */
  public record VulkanContext(
      @Nullable Long flags, @Nullable Long location, List<String> labels, @Nullable Long frame) {
    public static final VulkanContext NONE = new VulkanContext(null, null, List.of(), null);

    private static final List<String> FLAG_NAMES =
        List.of("INFORMATION", "WARNING", "PERFORMANCE_WARNING", "ERROR", "DEBUG");

    public VulkanContext {
      labels = List.copyOf(labels);
    }

    /** The bits that are set, by name, or else in hex. */
    public List<String> flagNames() {
      List<String> names = new ArrayList<>();
      for (long rest = flags == null ? 0 : flags; rest != 0; rest &= rest - 1) {
        int bit = Long.numberOfTrailingZeros(rest);
        names.add(bit < FLAG_NAMES.size() ? FLAG_NAMES.get(bit) : Hex.of(1L << bit));
      }
      return names;
    }
  }

  public DebugMessage {
    objects = List.copyOf(objects);
  }

  /** This message with another account of its repeats. */
  public DebugMessage repeated(long newCount, boolean newAfterRemoval, long newLastSeen) {
    return new DebugMessage(
        api,
        severity,
        category,
        id,
        idName,
        text,
        objects,
        vulkan,
        newCount,
        newAfterRemoval,
        newLastSeen,
        origin);
  }

  /** The kind, followed by the id's name where that adds to it. */
  public String title() {
    return kind() + (idName == null || idName.equals(kind()) ? "" : " " + idName);
  }

  /** What identifies the kind of message to a person: "D3D12 #921", or a VUID. */
  public String kind() {
    if (idName != null && (api == Api.VULKAN || id == null)) {
      return idName;
    }
    return (api == Api.VULKAN ? "Vulkan" : api == Api.METAL ? "Metal" : api.name())
        + (id == null ? "" : " #" + id);
  }
}
