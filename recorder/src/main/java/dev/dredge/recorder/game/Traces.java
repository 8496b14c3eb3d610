package dev.dredge.recorder.game;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.playbook.LaunchRules;
import dev.dredge.format.playbook.Playbooks;
import dev.dredge.recorder.host.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Looks for a game's traces in the places that the playbooks name, the newest first. */
public final class Traces {
  private final Host host;
  private final Game game;
  private final Map<String, List<Path>> roots = new HashMap<>();
  private final PathPattern pattern;

  public Traces(Host host, Game game) {
    this.host = host;
    this.game = game;
    Map<String, List<String>> values = new HashMap<>();
    values.put("appId", game.appId() == null ? List.of() : List.of(game.appId()));
    if (!game.names().isEmpty()) {
      values.put("game", game.names());
    }
    if (!game.companies().isEmpty()) {
      values.put("company", game.companies());
    }
    pattern = new PathPattern(values);
    findRoots();
  }

  /** Those of all games whose engines keep a folder in their name. */
  public static List<Trace> ofAllGames(Host host) {
    return new Traces(host, new Game(List.of(), List.of(), null, null, null))
        .find(rules -> rules.signs().files().isEmpty() ? List.of() : rules.places().ofGame());
  }

  public List<Trace> ofGame() {
    return find(rules -> rules.places().ofGame());
  }

  /** Those whose names do not show whose they are. */
  public List<Trace> ofAnyProgram() {
    return find(rules -> rules.places().duringRun());
  }

  public List<Trace> ofSystem() {
    return find(rules -> rules.places().ofSystem());
  }

  /** Every system's places are tried, since Windows' lie on Linux too. */
  private void findRoots() {
    Path home = host.home();
    add("home", home);
    add("workingFolder", host.workingFolder());
    add("protonLogs", host.folder("PROTON_LOG_DIR", home));
    add("config", host.folder("XDG_CONFIG_HOME", home.resolve(".config")));
    add("data", host.folder("XDG_DATA_HOME", home.resolve(".local/share")));
    add("library", home.resolve("Library"));
    if (game.folder() != null) {
      add("folder", game.folder());
    }
    Map.of("LOCALAPPDATA", "localAppData", "APPDATA", "appData", "ProgramData", "programData")
        .forEach(
            (name, root) -> host.folders(host.variable(name)).forEach(each -> add(root, each)));
    host.folders(host.variable("TMP")).forEach(folder -> add("temp", folder));
    addProfile(home);
    List<Path> prefixes = new ArrayList<>(new Steam(host).prefixes(game));
    prefixes.add(host.folder("WINEPREFIX", home.resolve(".wine")));
    for (Path prefix : prefixes) {
      PathPattern.children(prefix.resolve("drive_c/users")).forEach(this::addProfile);
    }
  }

  private void addProfile(Path user) {
    add("localAppData", user.resolve("AppData/Local"));
    add("localLow", user.resolve("AppData/LocalLow"));
    add("appData", user.resolve("AppData/Roaming"));
    add("temp", user.resolve("AppData/Local/Temp"));
    add("temp", user.resolve("Temp"));
  }

  private void add(String root, Path folder) {
    roots.computeIfAbsent("{" + root + "}", unused -> new ArrayList<>()).add(folder);
  }

  private List<Trace> find(Function<LaunchRules, List<String>> places) {
    List<Trace> found = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (LaunchRules rules : Playbooks.launchRules()) {
      boolean isOtherEngine =
          game.engine() != null
              && !rules.signs().files().isEmpty()
              && !rules.name().equals(game.engine().name());
      for (String place : isOtherEngine ? List.<String>of() : places.apply(rules)) {
        String[] parts = place.split("/", 2);
        for (Path root : roots.getOrDefault(parts[0], List.of())) {
          for (PathPattern.Match match : pattern.under(root, parts[1])) {
            String name = requireNonNullElse(match.game(), "");
            if (Recognition.isGame(rules.signs(), name)) {
              addTrace(match.path(), place, name, seen, found);
            }
          }
        }
      }
    }
    found.sort(Comparator.comparing(Trace::written).reversed());
    return found;
  }

  /** A link could lead to any file of the user's, so none is taken. */
  private static void addTrace(
      Path path, String place, String name, Set<Path> seen, List<Trace> found) {
    try {
      boolean isFolder = place.endsWith("/") && Files.isDirectory(path, NOFOLLOW_LINKS);
      List<Path> files =
          (isFolder
                  ? PathPattern.children(path)
                  : place.endsWith("/") ? List.<Path>of() : List.of(path))
              .stream().filter(file -> Files.isRegularFile(file, NOFOLLOW_LINKS)).toList();
      Instant written = Instant.MIN;
      for (Path file : files) {
        Instant modified = Files.getLastModifiedTime(file).toInstant();
        written = modified.isAfter(written) ? modified : written;
      }
      if (!files.isEmpty() && seen.add(path.toRealPath())) {
        found.add(new Trace(path, files, written, place, name));
      }
    } catch (IOException gone) {
      // It was removed meanwhile, or belongs to another user.
    }
  }
}
