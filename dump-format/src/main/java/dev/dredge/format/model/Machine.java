package dev.dredge.format.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Tells one machine from another without saying which it is. Some files give a machine's id and
 * others its name, so two machines can be compared only by a hash that both have.
 */
public record Machine(@Nullable Long idHash, @Nullable Long nameHash) {
  public static final Machine UNKNOWN = new Machine(null, null);

  /** What stands for every machine in a file that Dredge has copied. */
  private static final String HIDDEN = "<hidden>";

  public static Machine withId(String id) {
    return id.contains(HIDDEN) ? UNKNOWN : new Machine(hash(id), null);
  }

  public static Machine named(String name) {
    return name.contains(HIDDEN) ? UNKNOWN : new Machine(null, hash(name));
  }

  public boolean isKnown() {
    return idHash != null || nameHash != null;
  }

  /** Whether the two are one machine; null if they have no hash to compare. */
  public @Nullable Boolean isSameAs(Machine other) {
    if (idHash != null && other.idHash != null) {
      return idHash.equals(other.idHash);
    }
    return (nameHash == null || other.nameHash == null) ? null : nameHash.equals(other.nameHash);
  }

  /** This machine, with what only the other knows of it. */
  Machine join(Machine other) {
    return new Machine(
        idHash != null ? idHash : other.idHash, nameHash != null ? nameHash : other.nameHash);
  }

  /** 32 bits tell a studio's machines apart, and are too few to give a name back. */
  private static long hash(String text) {
    CRC32 crc = new CRC32();
    crc.update(text.strip().toUpperCase(Locale.ROOT).getBytes(UTF_8));
    return crc.getValue();
  }
}
