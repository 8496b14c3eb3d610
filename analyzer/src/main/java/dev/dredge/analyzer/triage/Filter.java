package dev.dredge.analyzer.triage;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dredge.analyzer.notes.BucketStatus;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.EnumIds;
import dev.dredge.format.model.Fact;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which crashes of an inbox to show: those that meet every term. */
public record Filter(List<Term> terms) {
  public static final Filter NONE = new Filter(List.of());

  private static final Predicate<Summary> ALL = crash -> true;

  /** One condition. Its {@code toString()} says it in words. */
  public sealed interface Term {
    /** Which of a bucket's crashes meet it. */
    Predicate<Summary> in(Bucket bucket);
  }

  /** A value holds a text, in any case. For the status, commas part texts of which one must do. */
  public record Where(String key, String text) implements Term {
    /** Reads KEY=TEXT; null if it is not that, or there is no such key. */
    public static @Nullable Where parse(String condition) {
      int equals = condition.indexOf('=');
      String given = condition.substring(0, Math.max(0, equals)).strip();
      return keys().stream()
          .filter(given::equalsIgnoreCase)
          .findFirst()
          .map(key -> new Where(key, condition.substring(equals + 1)))
          .orElse(null);
    }

    /** The keys that there are. */
    public static List<String> keys() {
      return Stream.concat(
              Stream.of("signature", "status"), Profile.keys().stream().map(Fact.Key::id))
          .toList();
    }

    /** Whether it asks for a status that there is not, and so would hide every bucket. */
    public boolean namesNoStatus() {
      return key.equals("status")
          && statusWords()
              .anyMatch(
                  word ->
                      Stream.of(BucketStatus.values()).noneMatch(status -> names(word, status)));
    }

    private Stream<String> statusWords() {
      return Stream.of(lower(text).strip().split("\\s*,\\s*"));
    }

    private static boolean names(String word, BucketStatus status) {
      return EnumIds.of(status).contains(word);
    }

    @Override
    public Predicate<Summary> in(Bucket bucket) {
      String part = lower(text);
      return switch (key) {
        case "signature" -> all(holds(bucket.signature().text(), part));
        case "status" ->
            all(statusWords().anyMatch(word -> names(word, bucket.standing().status())));
        default -> {
          Fact.Key fact = requireNonNull(Fact.Key.withId(key));
          yield crash -> holds(crash.profile().fact(fact), part);
        }
      };
    }

    @Override
    public String toString() {
      return key + " has " + Words.quoted(text);
    }
  }

  /** A trait has just this value, so that 1.1 is not 1.10; or with null, is not recorded. */
  public record Is(Trait trait, @Nullable String value) implements Term {
    @Override
    public Predicate<Summary> in(Bucket bucket) {
      return crash -> Objects.equals(crash.trait(trait), value);
    }

    @Override
    public String toString() {
      return trait.label() + ": " + requireNonNullElse(value, "unknown");
    }
  }

  /** The bucket has one of some statuses. */
  public record HasStatus(Set<BucketStatus> statuses) implements Term {
    @Override
    public Predicate<Summary> in(Bucket bucket) {
      return all(statuses.contains(bucket.standing().status()));
    }

    @Override
    public String toString() {
      return statuses.stream().sorted().map(Words::of).collect(joining(" or "));
    }
  }

  /** The crash came on that day, from 00:00 UTC, or later. */
  public record Since(LocalDate day) implements Term {
    @Override
    public Predicate<Summary> in(Bucket bucket) {
      Instant start = day.atStartOfDay().toInstant(ZoneOffset.UTC);
      return crash -> {
        Instant seen = crash.seen();
        return seen != null && !seen.isBefore(start);
      };
    }

    @Override
    public String toString() {
      return "since " + day;
    }
  }

  /**
   * A word stands in the bucket's signature, cause, status or note, or in the crash's facts or
   * name.
   */
  public record Search(String word, String root) implements Term {
    @Override
    public Predicate<Summary> in(Bucket bucket) {
      String part = lower(word);
      Standing standing = bucket.standing();
      if (Stream.of(
              bucket.signature().text(),
              bucket.cause(),
              standing.label(),
              standing.text(),
              standing.link())
          .anyMatch(text -> holds(text, part))) {
        return ALL;
      }
      return crash ->
          holds(crash.name().substring(crash.name().startsWith(root) ? root.length() : 0), part)
              || crash.profile().facts().stream().anyMatch(fact -> holds(fact, part));
    }

    @Override
    public String toString() {
      return "mentions " + Words.quoted(word);
    }
  }

  public Filter {
    terms = List.copyOf(terms);
  }

  public boolean isEmpty() {
    return terms.isEmpty();
  }

  List<Summary> crashesOf(Bucket bucket) {
    Predicate<Summary> wanted = ALL;
    for (Term term : terms) {
      wanted = wanted.and(term.in(bucket));
    }
    return bucket.crashes().stream().filter(wanted).toList();
  }

  @Override
  public String toString() {
    return terms.stream().map(Term::toString).collect(joining(", "));
  }

  private static Predicate<Summary> all(boolean wanted) {
    return wanted ? ALL : ALL.negate();
  }

  private static boolean holds(@Nullable String value, String lowerPart) {
    return value != null && lower(value).contains(lowerPart);
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
