package dev.dredge.format.model;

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
    @Nullable Long location,
    long count,
    boolean afterRemoval,
    long lastSeen,
    Origin origin) {
  /** Whose layer spoke. */
  public enum Api {
    D3D12,
    D3D11,
    DXGI,
    VULKAN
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
        location,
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
    return (api == Api.VULKAN ? "Vulkan" : api.name()) + (id == null ? "" : " #" + id);
  }
}
