package dev.dredge.recorder.game;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.playbook.LaunchRules;
import dev.dredge.format.playbook.Playbooks;
import dev.dredge.recorder.host.Host;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a game's engine and names from the files around it. */
public final class Recognition {
  private static final int MOST_BYTES = 1 << 20;

  private final Host host;
  private final List<LaunchRules> rules = Playbooks.launchRules();

  public Recognition(Host host) {
    this.host = host;
  }

  /** The producers, such as Proton, that this word of a command names and that start a program. */
  public List<LaunchRules> runners(String word) {
    String name = word.substring(word.lastIndexOf('/') + 1);
    return rules.stream().filter(each -> each.runsOthers() && isProgramOf(each, name)).toList();
  }

  /** The game of an executable, with the arguments that follow it. */
  public Game ofProgram(Path program, List<String> arguments) {
    Path file = real(program);
    String stem = stemOf(file);
    Path beside = requireNonNullElse(file.getParent(), file);
    Game game = new Game(List.of(stem), List.of(), null, beside, null);
    for (LaunchRules engine : rules) {
      LaunchRules.Signs signs = engine.signs();
      Path above = folderAbove(beside, signs.liesIn());
      PathPattern pattern = new PathPattern(Map.of("stem", List.of(stem)));
      boolean isTool = isProgramOf(engine, stem);
      if (game.engine() == null
          && !engine.runsOthers()
          && (isTool || above != null || hasSign(signs, beside, pattern) || endsAs(signs, file))) {
        Path project = project(signs, arguments, isTool);
        Path folder = project != null ? project : requireNonNullElse(above, beside);
        List<String> known = new ArrayList<>();
        if (folder.equals(above) || project != null) {
          known.add(String.valueOf(folder.getFileName()));
        }
        known.add(stem);
        game = named(engine, folder, pattern, known);
      }
    }
    String appId = host.variable("SteamAppId");
    return game.onSteamAs(appId.matches("[1-9]\\d*") ? appId : new Steam(host).appAround(beside));
  }

  /** The game that is installed in a folder, or whose project that is. */
  public Game ofFolder(Path given) {
    Path folder = real(given);
    List<String> known = new ArrayList<>(List.of(String.valueOf(folder.getFileName())));
    PathPattern pattern = PathPattern.ANY;
    Game game = null;
    for (LaunchRules engine : rules) {
      if (game == null
          && (hasSign(engine.signs(), folder, pattern)
              || !namesIn(engine.signs(), folder, pattern).isEmpty())) {
        game = named(engine, folder, pattern, known);
      }
    }
    if (game == null) {
      pattern.under(folder, "{game}.exe").forEach(program -> known.add(stemOf(program.path())));
      game = new Game(known, List.of(), null, folder, null);
    }
    return game.onSteamAs(new Steam(host).appAround(folder));
  }

  /** The game of this name, with its folder if Steam has installed it. */
  public Game ofName(String name) {
    Steam.App app = new Steam(host).called(name);
    if (app == null) {
      return new Game(List.of(name), List.of(), null, null, null);
    }
    Game installed = ofFolder(app.folder());
    List<String> names = new ArrayList<>(List.of(app.name()));
    names.addAll(installed.names());
    return new Game(names, installed.companies(), installed.engine(), app.folder(), app.id());
  }

  private static Game named(
      LaunchRules engine, Path folder, PathPattern pattern, List<String> known) {
    List<String> names = new ArrayList<>();
    List<String> companies = new ArrayList<>();
    for (LaunchRules.NameInFile place : engine.signs().namedIn()) {
      for (PathPattern.Match file : pattern.under(folder, place.file())) {
        Matcher found = Pattern.compile(place.match()).matcher(start(file.path()));
        if (found.find()) {
          names.add(found.group("game").strip());
          if (place.match().contains("<company>")) {
            companies.add(found.group("company").strip());
          }
        }
      }
    }
    // A name that the game itself states is the only one, and a file's name only a guess.
    if (names.isEmpty()) {
      names.addAll(namesIn(engine.signs(), folder, pattern));
      known.stream().filter(name -> isGame(engine.signs(), name)).forEach(names::add);
    }
    names.addAll(names.isEmpty() || !companies.isEmpty() ? known : List.of());
    return new Game(names.stream().distinct().toList(), companies, engine, folder, null);
  }

  private static List<String> namesIn(LaunchRules.Signs signs, Path folder, PathPattern pattern) {
    return signs.names().stream()
        .flatMap(path -> pattern.under(folder, path).stream())
        .map(match -> String.valueOf(match.game()))
        .filter(name -> isGame(signs, name))
        .toList();
  }

  static boolean isGame(LaunchRules.Signs signs, String name) {
    return signs.notGames().stream().noneMatch(other -> PathPattern.areOneName(name, other));
  }

  private static boolean isProgramOf(LaunchRules rules, String name) {
    return rules.signs().programs().stream()
        .anyMatch(program -> PathPattern.ANY.fits(program, name));
  }

  private static boolean hasSign(LaunchRules.Signs signs, Path folder, PathPattern pattern) {
    return signs.files().stream().anyMatch(path -> !pattern.under(folder, path).isEmpty());
  }

  private static @Nullable Path folderAbove(Path folder, @Nullable String liesIn) {
    Path parent = folder.getParent();
    return parent != null && String.valueOf(parent.getFileName()).equalsIgnoreCase(liesIn)
        ? parent.getParent()
        : null;
  }

  /** The folder of a project that an argument names. An editor also takes the one that it is in. */
  private @Nullable Path project(LaunchRules.Signs signs, List<String> arguments, boolean isTool) {
    String name = signs.projectFile();
    List<String> words = new ArrayList<>(arguments);
    words.addAll(isTool ? List.of(".") : List.of());
    PathPattern pattern = PathPattern.ANY;
    for (String word : words) {
      Path path = word.isEmpty() ? null : host.path(word);
      if (name != null && path != null && !pattern.under(path, name).isEmpty()) {
        return path;
      } else if (name != null && path != null && pattern.fits(name, "" + path.getFileName())) {
        return path.getParent();
      }
    }
    return null;
  }

  private static boolean endsAs(LaunchRules.Signs signs, Path file) {
    if (signs.endsWith() == null) {
      return false;
    }
    byte[] wanted = signs.endsWith().getBytes(US_ASCII);
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(Math.max(0, Files.size(file) - wanted.length));
      return Arrays.equals(in.readNBytes(wanted.length), wanted);
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static String start(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MOST_BYTES), UTF_8);
    } catch (IOException unreadable) {
      return "";
    }
  }

  private static String stemOf(Path file) {
    return String.valueOf(file.getFileName())
        .replaceFirst("(?i)(?<=.)\\.(?:exe|sh|bat|cmd|bin|x86_64|x86|arm64|AppImage)$", "");
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      return path.toAbsolutePath().normalize();
    }
  }
}
