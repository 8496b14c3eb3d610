package dev.dredge.app.cli;

import dev.dredge.readers.find.Skipped;
import java.util.List;

/** The exit statuses, and a way to end a command with one once its message has been printed. */
final class Exit extends Exception {
  static final int ANALYSED = 0;
  static final int NO_EVIDENCE = 1;
  static final int USAGE = 2;
  static final int UNREADABLE = 3;
  static final int GPU_FAILED = 4;
  static final int NOT_STARTED = 127;

  private final int status;

  Exit(int status) {
    super(null, null, false, false);
    this.status = status;
  }

  int status() {
    return status;
  }

  static int status(long crashes, List<Skipped> skipped) {
    if (crashes > 0) {
      return ANALYSED;
    }
    return skipped.stream().anyMatch(Skipped::failed) ? UNREADABLE : NO_EVIDENCE;
  }
}
