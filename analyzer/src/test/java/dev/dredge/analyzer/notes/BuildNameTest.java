package dev.dredge.analyzer.notes;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuildNameTest {
  @ParameterizedTest
  @CsvSource({
    "1.9.5, 1.10.0",
    "1.9, 1.9.1",
    "2.0, 10.0",
    "1.05, 1.10",
    "1.2.3.456, 1.2.3 (457)",
    "1.2.3+455, 1.2.3.456",
    "1.2.3.0, 1.2.3.4521",
    "1.2.3.4521, 1.2.4",
    "26.02.01, 26.03.01",
    "20260228, 20260301",
    "v1.9.5, 1.10",
    "0.9.12, 0.10.2+77",
    "999, 1000",
    "Build 98, 112",
    "CL-9999, CL-10000",
    "++Harbor+Main-CL-9999, ++Harbor+Main-CL-10000",
    "8812, ++Harbor+Main-CL-8900",
    "cl 8812, ++Harbor+Main-CL-8900",
    "++Harbor+Release-1.9-CL-8812, ++Harbor+Release-1.10-CL-9100",
    "1.9.5-rc1, 1.9.5",
    "1.9.5-beta.2, 1.9.5-beta.10",
    "1.9.5-beta3, 1.9.5-rc1",
    "1.9.5, 1.9.5-hotfix1",
    "1.9.5, 1.10.0-beta",
    "nightly-2026-02-28, nightly-2026-03-01",
    "6000.0.9f1, 6000.0.40f1",
    "1.2.3+9ac41e7, 1.2.4+0b77d21",
    "Harbor Win64 1.9, Harbor Win64 1.10",
    "1.0.99999999999999999998, 1.0.99999999999999999999"
  })
  void versionsAndChangelistsOrderAsNumbers(String earlier, String later) {
    assertThat(new BuildName(later).isFrom(new BuildName(earlier))).isTrue();
    assertThat(new BuildName(earlier).isFrom(new BuildName(later))).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "1.9.5, 1.9.5",
    "1.9.0, 1.9",
    "1.9.0.0, 1.9",
    "1.9, 1.9.0.0",
    "1.9.0.77, 1.9",
    "1.2.3 (456), 1.2.3.456",
    "V1.9.5, 1.9.5",
    "3f9a2c1, 3F9A2C1",
    "1.9.5+4521, 1.9.5",
    "1.9.5 (4521), 1.9.5",
    "++Harbor+Main-CL-8812, 8812"
  })
  void fixingBuildHasTheFixHoweverItIsSpelled(String build, String fix) {
    assertThat(new BuildName(build).isFrom(new BuildName(fix))).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "3f9a2c1, 4f1a7c2",
    "1234567, a41b9e0",
    "4521, 1.9.0",
    "2026.03.01, 1.9.5",
    "autumn, winter",
    "1.1, 1.05",
    "1.1, 1.01",
    "10.03.26, 25.02.26",
    "10-03-26, 25-02-26",
    "10032026, 25022026",
    "1.4.0, 26.03.01",
    "260310, 14823901",
    "1.2.0, 5.3.2-8812+++Harbor+Main",
    "nightly-120, release-130",
    "++Harbor+Main-CL-100, ++Harbor+Release-CL-120",
    "++Harbor+Release-1.9-CL-9100, ++Harbor+Release-1.10-CL-8812",
    "++Harbor+Main-CL-0, 8812",
    "++Harbor+Main-CL-19764885, 2",
    "++Harbor+Release-5.0-CL-8812, 1.2",
    "Keel 5.4.2, 1.2",
    "01.03.2026, 28.02.2026",
    "01-03-2026, 28-02-2026",
    "1.2.3+9ac41e7, 1.2.3+0b77d21",
    "Win32 1.5, Win64 1.2",
    "1.9.5-test, 1.9.5",
    "版本, 1.0"
  })
  void namesOfTwoSchemesHaveNoOrder(String one, String other) {
    assertThat(new BuildName(one).isFrom(new BuildName(other))).isNull();
    assertThat(new BuildName(other).isFrom(new BuildName(one))).isNull();
  }

  @Test
  void versionAloneDoesNotTellWhetherItIsALaterBuildOfIt() {
    assertThat(new BuildName("1.2.3").isFrom(new BuildName("1.2.3.456"))).isNull();
  }

  @Property(seed = "1", tries = 500)
  void orderIsTheSameFromBothSides(
      @ForAll @Chars({'0', '1', '9', '.', '-', '+', 'c', 'l', 'r', 'v', ' '}) @StringLength(max = 9)
          String one,
      @ForAll @Chars({'0', '1', '9', '.', '-', '+', 'c', 'l', 'r', 'v', ' '}) @StringLength(max = 9)
          String other) {
    Integer order = new BuildName(one).orderTo(new BuildName(other));

    assertThat(new BuildName(other).orderTo(new BuildName(one)))
        .isEqualTo(order == null ? null : Integer.valueOf(-order));
  }
}
