package dev.dredge.readers.repair;

/**
 * Undoes what word processors and web pages do to quotes, dashes and spaces. Where a text has as
 * many plain ones, its curly quotes and long dashes are taken to be part of a name, and kept.
 */
final class Typography {
  private static final String DOUBLE_QUOTES = "“”„";
  private static final String SINGLE_QUOTES = "‘’";
  private static final String DASHES = "–—";
  private static final String HYPHENS = "\u2010\u2011\u2212";
  private static final String SPACES = "\u00A0\u2002\u2003\u2005\u2007\u2009\u202F";

  /** Soft hyphens, places to break a long word, and the marks of appended files. */
  private static final String INVISIBLE = "\u00AD\u200B\u2060\uFEFF";

  private static final String ALL =
      DOUBLE_QUOTES + SINGLE_QUOTES + DASHES + HYPHENS + SPACES + INVISIBLE + "…";

  private final String text;
  private final boolean doubleQuotes;
  private final boolean singleQuotes;
  private final boolean dashes;
  private final boolean dots;

  private Typography(String text) {
    this.text = text;
    doubleQuotes = outnumber(text, DOUBLE_QUOTES, "\"");
    singleQuotes = outnumber(text, SINGLE_QUOTES, "'");
    dashes = outnumber(text, DASHES, " - ");
    dots = outnumber(text, "…", "...");
  }

  static boolean occursIn(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80 && ALL.indexOf(text.charAt(i)) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** JSON's strings are kept to the letter, unless its own quotes or indents show the harm. */
  static String undo(String text, Syntax syntax) {
    if (!occursIn(text)) {
      return text;
    } else if (syntax != Syntax.JSON
        || (text.contains("”:") && outnumber(text, DOUBLE_QUOTES, "\""))) {
      return new Typography(text).undone();
    }
    // Compact JSON has spaces only in its strings, so there the sign is that none is left.
    return text.indexOf(' ') < 0
            || text.contains("\n\u00A0")
            || text.contains("\n \u00A0")
            || text.contains("\":\u00A0")
        ? text.replace('\u00A0', ' ')
        : text;
  }

  private String undone() {
    StringBuilder plain = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < 0x80) {
        plain.append(c);
      } else if (INVISIBLE.indexOf(c) < 0) {
        plain.append(plainOf(c, i));
      }
    }
    return plain.toString();
  }

  private String plainOf(char c, int at) {
    if (SPACES.indexOf(c) >= 0) {
      return " ";
    } else if (doubleQuotes && DOUBLE_QUOTES.indexOf(c) >= 0) {
      return "\"";
    } else if (singleQuotes && SINGLE_QUOTES.indexOf(c) >= 0) {
      return "'";
    } else if (HYPHENS.indexOf(c) >= 0) {
      return "-";
    } else if (DASHES.indexOf(c) >= 0 && (dashes || isSyntax(at))) {
      return isSpace(at - 1) && isSpace(at + 1) ? "-" : longDash(c, at);
    }
    return dots && c == '…' ? "..." : String.valueOf(c);
  }

  /** Two hyphens become an em dash, or in an arrow an en dash. */
  private String longDash(char c, int at) {
    return c == '—' || charAt(at - 1) == '<' || charAt(at + 1) == '>' ? "--" : "-";
  }

  /** A sign, a flag, or a dash before a word in capitals. */
  private boolean isSyntax(int at) {
    return isSpace(at + 1)
        ? Character.isUpperCase(charAt(at + 2))
            && Character.isUpperCase(charAt(at + 3))
            && Character.isUpperCase(charAt(at + 5))
        : isSpace(at - 1) || "=(".indexOf(charAt(at - 1)) >= 0;
  }

  private boolean isSpace(int at) {
    return charAt(at) <= ' ' || SPACES.indexOf(charAt(at)) >= 0;
  }

  private char charAt(int at) {
    return at >= 0 && at < text.length() ? text.charAt(at) : ' ';
  }

  private static boolean outnumber(String text, String typographic, String plain) {
    int balance = 0;
    for (int i = 0; i < typographic.length(); i++) {
      balance += count(text, typographic.substring(i, i + 1));
    }
    return balance > 0 && balance > count(text, plain);
  }

  private static int count(String text, String part) {
    int count = 0;
    for (int at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + part.length())) {
      count++;
    }
    return count;
  }
}
