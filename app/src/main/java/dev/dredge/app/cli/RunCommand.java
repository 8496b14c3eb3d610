package dev.dredge.app.cli;

import dev.dredge.analyzer.Analysis;
import dev.dredge.app.settings.Overrides;
import dev.dredge.app.settings.UserFolders;
import dev.dredge.format.model.Crash;
import dev.dredge.readers.Intake;
import dev.dredge.readers.find.Skipped;
import dev.dredge.readers.read.ReadOptions;
import dev.dredge.recorder.host.Host;
import dev.dredge.recorder.run.Recording;
import dev.dredge.recorder.run.Request;
import dev.dredge.recorder.run.SetUp;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dredge run}. */
@Command(
    name = "run",
    customSynopsis = {"dredge run [OPTION...] -- PROGRAM [ARG...]", "       dredge run --check"},
    description = "Runs a program, and reports if its GPU crashes or hangs.",
    footer = {
      "",
      "In Steam's launch options: dredge run -- %%command%%",
      "Never use it on a game that has anti-cheat, which may take the recorder for a cheat.",
      "Exit status: the program's; 4 if that is 0 and the GPU failed; 127 if it could not start."
    })
final class RunCommand implements Callable<Integer> {
  private static final double LONGEST_PATIENCE = Duration.ofDays(365).toSeconds();

  private final Terminal terminal;
  private final UserFolders folders;
  private final Host host;
  private final Cli.Window window;

  @Parameters(paramLabel = "PROGRAM", description = "The program, and its arguments.")
  private List<String> command = List.of();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the recording (default: a new one beside the settings).")
  private @Nullable Path out;

  @Option(names = "--validate", description = "Add the validation or debug layers. That is slow.")
  private boolean validate;

  @Option(
      names = "--hang-after",
      paramLabel = "SECONDS",
      description = "Save a hang when the GPU makes no progress for so long (default: 10).")
  private double hangAfter = (double) Request.USUAL_PATIENCE.toSeconds();

  @Option(names = "--json", description = "Print JSON. The program's output goes only to its log.")
  private boolean json;

  @Option(names = "--check", description = "Try the recorder, and say what it can record here.")
  private boolean check;

  @Mixin private final AudienceOption reader = new AudienceOption();
  @Mixin private final Masking masking = new Masking();
  @Mixin private final Inputs inputs = new Inputs();

  RunCommand(Terminal terminal, UserFolders folders, Host host, Cli.Window window) {
    this.terminal = terminal;
    this.folders = folders;
    this.host = host;
    this.window = window;
  }

  @Override
  public Integer call() throws IOException, InterruptedException, Exit {
    if (check == !command.isEmpty()) {
      throw inputs.wrong(
          check ? "--check takes no program" : "name the program, as in: dredge run -- ./game");
    } else if (!(hangAfter >= 0.1 && hangAfter <= LONGEST_PATIENCE)) {
      throw inputs.wrong("--hang-after takes a number of seconds, from 0.1 on");
    }
    return check ? checkSetUp() : record(inputs.options());
  }

  private int checkSetUp() throws IOException {
    SetUp setUp = SetUp.check(host, terminal::error);
    terminal.printLines(setUp.lines());
    return setUp.records() ? Exit.ANALYSED : Exit.NO_EVIDENCE;
  }

  @SuppressWarnings("try") // The signals are only held.
  private int record(ReadOptions options) throws IOException, InterruptedException, Exit {
    Recording recording = start();
    int status;
    try (Signals signals = new Signals(recording, terminal)) {
      status = recording.finish();
    }
    List<Path> folder = List.of(recording.folder());
    AnalyzeCommand.Printed printed =
        AnalyzeCommand.print(
            folder, options, reader.audience(), json, masking.ofOthers(), terminal);
    terminal.skipped(printed.skipped().stream().filter(Skipped::failed).toList());
    terminal.error(
        (status == 0 ? "" : "the program ended with status " + status + "; ")
            + (printed.hasFailure() ? "" : "found no GPU failure; ")
            + "the recording is in "
            + recording.folder());
    // Steam gives a game no terminal.
    if (printed.hasFailure() && !json && !host.variable("SteamGameId").isEmpty()) {
      window.show(folder, options, new Overrides(null, reader.audience()));
    }
    return status == 0 && printed.hasFailure() ? Exit.GPU_FAILED : status;
  }

  private Recording start() throws Exit {
    Request request =
        new Request(
            command,
            out,
            folders.recordings(),
            validate,
            Duration.ofMillis((long) (hangAfter * 1000)));
    OutputStream nowhere = OutputStream.nullOutputStream();
    try {
      return new Recording(
          request,
          host,
          json ? nowhere : terminal.out(),
          json ? nowhere : terminal.err(),
          new Teller());
    } catch (IOException failure) {
      terminal.error(String.valueOf(failure.getMessage()));
      throw new Exit(Exit.NOT_STARTED);
    }
  }

  private final class Teller implements Recording.Listener {
    @Override
    public void say(String line) {
      terminal.error(line);
    }

    @Override
    public void saved(Path snapshot) {
      for (Crash crash : Intake.read(snapshot).crashes()) {
        terminal.error(
            "saved: "
                + Analysis.of(crash).headline()
                + ". The report follows when the program ends; Ctrl+C ends it.");
      }
    }
  }
}
