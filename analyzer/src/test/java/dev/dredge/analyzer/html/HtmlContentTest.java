package dev.dredge.analyzer.html;

import static dev.dredge.analyzer.Scripted.hang;
import static dev.dredge.format.privacy.Privacy.MASK_USER_NAMES;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.Scripted;
import dev.dredge.analyzer.diff.Diff;
import dev.dredge.readers.Intake;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;

class HtmlContentTest {
  private static final Path SAMPLES = Path.of(System.getProperty("dredge.samples"));
  private static final int TWO_MEGABYTES = 2_000_000;

  @Test
  void crashReportHasFindingsLanesAndTheMemoryDrawing() {
    Analysis crash = sample("use-after-free.dred");

    Document page = page(crash);

    assertThat(page.select("h1").text()).isEqualTo(crash.headline());
    assertThat(page.select(".finding").eachAttr("data-id")).startsWith("use-after-free");
    assertThat(page.select(".lane svg").eachAttr("aria-label"))
        .containsExactly("50 of 101 ops", "finished");
    assertThat(page.select("svg.map rect.freed:not(.neighbour)")).hasSize(1);
    assertThat(page.select("#memory tr.owner").text()).startsWith("Ferry hull vertices");
    assertThat(page.select("#messages").text()).contains("#921");
    assertThat(page.select(".left-out")).isEmpty();
  }

  @Test
  void treeIsOpenOnlyOnTheWayToTheSuspect() {
    Document page = page(hang("Sky{ Draw } Fog{ Draw !Dispatch } Hair{ Draw }").analysis());

    assertThat(page.select("details[open] > summary .name").eachText())
        .containsExactly("Direct", "Main", "Fog");
    assertThat(page.select("details:not([open]) > summary .name").eachText())
        .containsExactly("Sky", "Hair");
    assertThat(page.select(".row.here").text()).contains("Dispatch", "suspect");
  }

  @Test
  void markersAloneShowAPlaceButNameNoSuspect() {
    Document page = page(hang().tree("Direct", "!Scene .Sky .!Fog").analysis());

    assertThat(page.select(".row.here .name").text()).isEqualTo("Fog");
    assertThat(page.select("#work").text()).doesNotContainIgnoringCase("suspect");
  }

  @Test
  void crashWithNoEvidenceHasNoEmptySections() {
    Document page = page(hang().analysis());

    assertThat(page.select("section").eachAttr("id")).containsExactly("plan", "details");
    assertThat(page.select("[data-id=missing-evidence]").text()).doesNotContain("confidence");
  }

  @Test
  void rightToLeftNamesKeepTheirOrderInAPath() {
    assertThat(page(hang("ماء{ ظل{ !Draw").analysis()).select(".place dd").first().text())
        .isEqualTo("ماء\u200E › ظل\u200E");
  }

  @Test
  void tenMillionOpsFitInTwoMegabytesAndTheReportSaysWhatItLeftOut() {
    String passes = ("Pass" + "<&>".repeat(60) + "{ Draw*998 } ").repeat(5_000);
    Scripted crash = hang(passes + "Fog{ !Dispatch } " + passes);
    IntStream.range(0, 3_000).forEach(id -> crash.error(id + 5_000, "<&>".repeat(900)));

    String html = HtmlReport.of(crash.analysis(), MASK_USER_NAMES);

    assertThat(html.getBytes(UTF_8).length).isLessThan(TWO_MEGABYTES);
    Document page = Jsoup.parse(html);
    assertThat(page.select(".row.here .ops").text()).isEqualTo("5000001");
    assertThat(page.select("p.left-out").text())
        .contains("the rest is left out", "2,900 more messages left out");
  }

  @Test
  void deepestMarkerPathKeepsItsSuspectWithinWhatBrowsersNest() {
    Element suspect = page(hang("Fog{ ".repeat(1_000) + "!Draw").analysis()).selectFirst(".here");

    assertThat(suspect.text()).contains("DrawInstanced");
    assertThat(suspect.parents()).hasSizeLessThan(40);
  }

  @Test
  void diffLeadsWithTheVerdictAndMarksBothStops() {
    Diff diff = Diff.of(sample("pair/before.dred"), sample("pair/after.dred"));

    Document page = Jsoup.parse(HtmlReport.of(diff, MASK_USER_NAMES));

    assertThat(page.select("h1").text()).isEqualTo("Different crashes: they part inside Water");
    assertThat(page.select("#differences tr").eachText()).contains("Build 0.9.3 0.9.4");
    assertThat(page.select("details[open] .stop .ops").eachText()).containsExactly("157", "132");
    assertThat(page.select(".added.scope .name").eachText()).contains("Caustics");
    assertThat(page.select(".removed.scope .name").eachText()).containsExactly("Motion blur");
    assertThat(page.select(".fold").eachText()).contains("69 equal rows");
  }

  @Test
  void diffOfLongUnlikeListsIsSmallAndSaysWhatItLeftOut() {
    Analysis a = hang("Draw Dispatch ".repeat(30_000) + "!Present").analysis();
    Analysis b = hang("Draw CopyResource ".repeat(30_000) + "!Present").analysis();

    String html = HtmlReport.of(Diff.of(a, b), MASK_USER_NAMES);

    assertThat(html.getBytes(UTF_8).length).isLessThan(TWO_MEGABYTES);
    assertThat(Jsoup.parse(html).select(".fold").text()).contains("rows left out");
    assertThat(Jsoup.parse(html).select(".stop")).hasSize(2);
  }

  @Test
  void inboxShowsBucketsTheirSpreadAndWhatWasSetAside() {
    Document page =
        Jsoup.parse(HtmlReport.of(Scripted.inboxOf(SAMPLES.resolve("inbox")), MASK_USER_NAMES));

    assertThat(page.select("#overview td.number:not(.optional)").eachText())
        .containsExactly("5", "4", "3", "1");
    assertThat(page.select("#bucket-2 .spread").get(1).text())
        .contains("only on this driver", "24.12.1");
    assertThat(page.select("#duplicates td").eachText())
        .containsExactly("beta-1152-resent.dred", "beta-1152.dred");
    assertThat(page.select("#skipped td").first().text()).isEqualTo("launcher.log");
  }

  private static Document page(Analysis crash) {
    return Jsoup.parse(HtmlReport.of(crash, MASK_USER_NAMES));
  }

  private static Analysis sample(String name) {
    return Analysis.of(Intake.read(SAMPLES.resolve(name)).crashes().get(0));
  }
}
