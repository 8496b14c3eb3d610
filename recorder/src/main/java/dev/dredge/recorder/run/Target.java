package dev.dredge.recorder.run;

import dev.dredge.format.playbook.LaunchRules;
import dev.dredge.recorder.game.Game;
import dev.dredge.recorder.game.Recognition;
import dev.dredge.recorder.host.Host;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The game in a command, which may start with Steam's wrappers, Proton, Wine or a debugger.
 *
 * @param position of its word in the command
 * @param runners those of the words before it that have a playbook
 */
record Target(int position, Path file, Game game, List<LaunchRules> runners) {
  /** Takes the file that the first word names. */
  static Target of(List<String> command, Path first, Host host) {
    Recognition recognition = new Recognition(host);
    List<LaunchRules> runners = new ArrayList<>();
    Target best = null;
    for (int i = 0; i < command.size(); i++) {
      List<LaunchRules> named = recognition.runners(command.get(i));
      Path file = i == 0 ? first : host.path(command.get(i));
      if (file != null && named.isEmpty() && (i == 0 || isProgram(file))) {
        Game game = recognition.ofProgram(file, command.subList(i + 1, command.size()));
        boolean followsWrapper = i > 0 && command.get(i - 1).equals("--");
        Target candidate = new Target(i, file, game, List.copyOf(runners));
        if (game.engine() != null || candidate.isForWindows()) {
          return candidate;
        }
        best = best == null || followsWrapper ? candidate : best;
      }
      runners.addAll(named);
    }
    return best != null && runners.isEmpty()
        ? best
        : new Target(
            best == null ? 0 : best.position,
            first,
            recognition.ofProgram(first, List.of()),
            runners);
  }

  boolean isForWindows() {
    return isExe(file);
  }

  /** Those whose flags and variables it gets. */
  List<LaunchRules> producers() {
    List<LaunchRules> all = new ArrayList<>(runners);
    if (game.engine() != null) {
      all.add(game.engine());
    }
    return all;
  }

  private static boolean isProgram(Path file) {
    return Files.isRegularFile(file) && (Files.isExecutable(file) || isExe(file));
  }

  private static boolean isExe(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".exe");
  }
}
