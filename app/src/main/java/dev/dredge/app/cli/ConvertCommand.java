package dev.dredge.app.cli;

import dev.dredge.format.snapshot.SnapshotWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dredge convert}. */
@Command(
    name = "convert",
    description = "Saves a crash as a snapshot, which holds all that was read.")
final class ConvertCommand implements Callable<Integer> {
  static final String CRASH = "Which crash to take, from 1, where the path holds several.";

  private final Terminal terminal;

  @Parameters(paramLabel = "PATH", description = AnalyzeCommand.PATH)
  private Path path = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE.dred",
      description =
          "The file to write; - for standard output. With .gz at the end, it is compressed.")
  private Path output = Path.of("");

  @Option(names = "--crash", paramLabel = "N", description = CRASH)
  private @Nullable Integer number;

  @Mixin private final Masking masking = new Masking();
  @Mixin private final Inputs inputs = new Inputs();

  ConvertCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws Exit {
    Choice choice = new Choice(path, inputs.options(), terminal);
    Output.write(
        output,
        List.of(path),
        choice.sources(),
        terminal,
        SnapshotWriter.forFile(choice.pick(number), masking.ofOthers(), output));
    return Exit.ANALYSED;
  }
}
