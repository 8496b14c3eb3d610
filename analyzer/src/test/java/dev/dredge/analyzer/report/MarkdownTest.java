package dev.dredge.analyzer.report;

import static dev.dredge.analyzer.Scripted.allNamed;
import static dev.dredge.analyzer.Scripted.hang;
import static dev.dredge.format.privacy.Privacy.MASK_USER_NAMES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.Scripted;
import dev.dredge.analyzer.diff.Diff;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkdownTest {
  @TempDir Path folder;

  @Test
  void crashLeadsWithItsHeadlineAndTabulatesItsQueues() {
    assertThat(of(hang("Scene{ Fog{ !Dispatch")))
        .startsWith("## Likely GPU hang in Fog\n\n")
        .contains(
            "| Direct | 2 of 3 ops | Scene › Fog | \\#\u20601 BeginEvent “Fog” | \\#\u20602 Dispatch |\n");
  }

  @Test
  void syntaxInNamesIsEscapedInAllThreeReports() throws IOException {
    for (String text : all("a|b `c` *d* _e_ [f](g) <h> &i; $j$ \\k")) {
      assertThat(text)
          .contains("a\\|b \\`c\\` \\*d\\* \\_e\\_ \\[f\\](g) \\<h\\> \\&i; \\$j\\$ \\\\k");
      assertThat(text.replaceAll("\\\\.", ""))
          .doesNotContain("a|b", "`", "*", "_", "[", "<", "&", "$");
    }
  }

  @Test
  void namesNotifyNobodyAndLinkNoTicket() throws IOException {
    assertThat(all("@team #42"))
        .allMatch(text -> text.contains("@\u2060team"))
        .noneMatch(text -> text.matches("(?s).*(@team|#42).*"));
  }

  @Test
  void lineEndInANameCannotStartABlock() throws IOException {
    assertThat(all("Fog\n\nLoose\u001B"))
        .noneMatch(text -> text.matches("(?s).*(\nLoose|\u001B).*"));
  }

  @Test
  void userNamesAreMasked() throws IOException {
    assertThat(all("/home/qmarsh/fog"))
        .allMatch(text -> text.contains("/home/\\<user\\>/fog") && !text.contains("qmarsh"));
  }

  @ParameterizedTest
  @CsvSource({"- Q, \\- Q", "1. Q, 1\\. Q", "> Q, \\> Q", "'# Q', '\\# Q'", "+ Q, \\+ Q"})
  void nameAtTheStartOfALineIsNoListQuoteOrHeading(String queue, String escaped) {
    assertThat(of(hang().list(queue, "Main", "Draw !Draw"))).contains("\n" + escaped + " stopped");
  }

  @Test
  void longTablesAndListsSayHowMuchIsLeftOut() {
    Scripted crash = hang();
    IntStream.range(0, 25)
        .forEach(i -> crash.list("Q" + i, "Main", "Draw").with(more -> more.warn("Odd " + i)));

    assertThat(of(crash)).contains("… and 5 more rows.", "… and 5 more warnings.");
  }

  private static String of(Scripted crash) {
    return Markdown.of(crash.analysis(), MASK_USER_NAMES);
  }

  private List<String> all(String name) throws IOException {
    Scripted crash = allNamed(name);
    crash.save(folder.resolve("a.dred"));
    return List.of(
        of(crash),
        Markdown.of(Diff.of(crash.analysis(), hang().analysis()), MASK_USER_NAMES),
        Markdown.of(Scripted.inboxOf(folder), MASK_USER_NAMES));
  }
}
