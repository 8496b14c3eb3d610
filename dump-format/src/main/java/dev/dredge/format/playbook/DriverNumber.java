package dev.dredge.format.playbook;

import dev.dredge.format.model.Crash;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.Version;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A driver's version as its vendor numbers it: 552.12 for NVIDIA's 31.0.15.5212, 101.5186 for
 * Intel's 31.0.101.5186.
 */
public final class DriverNumber {
  private DriverNumber() {}

  /**
   * AMD's numbers follow no rule, and stay as recorded. Null if there are several drivers, or no
   * number.
   */
  static @Nullable Version of(Crash crash) {
    String driver = crash.fact(Fact.Key.DRIVER);
    Version version = driver == null || driver.contains(" or ") ? null : Version.parse(driver);
    if (version == null || version.numbers().size() != 4) {
      return version;
    }
    String maker = (crash.fact(Fact.Key.GPU) + " " + driver).toLowerCase(Locale.ROOT);
    List<Integer> fields = version.numbers();
    if (maker.contains("nvidia") || maker.contains("geforce")) {
      return ofNvidia(fields.get(2), fields.get(3));
    }
    // Intel's old drivers have a third field below 100, and no such rule.
    return maker.contains("intel") && fields.get(2) >= 100
        ? new Version(fields.subList(2, 4))
        : version;
  }

  /**
   * NVIDIA's own number is the last five digits of the third and fourth fields: 32.0.15.6094 is
   * 560.94.
   */
  public static Version ofNvidia(int third, int fourth) {
    int release = third % 10 * 10_000 + fourth;
    return new Version(List.of(release / 100, release % 100));
  }
}
