package dev.dredge.recorder.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to record.
 *
 * @param out the folder for it. If that is null or holds anything, the recording gets a new one in
 *     it or in {@code shelf}.
 */
public record Request(
    List<String> command, @Nullable Path out, Path shelf, boolean validates, Duration hangAfter) {
  public static final Duration USUAL_PATIENCE = Duration.ofSeconds(10);
}
