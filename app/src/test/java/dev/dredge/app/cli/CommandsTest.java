package dev.dredge.app.cli;

import static dev.dredge.app.cli.Run.dredge;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What each command prints when all is well. */
class CommandsTest {
  @TempDir Path inbox;
  @TempDir Path exports;
  private Path fog;
  private Path sky;

  @BeforeEach
  void twoCrashes() throws IOException {
    fog = Made.hang(inbox.resolve("fog.dred"), "Fog");
    sky = Made.hang(inbox.resolve("sky.dred"), "Sky");
  }

  @Test
  void versionIsOneLine() {
    assertThat(dredge("--version").exits(0).out()).matches("dredge \\d+\\.\\d+\\.\\d+\\S*\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"analyze", "report", "diff", "triage", "convert"})
  void commandIsListedAndHasHelp(String command) {
    assertThat(dredge("--help").exits(0).out()).contains("  " + command + " ");
    assertThat(dredge(command, "--help").exits(0).out()).startsWith("Usage: dredge " + command);
  }

  @Test
  void pathWithNoDisplayGivesTheTextReportAndSaysWhy() {
    Run run = dredge(fog).exits(0);

    assertThat(run.out()).isEqualTo(dredge("analyze", fog).out());
    assertThat(run.err()).contains("no display").hasLineCount(1);
  }

  @Test
  void analyzeReportsEveryCrashAndNothingElse() {
    Run run = dredge("analyze", inbox).exits(0);

    assertThat(run.out()).containsSubsequence("Likely GPU hang in Fog", "Likely GPU hang in Sky");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void analyzeJsonHasThePromisedFields() throws IOException {
    JsonNode crash = dredge("analyze", fog, "--json").exits(0).json().at("/crashes/0");

    assertThat(crash.at("/sources/0").asText()).isEqualTo(fog.toString());
    assertThat(crash.at("/reason/hresult").asText()).isEqualTo("0x887A0006");
    assertThat(crash.at("/queues/0/suspect/op").asText()).isEqualTo("DISPATCH");
    assertThat(crash.at("/queues/0/lastCompleted/index").asInt()).isEqualTo(1);
    assertThat(crash.at("/queues/0/markerPath/0").asText()).isEqualTo("Fog");
    assertThat(crash.at("/findings/0/id").asText()).isEqualTo("gpu-hang");
  }

  @Test
  void diffTextLeadsWithTheVerdictAndMarksBothStops() {
    assertThat(dredge("diff", fog, sky).exits(0).out())
        .startsWith("Different crashes")
        .containsPattern("Driver +A  for Fog +B  for Sky")
        .containsPattern("Fog +◀ A stopped here\\s+B +Sky +◀ B stopped here");
  }

  @Test
  void diffJsonHasThePromisedFields() throws IOException {
    JsonNode diff = dredge("diff", fog, sky, "--json").exits(0).json();

    assertThat(diff.get("sameSignature").booleanValue()).isFalse();
    assertThat(diff.at("/verdict/kind").asText()).isEqualTo("different");
    assertThat(diff.at("/differences/0"))
        .hasToString("{\"field\":\"driver\",\"left\":\"for Fog\",\"right\":\"for Sky\"}");
    assertThat(diff.at("/lists/0/onlyLeft").asInt()).isEqualTo(4);
  }

  @Test
  void triageCountsAlikeInTextJsonAndCsv() throws IOException {
    Files.copy(fog, inbox.resolve("fog again.dred"));
    Made.quietLog(inbox.resolve("menu.log"));

    JsonNode json = dredge("triage", inbox, "--json").exits(0).json();

    assertThat(json.get("crashCount").asInt()).isEqualTo(2);
    assertThat(json.at("/buckets/0/signature").asText()).isEqualTo("Hang in Fog");
    assertThat(json.at("/buckets/0/count").asInt()).isEqualTo(1);
    assertThat(json.at("/buckets/0/sources/0").asText()).isEqualTo(fog.toString());
    assertThat(json.at("/duplicates/0/sameAs").asText()).isEqualTo(fog.toString());
    assertThat(json.at("/skipped/0/source").asText()).endsWith("menu.log");
    assertThat(dredge("triage", inbox).exits(0).out())
        .startsWith("2 crashes in 2 buckets")
        .contains("fog again.dred: the same crash as fog.dred", "1 other file");
    assertThat(dredge("triage", inbox, "--csv").exits(0).out()).hasLineCount(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"copy.dred", "copy.dred.gz"})
  void convertedCrashIsTheSameCrash(String name) throws IOException {
    Path copy = exports.resolve(name);

    assertThat(dredge("convert", fog, "-o", copy).exits(0).out()).isEmpty();

    JsonNode diff = dredge("diff", fog, copy, "--json").json();
    assertThat(diff.get("sameSignature").booleanValue()).isTrue();
    assertThat(diff.get("differences")).isEmpty();
    assertThat(Files.readAllBytes(copy)[0] == '{').isEqualTo(!name.endsWith(".gz"));
  }

  @Test
  void htmlTakesThePlaceOfTextButNotOfJson() throws IOException {
    Path page = exports.resolve("page.html");

    assertThat(dredge("report", fog, "-o", page).exits(0).out()).isEmpty();
    assertThat(page).content().contains("<h1>Likely GPU hang in Fog</h1>");
    assertThat(dredge("diff", fog, sky, "-o", page).exits(0).out()).isEmpty();
    assertThat(page).content().contains("<h1>Different crashes");
    assertThat(dredge("triage", inbox, "--json", "-o", page).exits(0).json().has("buckets"))
        .isTrue();
    assertThat(page).content().contains("<h1>2 crashes in 2 buckets</h1>");
  }

  @Test
  void userNamesAreMaskedInHtmlUnlessKept() throws IOException {
    Path crash = Made.hang(inbox.resolve("Users/qmarsh/a.dred"), "Fog");
    Path page = exports.resolve("page.html");

    dredge("report", crash, "-o", page).exits(0);
    assertThat(page).content().doesNotContain("qmarsh");
    dredge("report", crash, "-o", page, "--keep-user-names").exits(0);
    assertThat(page).content().contains("qmarsh");
  }

  @Test
  void crashNumberPicksFromTheListThatIsPrintedWithoutIt() {
    Path page = exports.resolve("page.html");

    assertThat(dredge("report", inbox, "-o", page).exits(2).err())
        .containsSubsequence(
            "2 crashes", "--crash N", "1. Likely GPU hang in Fog", "2. Likely GPU hang in Sky");
    dredge("convert", inbox, "-o", page, "--crash", 0).exits(2);
    dredge("report", inbox, "-o", page, "--crash", 3).exits(2);
    assertThat(page).doesNotExist();

    dredge("report", inbox, "-o", page, "--crash", 2).exits(0);
    assertThat(page).content().contains("<h1>Likely GPU hang in Sky</h1>");
  }

  @Test
  void diffGivesOneNumberToTheSideWithAChoiceAndTwoInOrder() throws IOException {
    assertThat(dredge("diff", sky, inbox, "--crash", 2).exits(0).out()).contains("same bug");
    assertThat(
            dredge("diff", inbox, inbox, "--crash", "2,1", "--json")
                .json()
                .findValuesAsText("headline"))
        .containsExactly("Likely GPU hang in Sky", "Likely GPU hang in Fog");
    assertThat(dredge("diff", fog, sky, "--crash", 2).exits(2).err()).contains("holds 1 crash");
  }

  @Test
  void controlCodesInNamesNeverReachTheTerminal() throws IOException {
    Path crash = Made.hang(inbox.resolve("odd.dred"), "影\\u001B[2J\\u009B\\u202E\\u0007");

    assertThat(
            List.of(
                dredge("analyze", crash).out(),
                dredge("analyze", crash, "--json").out(),
                dredge("diff", crash, fog).out(),
                dredge("diff", crash, fog, "--json").out(),
                dredge("triage", inbox).out(),
                dredge("triage", inbox, "--csv").out(),
                dredge("triage", inbox, "--json").out(),
                dredge("convert", inbox, "-o", exports.resolve("a.dred")).err(),
                dredge("analyze", "--影\u001B[2J", crash).err()))
        .allMatch(printed -> printed.contains("影") && printed.contains("u001B["));
  }
}
