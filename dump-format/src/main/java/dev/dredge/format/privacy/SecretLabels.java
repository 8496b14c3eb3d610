package dev.dredge.format.privacy;

import dev.dredge.format.privacy.SecretRule.Start;
import java.util.List;

/** The secrets that only their label or their place gives away. */
final class SecretLabels {
  private static final String QUOTE = "(?:\\\\*[\"'])?";

  /** What stands between a label and its value, in a log, a shell, JSON, YAML or XML. */
  private static final String SIGN =
      "(?:" + QUOTE + "]?[ \\t]*+(?>=>|:=|=(?!=)|:(?!:))|[\"'] value=)[ \\t]*+";

  /** The mark itself, or what a cut has left of it. */
  private static final String NOT_HIDDEN = "(?!" + QUOTE + "<(?:h|…|$))";

  private static final String WORD = "(?:[^\\s\"<]++|<(?![/h]))++";

  /** A quote may have lost its end to a cut. */
  private static final String VALUE =
      NOT_HIDDEN
          + "(?:\\\\+\"([^\"\\n]++)|\"((?:[^\"\\\\\\n]++|\\\\.)++)|'([^'\\n]++)|(?![,;')}\\\\])("
          + WORD
          + "))";

  /** Letters and digits together, as no word of a sentence has, and no address. */
  private static final String UNWORDLIKE =
      "(?=" + QUOTE + "(?!0x)(?=\\S{0,40}\\d)(?=\\S{0,40}\\p{L})\\S{6})";

  private static final String NO_SMALL_NUMBER = "(?!" + QUOTE + "-?\\d{1,5}(?!\\w))";
  private static final String A_NAME = "(?=" + QUOTE + "\\p{L})";
  private static final String SCHEME =
      "(?:(?:bearer|basic|token|digest|negotiate|ntlm|oauth|api-?key) ++)";
  private static final String SUFFIX = "(?:[ _.-]?(?:key|hash|value|id|string|\\d))?";

  /** A compiler speaks of tokens too. */
  private static final String NO_LEXER =
      "(?<!(?:expected|unknown|recogni[sz]ed|illegal|\\bat|near|before|after|next) )";

  /** The stamps of journalctl and syslog, in any language, before a machine's name. */
  private static final String STAMP =
      "[>\\s]*+(?:\\p{L}{3,5}\\.? +\\d\\d? \\d\\d:\\d\\d:[\\d.]++|\\d{4}-\\d\\d-\\d\\dT[\\d:.]++[-+][\\d:]++"
          + "|\\p{L}{2,4} \\d{4}-\\d\\d-\\d\\d [\\d:]{8} \\S{1,6}|\\[ *\\d+\\.\\d{6}]|\\d{10}\\.\\d{6}) ";

  static final List<SecretRule> ALL =
      List.of(
          // -AUTH_PASSWORD=x   'password': 'x'   --api-key x   the password is x1y2z3
          credential(
              "pass(?:word|wd|phrase|wort)|(?<![a-z])pwd|secret|credentials?|(?:api|access|private|licen[cs]e|client|auth|signing|session|encryption|account|app)[ _-]?key",
              "",
              "password",
              "passwd",
              "passphrase",
              "passwort",
              "pwd",
              "secret",
              "credential",
              "apikey",
              "api*key",
              "accesskey",
              "access*key",
              "privatekey",
              "private*key",
              "licen*ekey",
              "licen*e*key",
              "clientkey",
              "client*key",
              "authkey",
              "auth*key",
              "signingkey",
              "signing*key",
              "sessionkey",
              "session*key",
              "encryptionkey",
              "encryption*key",
              "accountkey",
              "appkey",
              "app*key"),
          // access_token=x   session token: x
          credential(NO_LEXER + "token", NO_SMALL_NUMBER, "token"),
          // AuthTicket=x   SessionId: x   --auth x
          credential(
              "(?:auth|session)[ _-]?(?:ticket|code|login)|session[ _-]?id|(?<![a-z])(?:auth|dsn|otp)(?![a-z])",
              NO_SMALL_NUMBER,
              "auth",
              "session",
              "sessionid",
              "session*id",
              "dsn",
              "otp"),
          // Authorization: Token x   Authorization: Custom id="x", proof=x   Cookie: a=x; b=x
          label(
              "(?:authorization|(?<!light[ _-]?)cookies?(?="
                  + QUOTE
                  + "[:=] ?\\S{1,60}=))"
                  + SIGN
                  + QUOTE
                  + SCHEME
                  + "?+"
                  + NOT_HIDDEN
                  + "((?:[a-z][\\w-]*+ (?=\\S{6}))?(?:[\\w.-]++=(?:\"[^\"\\n]*+\"|[^\\s\",;]*+)[,;] ?)*+[\\w.-]*+(?:=\"[^\"\\n]*+\"|[^\\s\"']*+))(?<=\\S)",
              "authorization",
              "cookie"),
          // Bearer x1y2z3
          label("\\bbearer ++" + UNWORDLIKE + VALUE, "bearer "),
          // LoginId:x   -epicusername=x   Computer name: x   <MachineId>x</MachineId>
          name(
              "(?:login|account|user|steam|machine|player)[ _-]?id|(?:user|machine|computer|host|player|account|nick)[ _-]?name"
                  + "|(?<![a-z])(?:computer|e-?mail)",
              "",
              "loginid",
              "login*id",
              "accountid",
              "account*id",
              "userid",
              "user*id",
              "steamid",
              "steam*id",
              "machineid",
              "machine*id",
              "playerid",
              "player*id",
              "username",
              "user*name",
              "machinename",
              "machine*name",
              "computer",
              "hostname",
              "host*name",
              "playername",
              "player*name",
              "accountname",
              "account*name",
              "nickname",
              "email",
              "e-mail"),
          // LogInit: User: x   ?Name=x
          name("(?<![a-z])(?:user|login)|(?<=[?&])name", A_NAME, "user", "login", "name="),
          // The GPU's host has flags and sizes, where a machine has a name.
          name("(?<=^|[?&;\"'-])host", A_NAME, "host"),
          label(
              "(?<![a-z])(?:host|machine|server)"
                  + SIGN
                  + "(?="
                  + QUOTE
                  + "[a-z]++[\\d.-]\\w)"
                  + VALUE,
              "host",
              "machine",
              "server"),
          label("commandline(?<=<commandline)>" + NOT_HIDDEN + "([^<]++)", "commandline>"),
          // https://ann:x@example.org
          label("://" + NOT_HIDDEN + "([^\\s/?\"<]{1,256})@", "://"),
          // Mar  4 20:55:01 HOST game[12]:
          placed(Start.LINE, STAMP + "(?![A-Z]{4,7} )([\\w.-]++) [^\\s:\\[]++\\[\\d++]:", "#]:"),
          // The same before the kernel's words, after a time in any form.
          placed(
              Start.LINE,
              ".{0,70}?(?:\\d\\d:\\d\\d\\S*+(?: [A-Z]{3,4})?|\\d\\.\\d{6}]?) ([\\w.-]++) kernel: ",
              " kernel: "),
          // Linux HOST 6.8.0-45-generic #45
          placed(
              Start.KEYWORD,
              "(?:Linux|Darwin) (?!version)([\\w.-]++) \\d++\\.\\d\\S*+ (?:#\\d|Darwin)",
              "linux ",
              "darwin "),
          // ann@HOST:~$   [ann@HOST dir]$
          placed(Start.LINE, "[>\\s]*+\\[?([\\w.-]++@[\\w.-]++)(?=[: ]\\S*[$#%]| %)", "@*"),
          // \\HOST\share, also with each backslash doubled
          placed(
              Start.KEYWORD,
              "(?<![\\w\\\\:.>])(?:\\\\\\\\){1,2}([A-Za-z][\\w.-]++)(?=\\\\\\\\?\\w)(?<!(?<!\\\\)\\\\\\\\[\\w.-]{1,63}(?=\\\\\\\\))",
              "\\\\"));

  private SecretLabels() {}

  private static SecretRule credential(String label, String value, String... keywords) {
    String spoken = "(?: is| was)? ++" + UNWORDLIKE;
    return labelled("(?:" + label + ")" + SUFFIX, "|" + spoken, value + SCHEME + "?+", keywords);
  }

  private static SecretRule name(String label, String value, String... keywords) {
    return labelled("(?:" + label + ")", "", value, keywords);
  }

  /** The label may be an element's name, a flag before a space, or stand before a sign. */
  private static SecretRule labelled(
      String label, String otherSigns, String value, String... keywords) {
    String element = QUOTE + "(?<=<[\\w.:\"' =]{1,60})>" + NOT_HIDDEN + "([^<]++)(?=</)";
    String flag = "(?<=(?<![^\\s\"'])[-/][\\w-]{1,40})(?:\", ?| ++)(?!" + QUOTE + "-)";
    return label(
        label
            + "(?:"
            + element
            + "|(?:"
            + SIGN
            + "|"
            + flag
            + otherSigns
            + ")"
            + value
            + VALUE
            + ")",
        keywords);
  }

  private static SecretRule label(String regex, String... keywords) {
    return placed(Start.KEYWORD, "(?i)" + regex, keywords);
  }

  private static SecretRule placed(Start start, String regex, String... keywords) {
    return new SecretRule(start, true, List.of(keywords), regex);
  }
}
