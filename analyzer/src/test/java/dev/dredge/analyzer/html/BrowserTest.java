package dev.dredge.analyzer.html;

import static dev.dredge.analyzer.Scripted.allNamed;
import static dev.dredge.format.privacy.Privacy.SHOW_ALL;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A report's policy makes a browser log whatever it would load or run, so silence is the test. */
@Tag("slow")
class BrowserTest {
  @TempDir Path crashes;
  @TempDir Path scratch;

  @ParameterizedTest
  @EnumSource
  void reportLoadsWholeAndAsksForNothing(Pages report) throws IOException, InterruptedException {
    Chromium chromium = Chromium.require();
    String name = "影 <script>document.write('ran')</script><img src=x>";
    String html = report.of(allNamed(name), crashes, SHOW_ALL);

    Chromium.Loaded page = chromium.load(html, scratch);

    assertThat(page.console()).isEmpty();
    assertThat(Jsoup.parse(page.dom()).body().text())
        .contains(name)
        .isEqualTo(Jsoup.parse(html).body().text());
  }

  @Test
  void scriptThatGotIntoAReportWouldBeRefusedAloud() throws IOException, InterruptedException {
    Chromium chromium = Chromium.require();
    String html =
        Pages.CRASH
            .of(allNamed("Fog"), crashes, SHOW_ALL)
            .replace("</main>", "<script>document.title = 'ran'</script></main>");

    Chromium.Loaded page = chromium.load(html, scratch);

    assertThat(page.console()).anyMatch(line -> line.contains("Content Security Policy"));
    assertThat(Jsoup.parse(page.dom()).title()).endsWith("Dredge");
  }
}
