package dev.dredge.readers.repair;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PasteSignsTest {
  /**
   * A false sign changes no result, but has every crash context of an inbox searched for repairs.
   */
  @ParameterizedTest
  @CsvSource({"one<br>two,true", "one<BR />two,true", "<Breadcrumbs>Fog</Breadcrumbs>,false"})
  void onlyABreakTagIsASignOfOne(String text, boolean sign) {
    byte[] bytes = text.getBytes(UTF_8);

    assertThat(PasteSigns.of(new Block(bytes, bytes.length), (byte) '\n').mayBeEnclosed())
        .isEqualTo(sign);
  }
}
