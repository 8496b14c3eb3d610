package dev.dredge.app.windows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Properties;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConsoleStreamTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4_095, 100_000})
  void noCharacterIsSplitBetweenTwoWrites(int step) throws IOException {
    String report = "══ “森林” 🔥 ok\n".repeat(1_000);
    byte[] bytes = report.getBytes(UTF_8);
    StringBuilder shown = new StringBuilder();
    ConsoleStream console = new ConsoleStream(shown::append);

    for (int at = 0; at < bytes.length; at += step) {
      console.write(bytes, at, Math.min(step, bytes.length - at));
    }

    assertThat(shown.toString()).isEqualTo(report);
  }

  @ParameterizedTest
  @CsvSource({
    "sun.stdout.encoding, cp437, cp437",
    "stdout.encoding, cp866, cp866",
    "stdout.encoding, Cp1252,",
    "sun.stderr.encoding, cp437,"
  })
  void eachJavaTellsAConsoleInItsOwnWay(String property, String value, String page) {
    Properties java = new Properties();
    java.setProperty("native.encoding", "Cp1252");
    java.setProperty(property, value);

    assertThat(ConsoleStream.codePage("stdout", java)).isEqualTo(page);
  }
}
