package dev.dredge.analyzer.report;

import static dev.dredge.analyzer.Scripted.hang;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.Scripted;
import dev.dredge.format.model.Fact;
import dev.dredge.format.privacy.Privacy;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InboxCsvTest {
  @TempDir Path folder;

  @Test
  void eachCrashIsARowAndUnknownValuesAreEmpty() throws IOException {
    Path early = hang("Fog{ !Draw").onDay(1).save(folder.resolve("a.dred"));
    Path late =
        hang("Fog{ !Draw").onDay(2).fact(Fact.Key.BUILD, "7").save(folder.resolve("b.dred"));

    assertThat(csv().split("\r\n"))
        .containsExactly(
            "signature,count,source,seen,reason,headline,gpu,driver,build,status,note,link,statusWhy",
            "Hang in Fog,2,"
                + late
                + ",2026-04-02T12:00:00Z,DEVICE_HUNG,Likely GPU hang in Fog,,,7,new,,,",
            "Hang in Fog,2,"
                + early
                + ",2026-04-01T12:00:00Z,DEVICE_HUNG,Likely GPU hang in Fog,,,,new,,,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1", "-1+1", "@SUM(A1)", "＝1+1"})
  void cellIsNeverAFormula(String formula) throws IOException {
    assertThat(buildCell(formula)).isEqualTo("'" + formula);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\t=1+1", "\r=1+1", " =1+1", "\"=1+1", "x;=1+1", "x; \"=1+1"})
  void formulaBehindSpaceQuoteOrSemicolonIsDisarmedToo(String formula) throws IOException {
    assertThat(buildCell(formula)).containsPattern("'[ \"]*=1");
  }

  @Test
  void commasQuotesAndLineEndsStayInTheirCell() throws IOException {
    assertThat(buildCell("a,=b \"c\"\nd")).isEqualTo("\"a,=b \"\"c\"\" d\"");
  }

  private String buildCell(String build) throws IOException {
    hang().fact(Fact.Key.DRIVER, "end").fact(Fact.Key.BUILD, build).save(folder.resolve("a.dred"));
    String csv = csv();
    return csv.substring(csv.indexOf(",end,") + ",end,".length(), csv.lastIndexOf(",new,"));
  }

  private String csv() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    InboxCsv.write(Scripted.inboxOf(folder), Privacy.SHOW_ALL, out);
    return out.toString(UTF_8);
  }
}
