package dev.dredge.app.ui.inbox;

import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.BuildRange;
import dev.dredge.analyzer.triage.Inbox;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of the table of buckets, and the order that each gives. */
public enum BucketOrder {
  STATUS("Status", true),
  SIGNATURE("Signature", true),
  CAUSE("Likely cause", true),
  CRASHES("Crashes", false),
  MACHINES("Machines", false),
  TREND("Trend", false),
  FIRST_BUILD("First build", false),
  LAST_BUILD("Last build", false),
  LAST_SEEN("Last seen", false);

  private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");

  private final String title;
  private final boolean upward;

  BucketOrder(String title, boolean upward) {
    this.title = title;
    this.upward = upward;
  }

  String title() {
    return title;
  }

  /** Whether it is most useful with the least first. */
  boolean isUsuallyUpward() {
    return upward;
  }

  /** Buckets with no value come last either way, and equal ones keep the inbox's order. */
  List<Bucket> sort(Inbox inbox, boolean ascending) {
    List<Bucket> buckets = inbox.buckets();
    return switch (this) {
      case STATUS -> by(buckets, bucket -> bucket.standing().status(), ascending);
      case SIGNATURE -> by(buckets, bucket -> natural(bucket.signature().text()), ascending);
      case CAUSE -> by(buckets, Bucket::cause, ascending);
      case CRASHES -> by(buckets, Bucket::count, ascending);
      case MACHINES -> by(buckets, Bucket::machines, ascending);
      case TREND -> by(buckets, bucket -> momentum(inbox, bucket), ascending);
      case FIRST_BUILD, LAST_BUILD -> by(buckets, bucket -> natural(build(bucket)), ascending);
      case LAST_SEEN -> by(buckets, Bucket::lastSeen, ascending);
    };
  }

  /** The value of one of the two columns of builds. */
  @Nullable String build(Bucket bucket) {
    BuildRange builds = bucket.builds();
    return builds == null ? null : this == FIRST_BUILD ? builds.first() : builds.last();
  }

  /** Those that are growing rank above all others. */
  private static long momentum(Inbox inbox, Bucket bucket) {
    return (bucket.growth() == null ? 0 : 1L << Integer.SIZE) + inbox.trend(bucket).recent();
  }

  /** A key by which 1.10 follows 1.9. */
  private static @Nullable String natural(@Nullable String text) {
    return text == null
        ? null
        : NUMBER
            .matcher(text.toLowerCase(Locale.ROOT))
            .replaceAll(number -> "0".repeat(18 - number.group().length()) + number.group());
  }

  private static <K extends Comparable<K>> List<Bucket> by(
      List<Bucket> buckets, Function<Bucket, @Nullable K> key, boolean ascending) {
    List<Map.Entry<K, Bucket>> keyed = new ArrayList<>();
    List<Bucket> without = new ArrayList<>();
    for (Bucket bucket : buckets) {
      K value = key.apply(bucket);
      if (value == null) {
        without.add(bucket);
      } else {
        keyed.add(Map.entry(value, bucket));
      }
    }
    Comparator<Map.Entry<K, Bucket>> order = Map.Entry.comparingByKey();
    keyed.sort(ascending ? order : order.reversed());
    return Stream.concat(keyed.stream().map(Map.Entry::getValue), without.stream()).toList();
  }
}
