package dev.dredge.format.privacy;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The values that have been hidden once, and are hidden wherever they recur. */
final class KnownValues {
  /** A shorter value would be found in ordinary words. */
  private static final int SHORTEST = 5;

  /** From this length on, a value that is no plain word is hidden even inside another word. */
  private static final int UNMISTAKABLE = 8;

  private static final int LONGEST = 4_096;
  private static final int MOST = 1_000;

  /**
   * What follows a label and is no secret: a state, or a name that many machines, users and
   * programs share.
   */
  private static final Set<String> COMMON =
      Set.of(
          ("accepted changed default denied disabled empty enabled error expired failed failure false granted hidden incorrect invalid"
                  + " missing pending present received redacted refreshed rejected required success successful succeeded undefined unknown"
                  + " unset valid wrong admin administrator anonymous guest owner player runner steamuser system tester"
                  + " android archlinux computer debian desktop fedora gentoo laptop linux local localhost nixos nvidia server steamdeck"
                  + " ubuntu windows amdgpu godot intel proton radeon unity unreal vulkan")
              .split(" "));

  /** Addresses, small numbers and versions are evidence wherever else they stand. */
  private static final Pattern NUMBER =
      Pattern.compile("0x\\p{XDigit}{1,16}|-?\\d{1,6}|[0.]+|\\d+(?:\\.\\d+){1,2}");

  private static final Pattern PARTING = Pattern.compile("[:&;,?@]");

  private final Set<String> values = new LinkedHashSet<>();

  /** By a hash of their first two characters, in either case. */
  private final Map<Integer, List<String>> byStart = new HashMap<>();

  private final BitSet starts = new BitSet();

  /**
   * Notes it whole, and in the parts that it has if it is a login or runs on into other options.
   */
  void add(String value) {
    if (!values.contains(value)) {
      addPart(value);
      PARTING.splitAsStream(value).filter(part -> part.indexOf('=') < 0).forEach(this::addPart);
    }
  }

  void addAll(KnownValues others) {
    others.values.forEach(this::addPart);
  }

  boolean isEmpty() {
    return values.isEmpty();
  }

  String hide(String text) {
    List<Span> spans = new ArrayList<>();
    for (int at = 0; at + SHORTEST <= text.length() && !values.isEmpty(); at++) {
      if (starts.get(start(text, at))) {
        for (String value : requireNonNull(byStart.get(start(text, at)))) {
          if (standsAt(value, text, at)) {
            spans.add(new Span(at, at + value.length()));
          }
        }
      }
    }
    for (int cut = text.indexOf('…'); cut >= 0; cut = text.indexOf('…', cut + 1)) {
      for (String value : values) {
        addPiecesAt(cut, value, text, spans);
      }
    }
    return Span.hide(text, spans);
  }

  /** Where a long text was shortened, the start or the end of a value may be left. */
  private static void addPiecesAt(int cut, String value, String text, List<Span> spans) {
    for (int length = SHORTEST; length < value.length(); length++) {
      if (text.regionMatches(cut - length, value, 0, length)) {
        spans.add(new Span(cut - length, cut));
      }
      if (text.regionMatches(cut + 1, value, value.length() - length, length)) {
        spans.add(new Span(cut + 1, cut + 1 + length));
      }
    }
  }

  private void addPart(String value) {
    if (value.length() >= SHORTEST
        && value.length() <= LONGEST
        && values.size() < MOST
        && !value.contains(Secrets.HIDDEN)
        && !COMMON.contains(value.toLowerCase(Locale.ROOT))
        && !NUMBER.matcher(value).matches()
        && values.add(value)) {
      byStart.computeIfAbsent(start(value, 0), start -> new ArrayList<>()).add(value);
      starts.set(start(value, 0));
    }
  }

  /** A plain word in another case is another word: the machine HARBOR is not the game Harbor. */
  private static boolean standsAt(String value, String text, int at) {
    if (!text.regionMatches(true, at, value, 0, value.length())) {
      return false;
    }
    boolean whole = !isInWord(text, at - 1) && !isInWord(text, at + value.length());
    return value.chars().allMatch(Character::isLetter)
        ? whole && text.startsWith(value, at)
        : whole || value.length() >= UNMISTAKABLE;
  }

  private static boolean isInWord(String text, int at) {
    return at >= 0 && at < text.length() && Character.isLetterOrDigit(text.charAt(at));
  }

  private static int start(String text, int at) {
    return (text.charAt(at) & 31) << 5 | (text.charAt(at + 1) & 31);
  }
}
