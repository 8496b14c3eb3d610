package dev.dredge.format.model;

import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A shader that was running at the failure, or that validation caught. Any part may be unknown. */
public record Shader(
    @Nullable Stage stage,
    @Nullable Long hash,
    @Nullable String name,
    @Nullable String file,
    @Nullable Long line,
    @Nullable String entryPoint,
    Origin origin) {
  /** One whose entry point is not recorded. */
  public Shader(
      @Nullable Stage stage,
      @Nullable Long hash,
      @Nullable String name,
      @Nullable String file,
      @Nullable Long line,
      Origin origin) {
    this(stage, hash, name, file, line, null, origin);
  }

  /** Where in the pipeline it runs. */
  public enum Stage {
    VERTEX("vs", "vertex"),
    HULL("hs", "hull", "tessellationcontrol"),
    DOMAIN("ds", "domain", "tessellationeval"),
    GEOMETRY("gs", "geometry"),
    PIXEL("ps", "fs", "pixel", "fragment"),
    COMPUTE("cs", "compute"),
    AMPLIFICATION("as", "amplification", "task"),
    MESH("ms", "mesh"),
    RAY_TRACING("rt", "ray", "closesthit", "anyhit", "miss", "intersection", "callable");

    private final String words;

    Stage(String... words) {
      this.words = String.join(" ", words);
    }

    /** The stage under any API's name or initials for it, or null. */
    public static @Nullable Stage parse(String name) {
      String plain = name.toLowerCase(Locale.ROOT).replace(" ", "").replace("_", "");
      for (Stage stage : values()) {
        for (String word : stage.words.split(" ")) {
          if (word.length() == 2 ? plain.equals(word) : plain.startsWith(word)) {
            return stage;
          }
        }
      }
      return null;
    }
  }

  /** Whether the two tell of one shader, wherever each was read. */
  boolean isSameAs(Shader other) {
    return stage == other.stage
        && Objects.equals(hash, other.hash)
        && (hash != null
            || (Objects.equals(name, other.name)
                && Objects.equals(entryPoint, other.entryPoint)
                && Objects.equals(file, other.file)
                && Objects.equals(line, other.line)));
  }
}
