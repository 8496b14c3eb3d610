package dev.dredge.analyzer.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.html.HtmlReport;
import dev.dredge.analyzer.report.JsonReport;
import dev.dredge.analyzer.report.TextReport;
import dev.dredge.format.model.Crash;
import dev.dredge.format.privacy.Privacy;
import dev.dredge.format.snapshot.SnapshotWriter;
import dev.dredge.readers.Intake;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.find.Skipped;
import dev.dredge.readers.join.Reading;
import dev.dredge.readers.read.ReadOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What holds for any input at all, however damaged. */
final class Soundness {
  private Soundness() {}

  /**
   * Nothing is thrown or blamed on Dredge, every report can be made, and each crash's snapshot
   * gives the same report as the crash.
   */
  static void check(Path input, ReadOptions options, Path snapshot) throws IOException {
    for (Crash crash : read(input, options).crashes().stream().limit(3).toList()) {
      Analysis analysis = Analysis.of(crash, options.studio());
      assertThat(TextReport.of(analysis, Privacy.SHOW_ALL)).isNotBlank();
      assertThat(HtmlReport.of(analysis, Privacy.MASK_USER_NAMES)).contains("</html>");
      try (OutputStream out = Files.newOutputStream(snapshot)) {
        SnapshotWriter.write(crash, Privacy.SHOW_ALL, out);
      }
      Reading converted = read(snapshot, options);
      assertThat(converted.crashes()).as("%s", converted.skipped()).hasSize(1);
      requireSame(
          report(analysis), report(Analysis.of(converted.crashes().get(0), options.studio())));
    }
  }

  /** Nothing is thrown or blamed on Dredge. */
  static Reading read(Path input, ReadOptions options) {
    Reading reading = Intake.read(List.of(input), options, new Progress());
    for (Skipped skipped : reading.skipped()) {
      if (skipped.why().contains("a bug in Dredge") || skipped.why().contains("fits in memory")) {
        throw finding(skipped.why(), skipped.why());
      }
    }
    return reading;
  }

  /** The lines of the JSON report after its sources, among which a snapshot counts itself. */
  private static List<String> report(Analysis analysis) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonReport report = new JsonReport(Privacy.SHOW_ALL, bytes)) {
      report.add(analysis, analysis.plan());
      report.finish(List.of());
    }
    return bytes.toString(UTF_8).lines().dropWhile(line -> !line.contains("\"headline\"")).toList();
  }

  private static void requireSame(List<String> source, List<String> snapshot) {
    for (int i = 0; i < source.size(); i++) {
      if (!source.get(i).equals(snapshot.get(i))) {
        throw finding(
            source.get(i).replaceFirst(":.*", ""),
            "the source says\n" + source.get(i) + "\nand its snapshot\n" + snapshot.get(i));
      }
    }
  }

  /** The fuzzer tells findings apart by their stacks, so the kind is made the stack. */
  private static AssertionError finding(String kind, String message) {
    AssertionError finding = new AssertionError(message);
    finding.setStackTrace(
        new StackTraceElement[] {new StackTraceElement("Soundness", kind, null, 0)});
    return finding;
  }
}
