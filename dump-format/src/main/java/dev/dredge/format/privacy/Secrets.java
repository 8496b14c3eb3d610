package dev.dredge.format.privacy;

import dev.dredge.format.model.Crash;
import dev.dredge.format.model.CrashTexts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Takes passwords, tokens, account ids, addresses and machine names out of text. It remembers what
 * it has hidden, so that it can hide the same where nothing marks it. One serves one reading.
 */
public final class Secrets {
  public static final String HIDDEN = "<hidden>";

  private static final KeywordTable<SecretRule> RULES = rules();

  /** A line of a key, or the middle of a wrapped token. */
  private static final Pattern ENCODED =
      Pattern.compile("\\s*(?=\\S*[a-z])(?=\\S*[A-Z])(?=\\S*\\d)[A-Za-z\\d+/=]{60,}\\s*");

  private static final Pattern FIRST_WORD =
      Pattern.compile("^(?!\\d+[-:/.]\\d)[^\\s\\[:]++(?!\\S)");
  private static final int FEWEST_COLUMNS = 40;

  private final KnownValues known = new KnownValues();

  /** The words by which a line may hold a secret that nothing would mark elsewhere. */
  public static List<String> labels() {
    return SecretLabels.ALL.stream().flatMap(rule -> rule.keywords().stream()).toList();
  }

  /** Whether a text may show a secret. That does not depend on which digits it has. */
  public static boolean mayBeIn(String text) {
    List<SecretRule> tried = new ArrayList<>();
    RULES.search(text, (rule, at) -> tried.add(rule));
    return !tried.isEmpty();
  }

  /** The text with each secret that shows itself replaced. Text with none is returned as it is. */
  public String hide(String text) {
    return Span.hide(text, find(text));
  }

  /** A value that stands under a name, hidden whole if the name is a secret's. */
  public String hideValue(String name, String value) {
    String sign = name + "=\"";
    String pair = sign + value.replace('"', '\'') + '"';
    for (Span span : value.isEmpty() ? List.<Span>of() : find(pair)) {
      if (span.start() <= sign.length() && span.end() >= pair.length() - 1) {
        return HIDDEN;
      }
    }
    return hide(value);
  }

  /**
   * The same for a line that is only shown, with what is known by now. If the line above it ends in
   * a secret and may have been wrapped there, the first word is taken for the rest of that.
   */
  public String hideInLine(String line, @Nullable String above) {
    String safe = known.hide(hide(line));
    if (isEncoded(safe)) {
      return HIDDEN;
    }
    boolean mayGoOn =
        above != null
            && above.length() >= Math.max(FEWEST_COLUMNS, line.length())
            && FIRST_WORD.matcher(safe).lookingAt()
            && (hide(above).endsWith(HIDDEN) || isEncoded(above));
    return mayGoOn ? FIRST_WORD.matcher(safe).replaceFirst(HIDDEN) : safe;
  }

  /** Notes a value that a reader knows to be a secret. */
  public void remember(String value) {
    known.add(value);
  }

  public void rememberAll(Secrets others) {
    known.addAll(others.known);
  }

  /**
   * The crash with its secrets hidden in every text, and wherever they recur.
   *
   * @param linesWereHidden whether this has already been given each line that the crash keeps
   */
  public Crash hideIn(Crash crash, boolean linesWereHidden) {
    return hideKnownIn(
        CrashTexts.map(
            crash, this::hide, this::hideValue, linesWereHidden ? line -> line : this::hide));
  }

  /** The same for a crash in which only another file's secrets can be left. */
  public Crash hideKnownIn(Crash crash) {
    return known.isEmpty()
        ? crash
        : CrashTexts.map(crash, known::hide, (name, value) -> known.hide(value), known::hide);
  }

  private static boolean isEncoded(String line) {
    return line.strip().indexOf(' ') < 0 && ENCODED.matcher(line).matches();
  }

  private List<Span> find(String text) {
    List<Span> spans = new ArrayList<>();
    Map<SecretRule, Span> latest = new HashMap<>();
    RULES.search(
        text,
        (rule, at) -> {
          Span last = latest.get(rule);
          Span found = last != null && at < last.end() ? null : rule.find(text, at);
          if (found != null) {
            Span span = withoutPunctuation(text, found);
            latest.put(rule, found);
            spans.add(span);
            if (rule.isKnownByPlace()) {
              known.add(text.substring(span.start(), span.end()));
            }
          }
        });
    return spans;
  }

  private static Span withoutPunctuation(String text, Span span) {
    int end = span.end();
    while (end > span.start() + 1 && ").,;]}'\\".indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return new Span(span.start(), end);
  }

  private static KeywordTable<SecretRule> rules() {
    KeywordTable<SecretRule> table = new KeywordTable<>();
    for (List<SecretRule> rules : List.of(SecretLabels.ALL, SecretShapes.ALL)) {
      rules.forEach(rule -> table.add(rule, rule.keywords()));
    }
    return table;
  }
}
