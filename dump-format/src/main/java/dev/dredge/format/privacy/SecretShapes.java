package dev.dredge.format.privacy;

import dev.dredge.format.privacy.SecretRule.Start;
import java.util.List;
import java.util.stream.Stream;

/**
 * The secrets that are known by their looks. Random letters and digits alone are none, since
 * shaders, pipelines and builds have such names.
 */
final class SecretShapes {
  private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final String HEX = "\\p{XDigit}";
  private static final String IPV4 =
      "(?!127\\.|0\\.)((?:" + OCTET + "\\.){3}" + OCTET + ")(?!\\.?\\w)";

  /** What follows an at sign in the name of a file, a module or a unit of systemd. */
  private static final String NO_FILE =
      "(?!(?:so|dll|exe|dylib|service|slice|scope|png|jpe?g|dds|exr|ktx|hlsl|glsl|wgsl|metal|us[fh]|spv|fx|vert|frag|comp|cpp|cc|cs|rs|js|py|gd)\\b)";

  static final List<SecretRule> ALL =
      List.of(
          // GitHub, GitLab, Slack, Sentry, Stripe, npm, Hugging Face, SendGrid, Google, OpenAI and
          // Anthropic
          shape(
              Start.KEYWORD,
              "(?<![A-Za-z\\d])((?:gh[opusr]_|github_pat_|glpat-|xox[abeprs]-|sntry[su]_|[sr]k_(?:live|test)_|SG\\.|AIza|sk-)"
                  + "(?=\\S{0,60}[A-Z\\d])[\\w+/=-][\\w.+/=-]{19,}+|(?:npm|hf)_[A-Za-z\\d]{30,}+)",
              "gh*_",
              "github_pat_",
              "glpat-",
              "xox*-",
              "sntry*_",
              "sk_",
              "rk_",
              "sg.",
              "aiza",
              "sk-",
              "npm_",
              "hf_"),
          // Amazon's key ids
          shape(Start.KEYWORD, "\\b(A[KS]IA[A-Z\\d]{16})\\b", "akia", "asia"),
          // A JSON web token
          shape(Start.KEYWORD, "(eyJ[\\w-]{10}[\\w.+/=-]*+)", "eyj"),
          // A private key in one line.
          shape(
              Start.KEYWORD,
              "PRIVATE KEY(?: BLOCK)?-----(?<!END [A-Z ]{11,40}-----)(?!<)([^-]{20,}+)",
              "private key"),
          // The address of a webhook is its password.
          shape(
              Start.KEYWORD,
              "(?:hooks\\.slack\\.com/\\w++|/api/webhooks)/([\\w/-]{10,}+)",
              "hooks.slack",
              "/api/webhooks"),
          // Steam's and Windows' ids of an account
          shape(
              Start.KEYWORD,
              "\\b(7656119\\d{10}|U:1:\\d{4,}+|S-1-5-21-[\\d-]{10,}+)\\b",
              "#################",
              "u:#:",
              "s-#-#-"),
          // The options of a map or a web address, which name players and carry tickets
          shape(
              Start.KEYWORD,
              "\\?(?<=/[\\w.%:-]{0,80}\\?)((?:\\w++[?&])*+[\\w.-]++=[^\\s\"'<)]*+)",
              "?*"),
          // A mail address
          shape(
              Start.WORD,
              "([\\w.%+\\p{L}-]++@(?!\\dx)(?:[\\w-]++\\.)+"
                  + NO_FILE
                  + "(?:[a-z]{2,12}(?!\\.?[\\w-])|(?i:com|org|net)(?![a-z])))",
              "@*"),
          // The names that Windows gives a machine
          shape(
              Start.KEYWORD,
              "(?i)(?<![a-z])((?:desktop|laptop)-(?=[a-z]{0,7}\\d|(?-i:[A-Z]{7}))[a-z\\d]{7,8})(?![a-z\\d])",
              "desktop-",
              "laptop-"),
          // A machine of a local network. A shader's memory is called local too.
          shape(
              Start.WORD,
              "(?:(?<=//|@)|(?=[a-zA-Z]++[\\d-]))([\\w-]++(?:\\.[\\w-]++)*?\\.(?:local|localdomain|lan|corp|internal))(?!\\.?\\w)",
              ".local",
              ".lan",
              ".corp",
              ".internal"),
          // A version has four numbers too. So an address needs a port, a word before it, or a high
          // first number.
          shape(
              Start.WORD,
              "(?i)(?:(?=[\\d.]++:\\d{2})|(?=192\\.168\\.)|(?<=//|@|(?:\\bip|addr|address|host|server|client|peer|proxy|from|connect(?:ed|ing|ion)? to)\\W{1,4})(?<!(?:dated|graded) from )"
                  + "|(?=[4-9]\\d\\.|\\d{3})(?<=[^/])(?<!(?:version|\\bver|build|driver|firmware|release|sdk)[^\\d\\n]{1,24}))"
                  + IPV4,
              ".#.#.",
              ".#.##.",
              ".#.###.",
              ".##.#.",
              ".##.##.",
              ".##.###.",
              ".###.#.",
              ".###.##.",
              ".###.###."),
          // A public, private or link-local IPv6 address
          shape(
              Start.WORD,
              "(?i)(?<![\\w:])(?=[\\w:]{0,36}::|(?:\\w{1,4}:){7})((?:2"
                  + HEX
                  + "{3}|f[de]"
                  + HEX
                  + "{2})(?:::?"
                  + HEX
                  + "{1,4}){1,7})(?![\\w:])",
              withEachHexDigit(":%**:", ":%***:", "::%")),
          // A network card's address
          shape(
              Start.WORD,
              "(?<![\\w:])((?:"
                  + HEX
                  + "{2}:){5}"
                  + HEX
                  + "{2}|(?=\\S{0,16}[A-F])(?:"
                  + HEX
                  + "{2}-){5}"
                  + HEX
                  + "{2})(?![\\w:-])",
              ":**:**:**:**:",
              "-**-**-**-**-"));

  private SecretShapes() {}

  private static SecretRule shape(Start start, String regex, String... keywords) {
    return new SecretRule(start, false, List.of(keywords), regex);
  }

  private static String[] withEachHexDigit(String... keywords) {
    return Stream.of(keywords)
        .flatMap(keyword -> "#abcdef".chars().mapToObj(digit -> keyword.replace('%', (char) digit)))
        .toArray(String[]::new);
  }
}
