package dev.dredge.analyzer.triage;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.analyzer.notes.BucketStatus;
import dev.dredge.analyzer.notes.Note;
import dev.dredge.analyzer.notes.Notes;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.io.Printable;
import dev.dredge.format.model.Source;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.find.Skipped;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Crashes in buckets, the largest first; or those of them that pass a filter. */
public final class Inbox {
  private static final int MOST_NAMED = 3;

  /** A crash that was sent again. */
  public record Duplicate(Summary copy, Summary original) {}

  /**
   * What stays the same under any notes and filter.
   *
   * @param crashes the latest first
   * @param root the folder that all the files lie in, which short names leave out
   * @param partial whether more files are still to be read
   */
  private record Stock(
      List<Summary> crashes,
      List<Duplicate> duplicates,
      SkippedFiles skipped,
      Census census,
      String root,
      boolean partial) {}

  private final Stock stock;
  private final List<Bucket> buckets;
  private final List<Duplicate> duplicates;
  private final Trend.@Nullable Axis axis;
  private final Filter filter;
  private final @Nullable String notesProblem;
  private final Map<BucketStatus, Integer> statuses = new EnumMap<>(BucketStatus.class);
  private final int crashCount;
  private final int unsureFixes;

  private Inbox(
      Stock stock,
      List<Bucket> buckets,
      List<Duplicate> duplicates,
      Trend.@Nullable Axis axis,
      Filter filter,
      @Nullable String notesProblem) {
    this.stock = stock;
    List<Bucket> sorted = new ArrayList<>(buckets);
    sorted.sort(Inbox::largestFirst);
    this.buckets = List.copyOf(sorted);
    this.duplicates = List.copyOf(duplicates);
    this.axis = axis;
    this.filter = filter;
    this.notesProblem = notesProblem;
    int count = 0;
    int unsure = 0;
    for (Bucket bucket : buckets) {
      count += bucket.count();
      unsure += bucket.standing().unsure() ? 1 : 0;
      statuses.merge(bucket.standing().status(), 1, Integer::sum);
    }
    crashCount = count;
    unsureFixes = unsure;
  }

  static Inbox of(List<Summary> summaries, List<Skipped> skipped, boolean partial) {
    Copies copies = new Copies(summaries);
    List<Summary> crashes = copies.kept();
    crashes.sort(Inbox::latestFirst);
    Map<String, List<Summary>> bySignature = new HashMap<>();
    for (Summary crash : crashes) {
      bySignature.computeIfAbsent(crash.signature().text(), text -> new ArrayList<>()).add(crash);
    }
    Census census = new Census(crashes);
    List<Bucket> buckets = new ArrayList<>();
    for (List<Summary> members : bySignature.values()) {
      buckets.add(census.bucket(members));
    }
    List<String> names = new ArrayList<>();
    summaries.forEach(summary -> names.add(summary.name()));
    skipped.forEach(file -> names.add(file.source()));
    Stock stock =
        new Stock(
            crashes,
            copies.duplicates(),
            new SkippedFiles(skipped),
            census,
            commonFolder(names),
            partial);
    return new Inbox(
        stock, buckets, copies.duplicates(), Trend.Axis.of(crashes), Filter.NONE, null);
  }

  /** The same buckets, each with its note and its status. This comes before any filter. */
  public Inbox with(Notes notes) {
    Map<String, Note> assigned = notes.assign(buckets);
    List<Bucket> noted = new ArrayList<>();
    for (Bucket bucket : buckets) {
      noted.add(bucket.noted(assigned.get(bucket.signature().text())));
    }
    return new Inbox(stock, noted, duplicates, axis, filter, notes.problem());
  }

  /** The crashes that pass a filter, and their copies. The skipped files stay. */
  public Inbox where(Filter wanted, Progress progress) {
    if (wanted.isEmpty()) {
      return this;
    }
    List<Bucket> parts = new ArrayList<>();
    Set<Summary> passed = new HashSet<>();
    for (Bucket bucket : buckets) {
      progress.checkCancelled();
      List<Summary> crashes = wanted.crashesOf(bucket);
      passed.addAll(crashes);
      if (!crashes.isEmpty()) {
        parts.add(crashes.size() == bucket.count() ? bucket : stock.census().part(bucket, crashes));
      }
    }
    return new Inbox(
        stock,
        parts,
        duplicates.stream().filter(twice -> passed.contains(twice.original())).toList(),
        Trend.Axis.of(stock.crashes().stream().filter(passed::contains).toList()),
        wanted,
        notesProblem);
  }

  public List<Bucket> buckets() {
    return buckets;
  }

  /** Further copies of crashes that are counted once. */
  public List<Duplicate> duplicates() {
    return duplicates;
  }

  public List<Skipped> skipped() {
    return stock.skipped().all();
  }

  public SkippedFiles skippedFiles() {
    return stock.skipped();
  }

  public String root() {
    return stock.root();
  }

  /** The stretches of time that its trends count; null if no crash has a time. */
  public Trend.@Nullable Axis axis() {
    return axis;
  }

  public Trend trend(Bucket bucket) {
    return axis == null ? new Trend(List.of()) : axis.trend(bucket.crashes());
  }

  /** The bucket of a crash's signature; null if the filter has left none of it. */
  public @Nullable Bucket bucketOf(Summary crash) {
    return bucket(crash.signature().text());
  }

  public @Nullable Bucket bucket(String signature) {
    for (Bucket bucket : buckets) {
      if (bucket.signature().text().equals(signature)) {
        return bucket;
      }
    }
    return null;
  }

  public int crashCount() {
    return crashCount;
  }

  /** How many crashes it has without its filter. */
  public int unfilteredCount() {
    return stock.crashes().size();
  }

  public Filter filter() {
    return filter;
  }

  public boolean isPartial() {
    return stock.partial();
  }

  /** "14 crashes in 4 buckets". */
  public String headline() {
    return Words.count(crashCount, "crash")
        + " in "
        + Words.count(buckets.size(), "bucket")
        + (isPartial() ? " so far" : "");
  }

  /** "1 regressed, 2 new, 1 fixed": how many buckets have each status. */
  public String statuses() {
    StringJoiner counts = new StringJoiner(", ");
    statuses.forEach(
        (status, count) ->
            counts.add(
                Words.number(count)
                    + " "
                    + Words.of(status)
                    + (status == BucketStatus.FIXED && unsureFixes > 0
                        ? " (" + Words.number(unsureFixes) + " unsure)"
                        : "")));
    return counts.toString();
  }

  /** "Filtered from 37 crashes (gpu has “RTX”)"; null if it has no filter. */
  public @Nullable String filtering() {
    return filter.isEmpty()
        ? null
        : "Filtered from " + Words.count(unfilteredCount(), "crash") + " (" + filter + ")";
  }

  /** Says why statuses or counts may be wrong: notes or crashes were left unread. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (notesProblem != null) {
      warnings.add(
          "Some buckets may show as new because their notes could not be read. " + notesProblem);
    }
    List<Skipped> cut = stock.skipped().readInPart();
    cut.stream()
        .limit(MOST_NAMED)
        .forEach(file -> warnings.add(shortName(file.source()) + ": " + file.why() + "."));
    if (cut.size() > MOST_NAMED) {
      warnings.add("The same goes for " + Words.count(cut.size() - MOST_NAMED, "more log") + ".");
    }
    return warnings;
  }

  /** A source's name within the inbox. */
  public String shortName(String source) {
    return Printable.line(source.startsWith(root()) ? source.substring(root().length()) : source);
  }

  /**
   * A crash's name within the inbox, with its number if an earlier one is in the same file, and its
   * program if that is a system's log.
   */
  public String nameOf(Summary crash) {
    StringJoiner aside = new StringJoiner(", ", " (", ")").setEmptyValue("");
    if (crash.index() > 0) {
      aside.add("crash " + (crash.index() + 1));
    }
    if (crash.program() != null) {
      aside.add(crash.program());
    }
    return shortName(crash.name()) + aside;
  }

  /** The name of every file that gave a crash, whatever the filter. */
  public List<String> sources() {
    List<String> sources = new ArrayList<>();
    stock.crashes().forEach(crash -> sources.addAll(crash.sources()));
    stock.duplicates().forEach(duplicate -> sources.addAll(duplicate.copy().sources()));
    return sources;
  }

  private static int latestFirst(Summary one, Summary other) {
    int order =
        requireNonNullElse(other.seen(), Instant.MIN)
            .compareTo(requireNonNullElse(one.seen(), Instant.MIN));
    order = order != 0 ? order : one.name().compareTo(other.name());
    return order != 0 ? order : one.index() - other.index();
  }

  private static int largestFirst(Bucket one, Bucket other) {
    int order = other.count() - one.count();
    order = order != 0 ? order : Boolean.compare(one.signature().weak(), other.signature().weak());
    return order != 0 ? order : one.signature().text().compareTo(other.signature().text());
  }

  private static String commonFolder(List<String> names) {
    String root = names.isEmpty() ? "" : folder(names.get(0));
    for (String name : names) {
      while (!name.startsWith(root)) {
        root = folder(root.substring(0, root.length() - 1));
      }
    }
    // A user name is masked only after the folder of homes, so short names must keep that folder.
    if (root.matches("(?is)(.*[\\\\/])?(Users|home|Documents and Settings)[\\\\/]")) {
      root = folder(root.substring(0, root.length() - 1));
    }
    return root.length() == 1 ? "" : root;
  }

  private static String folder(String name) {
    return name.substring(0, name.length() - Source.shortName(name).length());
  }
}
