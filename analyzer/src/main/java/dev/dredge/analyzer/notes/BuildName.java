package dev.dredge.analyzer.notes;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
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
          "(?:g?(?=\\d*[a-f])(?=[a-f]*\\d)[0-9a-f]{7,}(?![a-z0-9])|[0-3]\\d[-./]?[0-3]\\d[-./]?20[2-9]\\d(?!\\d)"
              + "|(?:alpha|beta|rc|preview|pre|dev|hotfix|patch|build|[vrabfp])(?=\\d)|\\p{L}[\\p{L}\\d]*|\\+)"
              + "|(?:\\d+(?:\\.\\d+)*+)");

  private static final Pattern NUMBER =
      Pattern.compile("(?![0-3]\\d\\.?[0-3]\\d\\.?20[2-9]\\d$)\\d+(?:\\.\\d+)*+");

  /** Three pairs of digits, which may be a version, or a date in any order. */
  private static final Pattern PAIRS =
      Pattern.compile("(?<![\\d.-])(\\d\\d)[-./](\\d\\d)[-./](\\d\\d)(?![\\d.])");

  /** Parts of a version beyond these are its build number, as in 1.2.3.456 and 1.2.3+456. */
  private static final int PARTS = 3;

  /** Words that only announce a number. */
  private static final Set<String> FILLERS = Set.of("v", "version", "build");

  /** What comes before the release itself, in order. */
  private static final List<String> STAGES = List.of("dev", "alpha", "beta", "rc");

  private static final Set<String> ADDITIONS = Set.of("hotfix", "patch");

  /** A counter with more digits takes years to gain another. */
  private static final int LONG_NUMBER = 4;

  private final String text;

  /** Its words and numbers, without the changelist. */
  private final List<String> pieces = new ArrayList<>();

  private final @Nullable String changelist;

  public BuildName(String name) {
    text = name.strip().toLowerCase(Locale.ROOT);
    String known = text.length() > LONGEST ? "" : text;
    Matcher change = CHANGELIST.matcher(known);
    changelist = change.matches() ? change.group(2) : null;
    String rest =
        PAIRS.matcher(changelist == null ? known : change.group(1)).replaceAll("$1.$2.$3");
    // An engine's version, which names its branch in this way, is no version of the program.
    if (rest.contains("+++")) {
      pieces.add("+++");
    }
    PIECE.matcher(rest).results().forEach(piece -> add(piece.group()));
  }

  private void add(String piece) {
    if (!isNumber(piece)) {
      if (!FILLERS.contains(piece) && !(pieces.isEmpty() && piece.equals("+"))) {
        pieces.add(piece);
      }
      return;
    }
    if (pieces.lastIndexOf("+") == pieces.size() - 1 && !pieces.isEmpty()) {
      pieces.remove(pieces.size() - 1);
    }
    List<String> parts = List.of(piece.split("\\."));
    int version = Math.min(PARTS, parts.size());
    pieces.add(String.join(".", parts.subList(0, version)));
    pieces.addAll(parts.subList(version, parts.size()));
  }

  /** For a narrow column: "CL-8812" of "++Harbor+Main-CL-8812", and any other name as it is. */
  public static String brief(String name) {
    return BRANCH.matcher(name).replaceFirst("");
  }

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
            && Objects.equals(order(pieces.subList(0, shared), first.pieces), 0)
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
    boolean firstNumber = true;
    for (int i = 0; i < Math.max(mine.size(), theirs.size()); i++) {
      String one = i < mine.size() ? mine.get(i) : "";
      String other = i < theirs.size() ? theirs.get(i) : "";
      Integer order;
      if (isNumber(one) && isNumber(other)) {
        order = firstNumber && !isOneScheme(one, other) ? null : orderOfNumbers(one, other);
        firstNumber = false;
      } else if (one.equals(other) || (afterNumber && (one + other).equals("0"))) {
        order = 0;
      } else {
        order = afterNumber ? orderOfStages(one, other) : null;
      }
      if (order == null || order != 0) {
        return order;
      }
      afterNumber = isNumber(one) || isNumber(other);
    }
    return 0;
  }

  /** A year is no major version, a counter is no version, and 26.03.01 is a date beside 1.4.0. */
  private static boolean isOneScheme(String one, String other) {
    int mine = one.split("\\.")[0].length();
    int theirs = other.split("\\.")[0].length();
    return one.contains(".") == other.contains(".")
        && Math.abs(mine - theirs) <= (Math.min(mine, theirs) > LONG_NUMBER ? 1 : 2)
        && (PAIRS.matcher(one).matches() == PAIRS.matcher(other).matches()
            || !(isPaddedDate(one) || isPaddedDate(other)));
  }

  private static boolean isPaddedDate(String number) {
    return PAIRS.matcher(number).matches() && (number.startsWith("0") || number.contains(".0"));
  }

  private static @Nullable Integer orderOfNumbers(String one, String other) {
    String[] mine = one.split("\\.");
    String[] theirs = other.split("\\.");
    // Which part of a date weighs most is unknown, so then all must agree.
    boolean mayBeDates = PAIRS.matcher(one).matches() && PAIRS.matcher(other).matches();
    int order = 0;
    for (int i = 0; i < Math.max(mine.length, theirs.length) && (order == 0 || mayBeDates); i++) {
      String part = i < mine.length ? mine[i] : "0";
      String otherPart = i < theirs.length ? theirs[i] : "0";
      int step = new BigInteger(part).compareTo(new BigInteger(otherPart));
      // Beside 1.05, 1.1 may be a decimal fraction.
      boolean decimal =
          i > 0
              && part.length() != otherPart.length()
              && (isPadded(part) || isPadded(otherPart))
              && !part.equals("0")
              && !otherPart.equals("0");
      if (decimal || step * order < 0) {
        return null;
      }
      order = step == 0 ? order : step;
    }
    return order;
  }

  private static boolean isPadded(String part) {
    return part.length() > 1 && part.startsWith("0");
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
