package dev.dredge.analyzer.report;

import dev.dredge.analyzer.leadup.Moment;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.io.Printable;
import dev.dredge.format.privacy.Privacy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Builds plain text for a terminal. Whatever is added is made printable here, in one place. */
final class TextPage {
  static final int WIDTH = 100;

  private final StringBuilder text = new StringBuilder();

  private final Privacy privacy;

  TextPage(Privacy privacy) {
    this.privacy = privacy;
  }

  TextPage line(String line) {
    text.append(Printable.line(privacy.apply(line)).stripTrailing()).append('\n');
    return this;
  }

  TextPage title(String title) {
    return wrapped("", title).line("═".repeat(Math.min(WIDTH, width(title))));
  }

  TextPage heading(String title) {
    return line("").line(title.toUpperCase(Locale.ROOT));
  }

  /** Wraps a paragraph, whose later lines hang under the end of the lead. */
  TextPage wrapped(String lead, String paragraph) {
    return wrapped(lead, paragraph, "");
  }

  /** Wraps a paragraph that ends in a tail which is not broken. */
  TextPage wrapped(String lead, String paragraph, String tail) {
    List<String> words =
        new ArrayList<>(Arrays.asList(Printable.line(privacy.apply(paragraph)).split(" ")));
    if (!tail.isEmpty()) {
      words.add(Printable.line(tail));
    }
    StringBuilder line = new StringBuilder(lead);
    int start = lead.length();
    for (String word : words) {
      if (line.length() > start && line.length() + 1 + word.length() > WIDTH) {
        line(line.toString());
        line = new StringBuilder(" ".repeat(start));
      }
      line.append(line.length() > start ? " " : "").append(word);
    }
    return line(line.toString());
  }

  TextPage details(String indent, List<Detail> details) {
    int width = details.stream().mapToInt(detail -> width(detail.label())).max().orElse(0);
    details.forEach(detail -> wrapped(indent + padded(detail.label(), width + 2), detail.value()));
    return this;
  }

  TextPage table(String indent, List<List<String>> rows) {
    int[] widths = new int[rows.isEmpty() ? 0 : rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, i -> Math.max(widths[i], width(row.get(i))));
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder(indent);
      for (int i = 0; i < widths.length; i++) {
        line.append(widths[i] == 0 ? "" : padded(row.get(i), widths[i] + 2));
      }
      line(line.toString());
    }
    return this;
  }

  /** Says how many items a list leaves out, if any. */
  TextPage more(long count, String noun) {
    return count <= 0 ? this : line("  … and " + Words.count(count, "more " + noun));
  }

  static String padded(String cell, int width) {
    return cell + " ".repeat(Math.max(0, width - width(cell)));
  }

  /** Columns on a terminal, where East Asian characters and emoji take two. */
  static int width(String cell) {
    int width = 0;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      width += (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xFF01 && c <= 0xFF60) ? 2 : 1;
    }
    return width;
  }

  @Override
  public String toString() {
    return text.toString();
  }

  void timeline(List<Moment> moments) {
    int width = 0;
    for (Moment moment : moments) {
      width = Math.max(width, moment.when().length());
    }
    for (Moment moment : moments) {
      String glyph =
          moment.role() == Moment.Role.EVENT
              ? " ○ "
              : moment.role() == Moment.Role.TRIGGER ? " ● " : " ✕ ";
      wrapped(
          " ".repeat(2 + width - moment.when().length()) + moment.when() + glyph,
          moment.text(),
          moment.origin() == null ? "" : "[" + moment.origin() + "]");
    }
  }
}
