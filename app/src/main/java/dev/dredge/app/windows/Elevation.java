package dev.dredge.app.windows;

/** Whether Windows runs Dredge as an administrator. */
public final class Elevation {
  private Elevation() {}

  public static boolean isOn() {
    try {
      return Win32.isAdministrator();
    } catch (LinkageError noJna) {
      return false;
    }
  }
}
