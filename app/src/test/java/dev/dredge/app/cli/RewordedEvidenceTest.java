package dev.dredge.app.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.html.HtmlReport;
import dev.dredge.analyzer.progress.Stop;
import dev.dredge.analyzer.report.TextReport;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.Source;
import dev.dredge.format.privacy.Privacy;
import dev.dredge.readers.Intake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A line of evidence in words that no reader knows must be shown, and never denied. */
class RewordedEvidenceTest {
  private static final Pattern DENIAL =
      Pattern.compile(
          "(?i)not record|no [\\w ]{1,30} (?:is|was|were) recorded|nothing record|none recorded|records no ");
  private static final Pattern WORD = Pattern.compile("[A-Z]?[a-z]+|[A-Z]+(?![a-z])");

  /** People still understand a line with these. */
  private static final Map<String, String> SYNONYMS =
      Map.ofEntries(
          Map.entry("fault", "violation"),
          Map.entry("faulting", "offending"),
          Map.entry("page", "memory"),
          Map.entry("address", "location"),
          Map.entry("va", "location"),
          Map.entry("op", "step"),
          Map.entry("completed", "reached"),
          Map.entry("breadcrumb", "trail"),
          Map.entry("breadcrumbs", "trail"),
          Map.entry("commandlist", "recording"),
          Map.entry("list", "recording"),
          Map.entry("name", "called"),
          Map.entry("active", "busy"),
          Map.entry("executing", "busy"),
          Map.entry("begin", "entered"),
          Map.entry("status", "verdict"),
          Map.entry("reason", "because"),
          Map.entry("freed", "gone"),
          Map.entry("existing", "present"),
          Map.entry("timeout", "deadline"));

  @TempDir Path folder;

  @Test
  void rewordedLineIsShownAndNotDenied() throws IOException {
    SoftAssertions softly = new SoftAssertions();
    int tried = 0;
    for (Path log : logs()) {
      List<String> lines = Files.readAllLines(log, ISO_8859_1);
      Analysis whole = analyse(lines);
      for (int i = 0; whole != null && whole.failure() != null && i < lines.size(); i++) {
        List<String> changed = new ArrayList<>(lines);
        changed.set(i, reworded(lines.get(i)));
        Analysis after = changed.equals(lines) ? null : analyse(changed);
        if (after == null || evidence(after).equals(evidence(whole)) || isUsed(after, i + 1)) {
          continue;
        }
        tried++;
        String where = log.getFileName() + ": " + changed.get(i);
        String text = TextReport.of(after, Privacy.SHOW_ALL).replaceAll("\\s+", " ");
        softly
            .assertThat(text + HtmlReport.of(after, Privacy.SHOW_ALL))
            .as(where)
            .doesNotContainPattern(DENIAL);
        if (after.failure() != null) {
          softly
              .assertThat(after.crash().unread())
              .as(where)
              .extracting(line -> line.origin().position())
              .contains(i + 1L);
        }
      }
    }
    softly.assertAll();
    assertThat(tried).isGreaterThan(50);
  }

  private static List<Path> logs() throws IOException {
    List<Path> logs = new ArrayList<>();
    for (String root : List.of("../golden/inputs", "../sample-dumps")) {
      try (Stream<Path> files = Files.walk(Path.of(root))) {
        files.filter(file -> file.toString().endsWith(".log")).sorted().forEach(logs::add);
      }
    }
    return logs;
  }

  /** Null unless the lines hold one crash. */
  private Analysis analyse(List<String> lines) throws IOException {
    List<Crash> crashes =
        Intake.read(Files.write(folder.resolve("a.log"), lines, ISO_8859_1)).crashes();
    return crashes.size() == 1 ? Analysis.of(crashes.get(0)) : null;
  }

  private static String reworded(String line) {
    return WORD.matcher(line)
        .replaceAll(
            word -> SYNONYMS.getOrDefault(word.group().toLowerCase(Locale.ROOT), word.group()));
  }

  /** What failed, where the work stopped, and which memory was involved. */
  private static List<Object> evidence(Analysis analysis) {
    return Arrays.asList(
        analysis.failure(),
        analysis.reasonLabel(),
        analysis.stops().stream().map(Stop::sentence).toList(),
        analysis.fault() == null ? null : analysis.fault().phrase(),
        analysis.fault() == null ? 0 : analysis.fault().candidates().size());
  }

  private static boolean isUsed(Analysis analysis, long number) {
    Crash crash = analysis.crash();
    return crash.unread().stream().noneMatch(line -> line.origin().position() == number)
        && crash.sources().stream()
            .flatMap(source -> source.lines().stream())
            .map(Source.Line::number)
            .anyMatch(used -> used == number);
  }
}
