package dev.dredge.app.cli;

import dev.dredge.app.settings.Overrides;
import dev.dredge.format.privacy.Privacy;
import dev.dredge.readers.read.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dredge [PATH...]}: the window, or the text report where there can be none. */
@Command(
    name = "dredge",
    customSynopsis = {"dredge [PATH...]", "       dredge COMMAND [--help]"},
    description = {
      "",
      "Shows where a GPU crash stopped each queue, which memory faulted and the likely bug.",
      "With no command, opens the window.",
      ""
    },
    commandListHeading = "%nCommands:%n",
    footer = {
      "",
      "Exit status: 0 analysed, 1 no GPU evidence, 2 wrong usage, 3 unreadable or refused."
    })
final class OpenCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final Cli.Window window;

  @Parameters(paramLabel = "PATH", description = AnalyzeCommand.PATH)
  private List<Path> paths = List.of();

  @Option(
      names = {"-V", "--version"},
      description = "Show the version.")
  private boolean version;

  @Option(
      names = "--notes",
      paramLabel = "FILE",
      description = "The file of notes (default: the one last chosen in the window).")
  private @Nullable Path notes;

  @Mixin private final AudienceOption reader = new AudienceOption();
  @Mixin private final Inputs inputs = new Inputs();

  OpenCommand(Terminal terminal, Cli.Window window) {
    this.terminal = terminal;
    this.window = window;
  }

  @Override
  public Integer call() throws IOException {
    if (version) {
      terminal.print("dredge " + Version.current() + "\n");
      return Exit.ANALYSED;
    }
    ReadOptions options = inputs.options();
    String problem = window.show(paths, options, new Overrides(notes, reader.audience()));
    if (problem == null) {
      return Exit.ANALYSED;
    } else if (paths.isEmpty()) {
      terminal.error(
          "cannot open the window: " + problem + ". Give a PATH to get its text report.");
      terminal.note("Try 'dredge --help'.");
      return Exit.USAGE;
    }
    terminal.error("cannot open the window: " + problem + ". Here is the text report instead.");
    return AnalyzeCommand.analyze(
        paths, options, reader.audience(), false, Privacy.SHOW_ALL, terminal);
  }
}
