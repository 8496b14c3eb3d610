package dev.dredge.analyzer.notes;

import static java.util.stream.Collectors.toSet;

import dev.dredge.analyzer.signature.Signature;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.io.Hash64;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.Source;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A bucket, by all that a note may find it by.
 *
 * @param crashes the anchors of some of its crashes
 * @param application the program that they came from; null if they name none, or several
 */
public record Subject(
    String signature, String key, List<Long> crashes, @Nullable String application) {
  private static final int MOST_CRASHES = 4;

  /** Takes the anchors, the latest crash first, and the programs that the crashes name. */
  public static Subject of(Signature.Id signature, List<Long> crashes, Set<String> applications) {
    return new Subject(
        signature.text(),
        signature.key(),
        crashes.stream().distinct().limit(MOST_CRASHES).toList(),
        applications.size() == 1 ? applications.iterator().next() : null);
  }

  public static Subject of(Signature.Id signature, List<Crash> crashes) {
    return of(
        signature,
        crashes.stream().map(Subject::anchor).toList(),
        crashes.stream()
            .map(crash -> crash.fact(Fact.Key.APPLICATION))
            .filter(Objects::nonNull)
            .map(Words::name)
            .collect(toSet()));
  }

  /**
   * Names a crash by its files' bytes and its time, and by nothing that is concluded from them.
   * Notes store it, so it must not change.
   */
  public static long anchor(Crash crash) {
    long checksums = 0;
    for (Source source : crash.sources()) {
      checksums += source.checksum();
    }
    Hash64 hash = new Hash64().add(checksums);
    Instant time = crash.time();
    // A checksum has only 32 bits.
    return time != null
        ? hash.add(time.getEpochSecond()).value()
        : hash.add(crash.fact(Fact.Key.LOGGED_AT)).add(Source.shortName(crash.name())).value();
  }
}
