package dev.dredge.analyzer.html;

import static dev.dredge.analyzer.Scripted.allNamed;
import static dev.dredge.format.privacy.Privacy.MASK_USER_NAMES;
import static dev.dredge.format.privacy.Privacy.SHOW_ALL;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What holds for all three reports, whatever a crash contains. */
class HtmlSafetyTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void reportIsValidAndNeedsNothingOutsideItself(Pages report) throws IOException {
    Parser parser = Parser.htmlParser().setTrackErrors(5);

    Document page = Jsoup.parse(report.of(allNamed("Fog"), folder, SHOW_ALL), parser);

    assertThat(parser.getErrors()).isEmpty();
    assertThat(page.select("script, iframe, object, embed, form, [src], [^on]")).isEmpty();
    assertThat(page.select("[href]").eachAttr("href"))
        .allMatch(link -> link.equals("data:,") || page.getElementById(link.substring(1)) != null);
    assertThat(page.select("[id]").eachAttr("id")).doesNotHaveDuplicates();
    assertThat(page.select("meta[http-equiv=Content-Security-Policy]").attr("content"))
        .startsWith("default-src 'none'");
    assertThat(page.selectFirst("style").data())
        .contains("prefers-color-scheme: dark", "@media print")
        .doesNotContain("url(", "@import");
    assertThat(page.select("h1")).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource
  void markupInNamesStaysTextAndAddsNoElement(Pages report) throws IOException {
    String name = "</title></svg>\"'><img src=x onerror=y>&amp;<!--";

    Document hostile = Jsoup.parse(report.of(allNamed(name), folder, SHOW_ALL));
    Document plain = Jsoup.parse(report.of(allNamed("Fog"), folder, SHOW_ALL));

    assertThat(hostile.body().text()).contains(name);
    assertThat(tags(hostile)).isEqualTo(tags(plain));
  }

  @ParameterizedTest
  @EnumSource
  void controlCodesAreSpelledOut(Pages report) throws IOException {
    assertThat(report.of(allNamed("Fog\u001B[2J\u202Eexe"), folder, SHOW_ALL))
        .contains("Fog\\u001B")
        .doesNotContain("\u001B", "\u202E");
  }

  @ParameterizedTest
  @EnumSource
  void userNamesAreMaskedEverywhereUnlessKept(Pages report) throws IOException {
    String name = "C:\\Users\\Quillon Marsh\\fog.hlsl";
    Path home = folder.resolve("home/qmarsh/crashes");

    assertThat(report.of(allNamed(name), home, MASK_USER_NAMES))
        .contains("fog.hlsl")
        .doesNotContain("Quillon", "Marsh", "qmarsh");
    assertThat(report.of(allNamed(name), home, SHOW_ALL)).contains("Quillon Marsh");
  }

  private static List<String> tags(Document page) {
    return page.getAllElements().stream().map(Element::tagName).toList();
  }
}
