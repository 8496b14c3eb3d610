package dev.dredge.app.cli;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.advice.Step;
import dev.dredge.analyzer.report.JsonReport;
import dev.dredge.analyzer.report.TextReport;
import dev.dredge.format.model.Crash;
import dev.dredge.format.playbook.Audience;
import dev.dredge.format.privacy.Privacy;
import dev.dredge.readers.Intake;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.find.Skipped;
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

/** {@code dredge analyze}. Crashes are reported as they are read, so only one is in memory. */
@Command(name = "analyze", description = "Reports on each crash at the paths.")
final class AnalyzeCommand implements Callable<Integer> {
  static final String PATH =
      "A log, dump, report, snapshot, crash folder, archive or mail; - for standard input.";

  private final Terminal terminal;

  @Parameters(paramLabel = "PATH", arity = "1..*", description = PATH)
  private List<Path> paths = List.of();

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private final AudienceOption reader = new AudienceOption();
  @Mixin private final Masking masking = new Masking();
  @Mixin private final Inputs inputs = new Inputs();

  AnalyzeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    return analyze(paths, inputs.options(), reader.audience(), json, masking.ofOthers(), terminal);
  }

  static int analyze(
      List<Path> paths,
      ReadOptions options,
      @Nullable Audience reader,
      boolean json,
      Privacy privacy,
      Terminal terminal)
      throws IOException {
    Printed printed = print(paths, options, reader, json, privacy, terminal);
    List<Skipped> skipped = printed.skipped();
    terminal.skipped(json ? skipped.stream().filter(Skipped::failed).toList() : skipped);
    return Exit.status(printed.crashes(), skipped);
  }

  /** What a report held, and what it left out. */
  record Printed(long crashes, boolean hasFailure, List<Skipped> skipped) {}

  static Printed print(
      List<Path> paths,
      ReadOptions options,
      @Nullable Audience reader,
      boolean json,
      Privacy privacy,
      Terminal terminal)
      throws IOException {
    Progress progress = new Progress();
    try (Intake intake = new Intake();
        JsonReport report = json ? new JsonReport(privacy, terminal.out()) : null) {
      Printer printer = new Printer(options, reader, report, privacy, terminal);
      List<Skipped> skipped =
          intake.find(paths, options, progress).readEach(options, progress, printer);
      if (report != null) {
        report.finish(skipped);
      }
      return new Printed(printer.crashes, printer.hasFailure, skipped);
    }
  }

  /** Prints each crash into the JSON report or, with none, as text. */
  private static final class Printer implements Intake.Recipient {
    private final ReadOptions options;
    private final @Nullable Audience reader;
    private final @Nullable JsonReport report;
    private final Privacy privacy;
    private final Terminal terminal;
    private long crashes;
    private boolean hasFailure;

    Printer(
        ReadOptions options,
        @Nullable Audience reader,
        @Nullable JsonReport report,
        Privacy privacy,
        Terminal terminal) {
      this.privacy = privacy;
      this.options = options;
      this.reader = reader;
      this.report = report;
      this.terminal = terminal;
    }

    @Override
    public Intake.Step prepare(Crash crash) throws IOException {
      Analysis analysis = Analysis.of(crash, options.studio(), reader);
      hasFailure |= analysis.failure() != null;
      if (report == null) {
        String text = TextReport.of(analysis, privacy);
        return () -> terminal.print((crashes++ == 0 ? "" : "\n\n") + text);
      }
      List<Step> plan = analysis.plan();
      return () -> {
        report.add(analysis, plan);
        crashes++;
      };
    }
  }
}
