package dev.dredge.app.cli;

import dev.dredge.analyzer.html.HtmlReport;
import dev.dredge.analyzer.report.InboxCsv;
import dev.dredge.analyzer.report.InboxJson;
import dev.dredge.analyzer.report.InboxText;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.Triage;
import dev.dredge.format.input.Progress;
import dev.dredge.format.io.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dredge triage}. */
@Command(name = "triage", description = "Groups many crashes by signature.")
final class TriageCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "Folders, archives or files of crashes.")
  private List<Path> paths = List.of();

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(names = "--csv", description = "Print CSV, with a row for each crash.")
  private boolean csv;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE.html",
      description = DiffCommand.HTML)
  private @Nullable Path output;

  @Mixin private final Masking masking = new Masking();
  @Mixin private final Inputs inputs = new Inputs();

  TriageCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws Exit, IOException {
    if (json && csv) {
      throw inputs.wrong("--json and --csv exclude each other");
    }
    Inbox inbox;
    try (Triage triage = new Triage(paths, inputs.options())) {
      inbox = triage.scan(new Progress());
    }
    boolean empty = inbox.crashCount() == 0;
    boolean text = !json && !csv && output == null && !empty;
    if (!text) {
      terminal.skipped(inbox.skipped().stream().filter(file -> file.failed() || !json).toList());
    }
    if (output != null && !empty) {
      Output.write(
          output,
          paths,
          inbox.sources(),
          terminal,
          AtomicFile.text(HtmlReport.of(inbox, masking.privacy())));
    }
    if (json) {
      InboxJson.write(inbox, terminal.out());
    } else if (csv) {
      terminal.print(InboxCsv.of(inbox));
    } else if (text) {
      terminal.print(InboxText.of(inbox));
    }
    return Exit.status(inbox.crashCount(), inbox.skipped());
  }
}
