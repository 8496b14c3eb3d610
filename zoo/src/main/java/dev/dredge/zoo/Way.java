package dev.dredge.zoo;

/** How a run is recorded. */
enum Way {
  HEADER("The header"),
  LOG("The validation layer's log"),
  BOTH("Both"),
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
    return this == LOG || this == BOTH;
  }
}
