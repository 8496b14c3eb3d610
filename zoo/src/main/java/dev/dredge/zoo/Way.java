package dev.dredge.zoo;

/** How a run is recorded. */
enum Way {
  HEADER("The header"),
  LOG("The validation layer's log"),
  BOTH("Both"),
  RUN("dredge run"),
  RUN_VALIDATED("dredge run --validate"),
  /** A run with the header, done again through a fake Direct3D device. */
  DRED("DRED (simulated)");

  private final String label;

  Way(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }

  boolean validates() {
    return this == LOG || this == BOTH || this == RUN_VALIDATED;
  }

  boolean isUnderRecorder() {
    return this == RUN || this == RUN_VALIDATED;
  }

  /** The way with the header whose record this one's should match. */
  Way withHeader() {
    return this == RUN ? HEADER : this == RUN_VALIDATED ? BOTH : this;
  }
}
