package dev.dredge.app.settings;

import dev.dredge.app.windows.Elevation;
import dev.dredge.format.io.Systems;
import dev.dredge.recorder.host.Host;

/** The machine on which programs are recorded and crashes collected. */
public final class ThisMachine {
  private ThisMachine() {}

  public static Host host() {
    return Host.current(Systems.isWindows() && Elevation.isOn());
  }
}
