package dev.dredge.app.cli;

import dev.dredge.analyzer.html.HtmlReport;
import dev.dredge.analyzer.index.IndexPlace;
import dev.dredge.analyzer.report.InboxCsv;
import dev.dredge.analyzer.report.InboxJson;
import dev.dredge.analyzer.report.InboxText;
import dev.dredge.analyzer.triage.Filter;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.SkippedFiles;
import dev.dredge.analyzer.triage.Triage;
import dev.dredge.app.settings.UserFolders;
import dev.dredge.format.io.AtomicFile;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.read.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dredge triage}. */
@Command(name = "triage", description = "Groups many crashes by signature.")
final class TriageCommand implements Callable<Integer> {
  /** So few files that hold no crash are all named, where nothing else was found. */
  private static final int FEW = 10;

  private final Terminal terminal;
  private final UserFolders folders;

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
      paramLabel = "FILE",
      description =
          "Write the report there in place of the text: as CSV for Excel if the name ends in .csv, and else as HTML.")
  private @Nullable Path output;

  @Option(names = "--no-cache", description = "Read every file, and leave the index alone.")
  private boolean noCache;

  @Option(names = "--list-skipped", description = "Name every skipped file and every copy.")
  private boolean listSkipped;

  @Mixin private final FilterOptions filters = new FilterOptions();
  @Mixin private final NotesOption notes;
  @Mixin private final Masking masking = new Masking();
  @Mixin private final Inputs inputs = new Inputs();

  TriageCommand(Terminal terminal, UserFolders folders) {
    this.terminal = terminal;
    this.folders = folders;
    notes = new NotesOption(folders);
  }

  @Override
  public Integer call() throws Exit, IOException {
    if (json && csv) {
      throw inputs.wrong("--json and --csv exclude each other");
    }
    Output.keepApart(output, json || csv, inputs);
    Filter filter = filters.filter(inputs);
    Inbox inbox = read().with(notes.read()).where(filter, new Progress());
    boolean empty = inbox.unfilteredCount() == 0;
    boolean text = !json && !csv && output == null && !empty;
    inbox.warnings().forEach(terminal::error);
    if (!text) {
      tellOf(inbox.skippedFiles(), empty);
    }
    if (output != null && !empty) {
      List<Path> read = Stream.concat(paths.stream(), Stream.of(notes.file().path())).toList();
      Output.write(
          output,
          read,
          inbox.sources(),
          terminal,
          output.toString().toLowerCase(Locale.ROOT).endsWith(".csv")
              ? out -> InboxCsv.writeForExcel(inbox, masking.ofOthers(), out)
              : AtomicFile.text(HtmlReport.of(inbox, masking.ofHtml())));
    }
    if (json) {
      InboxJson.write(inbox, masking.ofOthers(), terminal.out());
    } else if (csv) {
      InboxCsv.write(inbox, masking.ofOthers(), terminal.out());
    } else if (text) {
      terminal.print(InboxText.of(inbox, listSkipped, masking.ofOthers()));
    }
    return Exit.status(inbox.unfilteredCount(), inbox.skipped());
  }

  private Inbox read() {
    ReadOptions options = inputs.options();
    IndexPlace index =
        noCache ? null : new IndexPlace(folders.cache(), Version::build, 1, terminal::error);
    try (Triage triage = new Triage(paths, () -> options, index)) {
      return triage.scan(new Progress());
    }
  }

  /** Says on standard error what the text report would. JSON has them all. */
  private void tellOf(SkippedFiles skipped, boolean nothingElse) {
    boolean all = listSkipped || (nothingElse && !json && skipped.all().size() <= FEW);
    terminal.skipped(all ? skipped.all() : skipped.unread());
    if (!all && !json && skipped.all().size() > skipped.unread().size()) {
      terminal.error("skipped " + InboxText.summary(skipped, false));
    }
  }
}
