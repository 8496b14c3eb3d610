package dev.dredge.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OwnReportsTest {
  @TempDir Path folder;

  private static byte[] output(String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(Cli.run(args, out, new ByteArrayOutputStream())).isZero();
    return out.toByteArray();
  }

  @Test
  void reportsLeftInAnInboxAreNotCrashes() throws IOException {
    String crash =
        Files.copy(
                Path.of(System.getProperty("dredge.samples"), "validation-error.log"),
                folder.resolve("a.log"))
            .toString();
    String other = Path.of(System.getProperty("dredge.samples"), "use-after-free.dred").toString();
    output("report", crash, "-o", folder.resolve("a.html").toString());
    output("diff", crash, other, "-o", folder.resolve("b.html").toString());
    List<byte[]> reports =
        List.of(
            output("analyze", other),
            output("analyze", other, "--json"),
            output("diff", crash, other),
            output("diff", crash, other, "--json"),
            output("triage", crash, other),
            output("triage", crash, other, "--json"),
            output("triage", crash, other, "--csv"),
            new String(output("analyze", crash), UTF_8).getBytes(StandardCharsets.UTF_16));
    for (int i = 0; i < reports.size(); i++) {
      Files.write(folder.resolve("saved" + i + ".txt"), reports.get(i));
    }
    JsonNode inbox = new ObjectMapper().readTree(output("triage", folder.toString(), "--json"));
    assertThat(inbox.get("crashCount").asInt()).isEqualTo(1);
    assertThat(inbox.at("/buckets/0/sources")).extracting(JsonNode::asText).containsExactly(crash);
    assertThat(inbox.get("skipped").findValuesAsText("why"))
        .hasSize(reports.size() + 1)
        .allMatch(why -> why.contains("report that Dredge wrote"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "IBM437",
        "IBM850",
        "IBM852",
        "IBM866",
        "windows-31j",
        "GBK",
        "x-windows-949",
        "Big5"
      })
  void reportThatPowerShellSavedIsNoCrash(String consolePage) throws IOException {
    String crash = Path.of(System.getProperty("dredge.samples"), "validation-error.log").toString();
    String garbled = new String(output("analyze", crash), Charset.forName(consolePage));
    Files.write(
        folder.resolve("report.txt"),
        ("\uFEFF" + garbled.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE));

    assertThat(Run.dredge("triage", folder, "--json").exits(1).out())
        .contains("report that Dredge wrote");
  }

  @Test
  void logWithARuledBannerIsStillRead() throws IOException {
    Path log =
        Files.writeString(
            folder.resolve("game.log"),
            "Harbor\n══════\nGetDeviceRemovedReason: DXGI_ERROR_DEVICE_HUNG\n");
    assertThat(new String(output("analyze", log.toString()), UTF_8)).contains("DEVICE_HUNG");
  }
}
