package dev.dredge.app.cli;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.html.HtmlReport;
import dev.dredge.format.io.AtomicFile;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dredge report}. */
@Command(name = "report", description = "Writes a crash's report as one self-contained HTML file.")
final class ReportCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "PATH", description = AnalyzeCommand.PATH)
  private Path path = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE.html",
      description = "The file to write; - for standard output.")
  private Path output = Path.of("");

  @Option(names = "--crash", paramLabel = "N", description = ConvertCommand.CRASH)
  private @Nullable Integer number;

  @Mixin private final AudienceOption reader = new AudienceOption();
  @Mixin private final Masking masking = new Masking();
  @Mixin private final Inputs inputs = new Inputs();

  ReportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws Exit {
    Choice choice = new Choice(path, inputs.options(), terminal);
    Analysis analysis = choice.analysis(choice.pick(number));
    String html =
        Attempt.on(
            analysis.crash().name(),
            terminal,
            () -> HtmlReport.of(analysis.readBy(reader.audience()), masking.ofHtml()));
    Output.write(output, List.of(path), choice.sources(), terminal, AtomicFile.text(html));
    return Exit.ANALYSED;
  }
}
