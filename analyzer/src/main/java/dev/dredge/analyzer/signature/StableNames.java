package dev.dredge.analyzer.signature;

import dev.dredge.format.io.Printable;
import java.util.List;
import java.util.regex.Pattern;

/** Takes out of a name what changes from run to run: frames, sizes, counts and addresses. */
public final class StableNames {
  private static final Pattern FRAME = Pattern.compile("(?i)frame[ _#:]*[\\d,]*");
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?<![\\p{L}\\d])(?:0[xX]\\p{XDigit}+|(?=\\p{XDigit}{0,15}\\d)\\p{XDigit}{8,16}(?![\\p{L}\\d]))");

  // A number that follows a letter is part of a word, as in D3D12; so is the 2 of "Blur 2D".
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?:(?<![\\p{L}\\d])|(?<=[Ff]rame))(?![123]D)-?\\d+(?:[.,x×]\\d+){0,8}(?:x(?!\\p{L})|[KMG](?!\\p{L}))?");

  private static final Pattern GUID =
      Pattern.compile("(?<!\\p{XDigit})\\p{XDigit}{8}(?:-?\\p{XDigit}{4}){3}-?\\p{XDigit}{12}");
  // Unlike the 3x3 of Blur3x3, a resolution is no part of the word that it follows.
  private static final Pattern RESOLUTION =
      Pattern.compile("(?<=\\p{L})(?<!\\d[x×])\\d{2,5}(?:[x×]\\d{2,5}){1,2}");
  private static final Pattern UNIT = Pattern.compile("# ?(?:[KMG]i?B|bytes?)\\b");

  private StableNames() {}

  /** "Fog 1920x1080 (12 lights)" becomes "Fog # (# lights)". */
  public static String of(String name) {
    String text = Printable.clip(name, 1_000).strip();
    if (text.chars().noneMatch(Character::isDigit)) {
      return text;
    }
    for (Pattern varying : List.of(GUID, ADDRESS, RESOLUTION, NUMBER, UNIT)) {
      text = varying.matcher(text).replaceAll("#");
    }
    return text.replace("##", "#");
  }

  /** Whether a scope is only the frame around everything else. */
  public static boolean isFrame(String name) {
    return FRAME.matcher(name.strip()).matches();
  }
}
