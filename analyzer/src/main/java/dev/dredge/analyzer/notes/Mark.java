package dev.dredge.analyzer.notes;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A change to a bucket's note. A part that is null stays as the file has it, so that what someone
 * else wrote meanwhile is kept. An empty one is cleared.
 *
 * @param textSeen the text that the writer was shown, if any. Where the file has another by now,
 *     both are kept.
 */
public record Mark(
    Subject subject,
    @Nullable BucketStatus status,
    @Nullable String fixedIn,
    @Nullable String text,
    @Nullable String link,
    @Nullable String textSeen) {

  public static Mark of(Subject subject, BucketStatus status) {
    return new Mark(subject, status, null, null, null, null);
  }

  /** The note as it is after this change. */
  Note applyTo(@Nullable Note stored, Instant now) {
    Note before =
        stored != null ? stored : new Note(subject, BucketStatus.NEW, null, null, null, null);
    BucketStatus after = requireNonNullElse(status, before.status());
    return new Note(
        subject,
        after,
        after == BucketStatus.FIXED ? changed(fixedIn, before.fixedIn()) : null,
        changed(withUnseen(requireNonNullElse(before.text(), "")), before.text()),
        changed(link, before.link()),
        now);
  }

  private @Nullable String withUnseen(String stored) {
    return text == null || textSeen == null || stored.equals(textSeen) || text.contains(stored)
        ? text
        : stored + "\n" + text;
  }

  private static @Nullable String changed(@Nullable String given, @Nullable String stored) {
    return given == null ? stored : given.isBlank() ? null : given.strip();
  }
}
