package dev.dredge.app.settings;

import java.nio.file.Path;
import java.util.Map;

/** Where Dredge keeps a user's settings and notes, and where its cache. */
public record UserFolders(Path config, Path cache) {
  public static UserFolders ofThisUser() {
    return of(System.getProperty("os.name"), System.getProperty("user.home"), System.getenv());
  }

  /** Where each operating system expects them, unless the environment says otherwise. */
  static UserFolders of(String os, String home, Map<String, String> environment) {
    UserFolders usual;
    if (os.startsWith("Mac")) {
      usual =
          new UserFolders(
              Path.of(home, "Library", "Application Support", "Dredge"),
              Path.of(home, "Library", "Caches", "Dredge"));
    } else if (os.startsWith("Windows")) {
      usual =
          new UserFolders(
              given(environment, "APPDATA", Path.of(home, "AppData", "Roaming")).resolve("Dredge"),
              given(environment, "LOCALAPPDATA", Path.of(home, "AppData", "Local"))
                  .resolve("Dredge")
                  .resolve("Cache"));
    } else {
      usual =
          new UserFolders(
              given(environment, "XDG_CONFIG_HOME", Path.of(home, ".config")).resolve("dredge"),
              given(environment, "XDG_CACHE_HOME", Path.of(home, ".cache")).resolve("dredge"));
    }
    return new UserFolders(
        given(environment, "DREDGE_CONFIG_DIR", usual.config),
        given(environment, "DREDGE_CACHE_DIR", usual.cache));
  }

  public Path settings() {
    return config.resolve("settings.properties");
  }

  /** Where a recording goes if the user names no folder. */
  public Path recordings() {
    return config.resolve("recordings");
  }

  /** The notes of a user who has named no other file. */
  public Path notes() {
    return config.resolve("notes.json");
  }

  private static Path given(Map<String, String> environment, String name, Path otherwise) {
    String folder = environment.getOrDefault(name, "");
    // The Windows script may have had to leave the user's folder.
    return folder.isEmpty()
        ? otherwise
        : Path.of(environment.getOrDefault("DREDGE_LEFT_FOLDER", "")).resolve(folder);
  }
}
