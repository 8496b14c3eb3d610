package dev.dredge.format.io;

/** Which operating system Dredge runs on. */
public final class Systems {
  private Systems() {}

  public static boolean isWindows() {
    return System.getProperty("os.name").startsWith("Windows");
  }

  public static boolean isMac() {
    return System.getProperty("os.name").startsWith("Mac");
  }
}
