package dev.dredge.analyzer.notes;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The name of a build, as far as it tells which of two came later. Versions and changelists are
 * compared as numbers. Where two names are not of one scheme, they have no order.
 */
public final class BuildName {
  private static final int LONGEST = 200;

  private static final Pattern CHANGELIST =
      Pattern.compile("(.*?)[-_ +]*(?<![a-z])(?:cl|changelist)[-_ #:]*(\\d+)");

  private static final Pattern BRANCH = Pattern.compile("^\\+\\+.*-(?=CL-[1-9]\\d*$)");

/** A hash, a day-first date, a number with its dots, or a word, which may hold digits. */
  private static final Pattern PIECE =
      Pattern.compile(
          "(?:g?(?=\\d*[a-f])(?=[a-f]*\\d)[0-9a-f]{7,}(?![a-z0-9])|\\d\\d[-./]\\d\\d[-./]20\\d\\d(?!\\d)"
              + "|(?:alpha|beta|rc|preview|pre|dev|hotfix|patch|build|[vrabfp])(?=\\d)|\\p{L}[\\p{L}\\d]*|\\+)"
              + "|(?:\\d+(?:\\.\\d+)*+)");

  private static final Pattern NUMBER =
      Pattern.compile("(?!\\d\\d\\.\\d\\d\\.20\\d\\d$)\\d+(?:\\.\\d+)*+");

  /** Words that only announce a number. */
  private static final Set<String> FILLERS = Set.of("v", "version", "build");

  /** What comes before the release itself, in order. */
  private static final List<String> STAGES = List.of("dev", "alpha", "beta", "rc");

  private static final Set<String> ADDITIONS = Set.of("hotfix", "patch");

  /** Numbers whose lengths differ by more are of two schemes, as a year and a major version are. */
  private static final int LENGTHS_APART = 2;

  private final String text;

  /** Its words and numbers, without the changelist. */
  private final List<String> pieces = new ArrayList<>();

  private final @Nullable String changelist;

  public BuildName(String name) {
    text = name.strip().toLowerCase(Locale.ROOT);
    String known = text.length() > LONGEST ? "" : text;
    Matcher change = CHANGELIST.matcher(known);
    changelist = change.matches() ? change.group(2) : null;
    Matcher piece = PIECE.matcher(changelist == null ? known : change.group(1));
    while (piece.find()) {
      boolean leadingPlus = pieces.isEmpty() && piece.group().equals("+");
      if (!FILLERS.contains(piece.group()) && !leadingPlus) {
        pieces.add(piece.group());
      }
    }
  }

  /** For a narrow column: "CL-8812" of "++Harbor+Main-CL-8812", and any other name as it is. */
public static String brief(String name) { return BRANCH.matcher(name).replaceFirst(""); }

/** Whether any other name can be put before or after it. */
  public boolean isOrderable() {
    return changelist != null || pieces.stream().anyMatch(BuildName::isNumber);
  }

  /** Whether this build is that one or a later one; null if their names do not tell. */
  public @Nullable Boolean isFrom(BuildName first) {
    Integer order = orderTo(first);
    if (order != null) {
      return order >= 0;
    }
    // 1.9.5+4521 and 1.9.5 (4521) are builds of 1.9.5.
    int shared = first.pieces.size();
    boolean buildOfIt =
        first.changelist == null
            && first.isOrderable()
            && pieces.size() > shared
            && pieces.subList(0, shared).equals(first.pieces)
            && first.pieces.get(shared - 1).contains(".")
            && (pieces.get(shared).equals("+") || isNumber(pieces.get(shared)));
    return buildOfIt ? true : null;
  }

  /**
   * Negative if this build is the earlier, 0 if they are one, and null if the names do not tell.
   */
  public @Nullable Integer orderTo(BuildName other) {
    if (text.equals(other.text)) {
      return 0;
    } else if (changelist == null && other.changelist == null) {
      return isOrderable() && other.isOrderable() ? order(pieces, other.pieces) : null;
    }
    String mine = asChangelist();
    String theirs = other.asChangelist();
    if (mine == null || theirs == null) {
      return null;
    }
    Integer order = new BigInteger(mine).compareTo(new BigInteger(theirs));
    if (changelist == null || other.changelist == null) {
      return Math.abs(mine.length() - theirs.length()) <= 1 ? order : null;
    }
    // A fix reaches another branch only when it is merged, so the branches must have that order
    // too.
    boolean oneBranch = pieces.isEmpty() || other.pieces.isEmpty() || pieces.equals(other.pieces);
    return oneBranch || order.equals(order(pieces, other.pieces)) ? order : null;
  }

  /** Its changelist, or the number that is all of it. A local build has changelist 0. */
  private @Nullable String asChangelist() {
    String number = changelist != null ? changelist : text.matches("\\d+") ? text : null;
    return number == null || number.matches("0+") ? null : number;
  }

  private static @Nullable Integer order(List<String> mine, List<String> theirs) {
    boolean afterNumber = false;
    for (int i = 0; i < Math.max(mine.size(), theirs.size()); i++) {
      String one = i < mine.size() ? mine.get(i) : "";
      String other = i < theirs.size() ? theirs.get(i) : "";
      Integer order =
          isNumber(one) && isNumber(other)
              ? orderOfNumbers(one, other)
              : one.equals(other)
                  ? Integer.valueOf(0)
                  : afterNumber ? orderOfStages(one, other) : null;
      if (order == null || order != 0) {
        return order;
      }
      afterNumber = isNumber(one);
    }
    return 0;
  }

  private static @Nullable Integer orderOfNumbers(String one, String other) {
    String[] mine = one.split("\\.");
    String[] theirs = other.split("\\.");
    if ((mine.length == 1) != (theirs.length == 1)
        || Math.abs(mine[0].length() - theirs[0].length()) > LENGTHS_APART) {
      return null;
    }
    int order = 0;
    for (int i = 0; i < Math.max(mine.length, theirs.length) && order == 0; i++) {
      order =
          new BigInteger(i < mine.length ? mine[i] : "0")
              .compareTo(new BigInteger(i < theirs.length ? theirs[i] : "0"));
    }
    return order;
  }

  private static @Nullable Integer orderOfStages(String one, String other) {
    int mine = stage(one);
    int theirs = stage(other);
    return mine < 0 || theirs < 0 || mine == theirs
        ? null
        : Integer.valueOf(Integer.compare(mine, theirs));
  }

  /** The place of what follows a version: a stage, nothing, or an addition. Otherwise -1. */
  private static int stage(String word) {
    return word.isEmpty()
        ? STAGES.size()
        : ADDITIONS.contains(word) ? STAGES.size() + 1 : STAGES.indexOf(word);
  }

  private static boolean isNumber(String piece) {
    return NUMBER.matcher(piece).matches();
  }
}
