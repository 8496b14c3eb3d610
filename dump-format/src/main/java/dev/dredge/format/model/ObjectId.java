package dev.dredge.format.model;

import org.jspecify.annotations.Nullable;

/**
 * How a queue or a command list is known. Names are not unique, and either part may be absent.
 *
 * @param pointer the object's CPU address, never comparable with a GPU address
 */
public record ObjectId(@Nullable String name, @Nullable Long pointer) {
  public static final ObjectId UNKNOWN = new ObjectId(null, null);

  /** Treats an empty name and a null pointer as absent. Names repeat, so they are shared. */
  public ObjectId {
    name = name == null || name.isEmpty() ? null : name.intern();
    pointer = pointer == null || pointer == 0 ? null : pointer;
  }

  public static ObjectId named(@Nullable String name) {
    return new ObjectId(name, null);
  }
}
