package dev.dredge.analyzer.html;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.diff.Diff;
import dev.dredge.analyzer.html.templates.JtecrashGenerated;
import dev.dredge.analyzer.html.templates.JtediffGenerated;
import dev.dredge.analyzer.html.templates.JteinboxGenerated;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.format.io.Printable;
import dev.dredge.format.privacy.Privacy;
import gg.jte.html.HtmlTemplateOutput;
import gg.jte.html.OwaspHtmlTemplateOutput;
import gg.jte.output.StringOutput;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Renders a crash, a comparison or an inbox as one file that needs no script and no network. */
public final class HtmlReport {
  private static final Pattern END_OF_RIGHT_TO_LEFT =
      Pattern.compile("[\\p{IsArabic}\\p{IsHebrew}]\\p{M}*+(?![ _]?[\\p{IsArabic}\\p{IsHebrew}])");

  private HtmlReport() {}

  public static String of(Analysis analysis, Privacy privacy) {
    return render(privacy, out -> JtecrashGenerated.render(out, null, analysis));
  }

  public static String of(Diff diff, Privacy privacy) {
    return render(privacy, out -> JtediffGenerated.render(out, null, diff));
  }

  public static String of(Inbox inbox, Privacy privacy) {
    return render(privacy, out -> JteinboxGenerated.render(out, null, inbox));
  }

  private static String render(Privacy privacy, Consumer<HtmlTemplateOutput> template) {
    StringOutput html = new StringOutput();
    template.accept(
        new OwaspHtmlTemplateOutput(html) {
          // Every value passes here, so no template can forget to mask or to bound one.
          @Override
          public void writeUserContent(@Nullable String value) {
            if (value != null) {
              super.writeUserContent(shown(privacy.apply(value)));
            }
          }
        });
    return html.toString().strip() + "\n";
  }

  /** Without a left-to-right mark after each, two Arabic names in a marker path swap places. */
  private static String shown(String value) {
    String line = Printable.line(Printable.clip(value, Layout.LONGEST_TEXT));
    return END_OF_RIGHT_TO_LEFT.matcher(line).replaceAll("$0\u200E");
  }
}
