package dev.dredge.recorder.run;

import dev.dredge.format.status.Statuses;
import dev.dredge.recorder.layer.LayerNews;
import dev.dredge.recorder.layer.SavedSnapshot;
import dev.dredge.recorder.layer.SavedSnapshot.Occasion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the end of a run says of the layer's snapshots.
 *
 * @param afterwards how the program went on after the one that was kept, if that weakens it
 * @param hints for the user, on what was not kept or could not be seen
 */
record Outcome(@Nullable String afterwards, List<String> hints) {
  /** A program that dies of a failed allocation does so at once. */
  private static final Duration AT_ONCE = Duration.ofSeconds(2);

  /** The program's status after Ctrl+C, a request to end, or a kill. */
  private static final List<Integer> ENDED_BY_USER = List.of(130, 143, 137);

  /** Leaves at most one snapshot in the folder. */
  static Outcome of(Path folder, int status, Instant end, LayerNews news, Launch launch)
      throws IOException {
    List<String> hints = new ArrayList<>();
    for (SavedSnapshot each : SavedSnapshot.in(folder)) {
      if (each.occasion() == Occasion.FAILED_ALLOCATION && status == 0) {
        Files.delete(each.file());
        hints.add("an allocation failed. The program ended normally, so that counts as handled.");
      }
    }
    SavedSnapshot kept = SavedSnapshot.sortOut(folder);
    if (kept != null && kept.occasion() != Occasion.MESSAGES) {
      return new Outcome(afterwards(kept, status, end, news), hints);
    } else if (launch.whyNoLayer() == null && news.devices().isEmpty()) {
      hints.add(
          "the recorder saw no Vulkan device. The program may not use Vulkan, or its launcher may replace VK_INSTANCE_LAYERS or the layers' path.");
    } else if (launch.whyNoLayer() == null && ENDED_BY_USER.contains(status)) {
      hints.add("if it had frozen, wait until a hang is saved, or give a shorter --hang-after.");
    } else if (launch.validates() && status != 0) {
      hints.add("validation can itself end a sound program, so also try without it.");
    }
    return new Outcome(null, hints);
  }

  private static @Nullable String afterwards(
      SavedSnapshot kept, int status, Instant end, LayerNews news) {
    return switch (kept.occasion()) {
      case HANG ->
          news.texts(LayerNews.Kind.WENT_ON).size()
                  >= Math.max(1, news.texts(LayerNews.Kind.HANG).size())
              ? Statuses.STALL_ENDED
              : null;
      case TIMEOUT -> status == 0 ? Statuses.OUTLIVED : null;
      case FAILED_ALLOCATION ->
          kept.written().toInstant().plus(AT_ONCE).isBefore(end) ? Statuses.OUTLIVED : null;
      default -> null;
    };
  }
}
