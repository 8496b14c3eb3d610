package dev.dredge.analyzer.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.Standing;
import dev.dredge.analyzer.triage.Summary;
import dev.dredge.analyzer.triage.Trait;
import dev.dredge.format.io.Printable;
import dev.dredge.format.model.EnumIds;
import dev.dredge.format.privacy.Privacy;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An inbox for a spreadsheet: one row for each crash, as in RFC 4180. */
public final class InboxCsv {
  private static final Pattern FORMULA = Pattern.compile("(^|;)(?=[\\s\"]*[=+\\-@＝＋－＠])");
  private static final Pattern PLAIN = Pattern.compile("[^\",;]*");

  /**
   * What Excel takes for a number or a date, and then shows otherwise: 552.10, 007, 12E45, 1-2, or
   * more digits than a cell shows.
   */
  private static final Pattern REWRITTEN =
      Pattern.compile(
          "\\d+\\.\\d*0|0\\d+(?:\\.\\d+)?|\\d+(?:\\.\\d+)?[eE][+-]?\\d+|\\d+[-/]\\d+(?:[-/]\\d+)?|(?=.{12})\\d+(?:\\.\\d+)?");

  private final boolean forExcel;
  private final Privacy privacy;

  private InboxCsv(boolean forExcel, Privacy privacy) {
    this.privacy = privacy;
    this.forExcel = forExcel;
  }

  /** As programs read it. */
  public static void write(Inbox inbox, Privacy privacy, OutputStream out) throws IOException {
    new InboxCsv(false, privacy).rows(inbox, out);
  }

  /** As Excel needs it, which reads a file with no byte-order mark in the system's code page. */
  public static void writeForExcel(Inbox inbox, Privacy privacy, OutputStream out)
      throws IOException {
    out.write("\uFEFF".getBytes(UTF_8));
    new InboxCsv(true, privacy).rows(inbox, out);
  }

  private void rows(Inbox inbox, OutputStream out) throws IOException {
    Writer csv = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    csv.write(
        "signature,count,source,seen,reason,headline,gpu,driver,build,status,note,link,statusWhy\r\n");
    for (Bucket bucket : inbox.buckets()) {
      Standing standing = bucket.standing();
      String first = cells(bucket.signature().text(), bucket.count());
      String last =
          cells(EnumIds.of(standing.status()), standing.text(), standing.link(), standing.why());
      for (Summary crash : bucket.crashes()) {
        String own =
            cells(
                crash.name(),
                crash.seen(),
                crash.reason(),
                crash.headline(),
                crash.trait(Trait.GPU),
                crash.trait(Trait.DRIVER),
                crash.trait(Trait.BUILD));
        csv.write(first + "," + own + "," + last + "\r\n");
      }
    }
    csv.flush();
  }

  private String cells(@Nullable Object... values) {
    return Stream.of(values)
        .map(value -> cell(privacy.apply(shielded(value))))
        .collect(joining(","));
  }

  private String shielded(@Nullable Object value) {
    return forExcel && value instanceof String text && REWRITTEN.matcher(text).matches()
        ? "'" + text
        : Objects.toString(value, "");
  }

  /**
   * A spreadsheet runs a cell that begins like a formula, quoted or not, so such a one gets an
   * apostrophe. So does what follows a semicolon, at which some locales split the row.
   */
  private static String cell(String value) {
    String text = FORMULA.matcher(Printable.line(value)).replaceAll("$1'");
    return PLAIN.matcher(text).matches() ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
