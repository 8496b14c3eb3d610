package dev.dredge.recorder.game;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dredge.recorder.host.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Steam's libraries on this machine, and the games that their manifests list. */
record Steam(Host host) {
  record App(String id, String name, Path folder) {}

  private static final List<String> IN_HOME =
      List.of(
          ".steam/steam",
          ".local/share/Steam",
          ".var/app/com.valvesoftware.Steam/.local/share/Steam",
          "Library/Application Support/Steam");

  /** By its name, its folder's name or its number. */
  @Nullable App called(String name) {
    return libraries().stream()
        .flatMap(library -> apps(library).stream())
        .filter(
            app ->
                app.id().equals(name)
                    || PathPattern.areOneName(app.name(), name)
                    || PathPattern.areOneName(String.valueOf(app.folder().getFileName()), name))
        .findFirst()
        .orElse(null);
  }

  /** The number of the game whose folder holds this one. */
  @Nullable String appAround(Path folder) {
    Path library = libraryAround(folder);
    return (library == null ? List.<App>of() : apps(library))
        .stream()
            .filter(app -> folder.startsWith(app.folder()))
            .map(App::id)
            .findFirst()
            .orElse(null);
  }

  /** Proton's prefixes that may hold a game's files: its own, or with no number known, all. */
  List<Path> prefixes(Game game) {
    Set<Path> libraries = libraries();
    Path own = game.folder() == null ? null : libraryAround(game.folder());
    libraries.addAll(own == null ? List.of() : List.of(own));
    PathPattern pattern =
        new PathPattern(game.appId() == null ? Map.of() : Map.of("id", List.of(game.appId())));
    List<Path> prefixes = new ArrayList<>();
    host.folders(host.variable("STEAM_COMPAT_DATA_PATH"))
        .forEach(folder -> prefixes.add(folder.resolve("pfx")));
    for (Path library : libraries) {
      pattern.under(library, "compatdata/{id}/pfx").forEach(match -> prefixes.add(match.path()));
    }
    return prefixes;
  }

  private static @Nullable Path libraryAround(Path folder) {
    Path library = folder;
    while (library != null && !"steamapps".equalsIgnoreCase("" + library.getFileName())) {
      library = library.getParent();
    }
    return library;
  }

  /** The folders called steamapps. */
  private Set<Path> libraries() {
    List<Path> installs = new ArrayList<>(IN_HOME.stream().map(host.home()::resolve).toList());
    host.folders(host.variable("ProgramFiles(x86)"))
        .forEach(folder -> installs.add(folder.resolve("Steam")));
    Set<Path> libraries = new LinkedHashSet<>();
    for (Path install : installs) {
      libraries.add(install.resolve("steamapps"));
      for (String other : values(install.resolve("steamapps/libraryfolders.vdf"), "path")) {
        Path folder = host.path(other.replace("\\\\", "\\"));
        libraries.addAll(folder == null ? List.of() : List.of(folder.resolve("steamapps")));
      }
    }
    return libraries;
  }

  private List<App> apps(Path library) {
    List<App> apps = new ArrayList<>();
    for (PathPattern.Match manifest : PathPattern.ANY.under(library, "appmanifest_{game}.acf")) {
      List<String> names = values(manifest.path(), "name");
      for (String name : values(manifest.path(), "installdir")) {
        Path folder = host.in(library.resolve("common")).path(name);
        if (folder != null) {
          apps.add(
              new App(
                  String.valueOf(manifest.game()), names.isEmpty() ? name : names.get(0), folder));
        }
      }
    }
    return apps;
  }

  /** Valve's files have a quoted key and a quoted value on a line. */
  private static List<String> values(Path file, String key) {
    try {
      return Pattern.compile("(?i)\"" + key + "\"[ \\t]+\"([^\"]+)\"")
          .matcher(new String(Files.readAllBytes(file), UTF_8))
          .results()
          .map(result -> result.group(1))
          .toList();
    } catch (IOException absent) {
      return List.of();
    }
  }
}
