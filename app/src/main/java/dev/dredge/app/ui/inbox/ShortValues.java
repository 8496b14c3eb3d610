package dev.dredge.app.ui.inbox;

import dev.dredge.analyzer.notes.BuildName;
import dev.dredge.analyzer.triage.Trait;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A GPU or a build in a narrow column: without the start that most of them share. */
final class ShortValues {
  private static final Pattern MAKER =
      Pattern.compile("^(?:NVIDIA (?:GeForce )?|AMD (?:Radeon (?=RX))?)(?=\\w)");

  private ShortValues() {}

  /** "RTX 4070" or "CL-8812"; empty for no value. */
  static String of(Trait trait, @Nullable String value) {
    return value == null
        ? ""
        : switch (trait) {
          case GPU -> MAKER.matcher(value).replaceFirst("");
          case BUILD -> BuildName.brief(value);
          case DRIVER -> value;
        };
  }
}
