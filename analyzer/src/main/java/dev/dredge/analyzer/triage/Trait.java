package dev.dredge.analyzer.triage;

import dev.dredge.format.model.Fact;
import org.jspecify.annotations.Nullable;

/** Something about the machine or the program by which a bucket's crashes are counted. */
public enum Trait {
  GPU("GPU"),
  DRIVER("Driver"),
  BUILD("Build");

  private final String label;

  Trait(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** The engine's version stands in for a missing build. */
  @Nullable String of(Profile crash) {
    return switch (this) {
      case GPU -> crash.fact(Fact.Key.GPU);
      case DRIVER -> crash.fact(Fact.Key.DRIVER);
      case BUILD ->
          crash.fact(crash.fact(Fact.Key.BUILD) != null ? Fact.Key.BUILD : Fact.Key.ENGINE);
    };
  }
}
