package dev.dredge.app.settings;

import java.nio.file.Path;
import java.util.Map;

/** Where each operating system expects a program's settings. */
public final class SettingsLocation {
  private static final String FILE = "settings.properties";

  private SettingsLocation() {}

  public static Path ofThisUser() {
    return of(System.getProperty("os.name"), System.getProperty("user.home"), System.getenv());
  }

  static Path of(String os, String home, Map<String, String> environment) {
    String chosen = environment.getOrDefault("DREDGE_CONFIG_DIR", "");
    if (!chosen.isEmpty()) {
      return Path.of(chosen, FILE);
    } else if (os.startsWith("Mac")) {
      return Path.of(home, "Library", "Application Support", "Dredge", FILE);
    } else if (os.startsWith("Windows")) {
      String data = environment.getOrDefault("APPDATA", "");
      return (data.isEmpty() ? Path.of(home, "AppData", "Roaming") : Path.of(data))
          .resolve("Dredge")
          .resolve(FILE);
    }
    String config = environment.getOrDefault("XDG_CONFIG_HOME", "");
    return (config.isEmpty() ? Path.of(home, ".config") : Path.of(config))
        .resolve("dredge")
        .resolve(FILE);
  }
}
