package dev.dredge.app.windows;

import dev.dredge.format.io.Systems;

/** Whether Windows runs Dredge as an administrator. */
public final class Elevation {
  private Elevation() {}

  public static boolean isOn() {
    try {
      return Systems.isWindows() && Win32.isAdministrator();
    } catch (LinkageError noJna) {
      return false;
    }
  }
}
