package dev.dredge.analyzer.signature;

import dev.dredge.format.io.Printable;
import java.util.regex.Pattern;

/** Takes out of a name what changes from run to run: frames, sizes, counts and addresses. */
public final class StableNames {
  private static final Pattern FRAME = Pattern.compile("(?i)frame[ _#:]*\\d*");
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?<![\\p{L}\\d])(?:0[xX]\\p{XDigit}+|(?=\\p{XDigit}{0,15}\\d)\\p{XDigit}{8,16}(?![\\p{L}\\d]))");

  // A number that follows a letter is part of a word, as in D3D12; so is the 2 of "Blur 2D".
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?:(?<![\\p{L}\\d])|(?<=[Ff]rame))(?![123]D)-?\\d+(?:[.,x×]\\d+){0,8}(?:x(?!\\p{L})|[KMG](?!\\p{L}))?");

  private static final Pattern UNIT = Pattern.compile("# ?(?:[KMG]i?B|bytes?)\\b");

  private StableNames() {}

  /** "Fog 1920x1080 (12 lights)" becomes "Fog # (# lights)". */
  public static String of(String name) {
    String text = Printable.clip(name, 1_000).strip();
    if (text.chars().noneMatch(Character::isDigit)) {
      return text;
    }
    text = ADDRESS.matcher(text).replaceAll("#");
    return UNIT.matcher(NUMBER.matcher(text).replaceAll("#")).replaceAll("#").replace("##", "#");
  }

  /** Whether a scope is only the frame around everything else. */
  public static boolean isFrame(String name) {
    return FRAME.matcher(name.strip()).matches();
  }
}
