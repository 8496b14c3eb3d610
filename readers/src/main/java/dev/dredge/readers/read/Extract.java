package dev.dredge.readers.read;

import dev.dredge.format.io.UnreadableException;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.privacy.Secrets;
import dev.dredge.readers.find.SkipKind;
import dev.dredge.readers.unpack.UnpackedFile;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What one file holds: crashes, or else the reason that it has none.
 *
 * @param whyNone also why it has no more, if it was {@linkplain SkipKind#READ_IN_PART read in part}
 * @param context what a file with no crash still says about the machine, for a crash beside it
 * @param kind what a file with no crash is
 * @param secrets those that were met in it, to be hidden in the files beside it too
 */
public record Extract(
    List<Crash> crashes, String whyNone, @Nullable Crash context, SkipKind kind, Secrets secrets) {
  public Extract {
    crashes = List.copyOf(crashes);
  }

  public static Extract of(List<Crash> crashes) {
    return new Extract(crashes, "", null, SkipKind.OTHER, new Secrets());
  }

  public static Extract nothing(String why, @Nullable Crash context) {
    return new Extract(List.of(), why, context, SkipKind.OTHER, new Secrets());
  }

  /** Nothing, for a file that only lay in a folder. One that the user named is an error. */
  public static Extract turnedAway(UnpackedFile file, String why) throws UnreadableException {
    if (file.given()) {
      throw new UnreadableException(why);
    }
    return nothing(why, null);
  }

  /** The crash if it has evidence, and otherwise nothing, for this reason. */
  public static Extract ifEvident(Crash crash, String whyNot) {
    return crash.hasEvidence() ? of(List.of(crash)) : nothing(whyNot, crash);
  }

  /** The same, with a warning on each crash. */
  public Extract warned(String warning) {
    return map(crash -> new CrashBuilder().all(crash).warn(warning).build());
  }

  /** The same, with the kind of file that it is if it has no crash. */
  public Extract otherwise(SkipKind instead) {
    return new Extract(crashes, whyNone, context, instead, secrets);
  }

  /** The same for a file that holds further crashes, which a clause tells of. */
  public Extract inPart(String why) {
    return new Extract(crashes, why, context, SkipKind.READ_IN_PART, secrets);
  }

  /** The same, with the secrets that its reader met. */
  public Extract knowing(Secrets met) {
    return new Extract(crashes, whyNone, context, kind, met);
  }

  /** The same with its secrets hidden. Whatever leaves a format passes here. */
  Extract withoutSecrets(boolean linesWereHidden) {
    Extract safe = map(crash -> secrets.hideIn(crash, linesWereHidden));
    return new Extract(safe.crashes, secrets.hide(whyNone), safe.context, kind, secrets);
  }

  Extract map(UnaryOperator<Crash> change) {
    return new Extract(
        crashes.stream().map(change).toList(),
        whyNone,
        context == null ? null : change.apply(context),
        kind,
        secrets);
  }
}
