package dev.dredge.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.diff.Diff;
import dev.dredge.analyzer.html.HtmlReport;
import dev.dredge.analyzer.report.DiffJson;
import dev.dredge.analyzer.report.DiffText;
import dev.dredge.format.io.AtomicFile;
import dev.dredge.format.io.Causes;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.Source;
import dev.dredge.readers.find.DiskFile;
import dev.dredge.readers.find.Skipped;
import dev.dredge.readers.read.ReadOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dredge diff}. */
@Command(name = "diff", description = "Compares two crashes side by side.")
final class DiffCommand implements Callable<Integer> {
  static final String HTML =
      "Write an HTML report there (-: standard output), in place of the text.";

  private final Terminal terminal;

  @Parameters(index = "0", paramLabel = "A", description = AnalyzeCommand.PATH)
  private Path left = Path.of("");

  @Parameters(index = "1", paramLabel = "B", description = "Another, in any format.")
  private Path right = Path.of("");

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE.html",
      description = HTML)
  private @Nullable Path output;

  @Option(
      names = "--crash",
      paramLabel = "N",
      split = ",",
      description = ConvertCommand.CRASH + " Give two for A and B.")
  private List<Integer> numbers = new ArrayList<>();

  @Mixin private final Masking masking = new Masking();
  @Mixin private final Inputs inputs = new Inputs();

  DiffCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws Exit, IOException {
    if (numbers.size() > 2) {
      throw inputs.wrong("--crash takes one number, or one for A and one for B");
    } else if (left.equals(DiskFile.STANDARD_INPUT) && right.equals(left)) {
      throw inputs.wrong("only one of A and B can be standard input");
    }
    Output.keepApart(output, json, inputs);
    ReadOptions options = inputs.options();
    Room room = new Room();
    Choice a = new Choice(left, options, terminal);
    requireRoom(room, a);
    Choice b = new Choice(right, options, terminal);
    if (a.isEmpty() || b.isEmpty()) {
      List<Skipped> why = Stream.concat(a.whyNone().stream(), b.whyNone().stream()).toList();
      if (json) {
        DiffJson.writeSkipped(why, masking.ofOthers(), terminal.out());
      }
      return Exit.status(0, why);
    }
    Analysis first = a.analysis(pick(a, b, 0));
    Analysis second = b.analysis(pick(b, a, 1));
    String both = first.crash().name() + " and " + second.crash().name();
    Diff diff = Attempt.on(both, terminal, () -> Diff.of(first, second));
    if (output != null) {
      String html = Attempt.on(both, terminal, () -> HtmlReport.of(diff, masking.ofHtml()));
      List<String> sources = Stream.concat(a.sources().stream(), b.sources().stream()).toList();
      Output.write(output, List.of(left, right), sources, terminal, AtomicFile.text(html));
    }
    if (json || output == null) {
      terminal.print(
          Attempt.on(
              both, terminal, () -> json ? asJson(diff) : DiffText.of(diff, masking.ofOthers())));
    }
    return Exit.ANALYSED;
  }

  private void requireRoom(Room room, Choice first) throws Exit {
    long needed =
        first.isSingle() && first.crashes().get(0).has(Source.Kind.SNAPSHOT)
            ? room.neededBeyondHeap(left, right)
            : 0;
    if (needed > 0) {
      terminal.error(
          left
              + " and "
              + right
              + " need about "
              + (needed >> 20)
              + " MB together, which is more than there is; "
              + Causes.howToGiveMemory());
      throw new Exit(Exit.UNREADABLE);
    }
  }

  private String asJson(Diff diff) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    DiffJson.write(diff, masking.ofOthers(), text);
    return text.toString(UTF_8);
  }

  /** A single number is meant for whichever side has a choice. */
  private Crash pick(Choice choice, Choice other, int side) throws Exit {
    if (numbers.size() == 2) {
      return choice.pick(numbers.get(side));
    }
    boolean meantForOther = choice.isSingle() && !other.isSingle();
    return choice.pick(numbers.isEmpty() || meantForOther ? null : numbers.get(0));
  }
}
