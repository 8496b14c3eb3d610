package dev.dredge.format.io;

import java.io.IOException;
import java.nio.file.Path;

/** Where a path really leads, and on what sort of file system. */
public final class Places {
  private Places() {}

  /**
   * The path with its links resolved, or else just absolute. Windows resolves it by listing every
   * folder above it, which a network share may forbid.
   */
  public static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absentOrHidden) {
      // On Unix, ".." after a link leads elsewhere than it seems to.
      return isUnix(path) ? path.toAbsolutePath() : path.toAbsolutePath().normalize();
    }
  }

  public static boolean isUnix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("unix");
  }
}
