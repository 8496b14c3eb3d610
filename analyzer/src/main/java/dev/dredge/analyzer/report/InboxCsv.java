package dev.dredge.analyzer.report;

import static java.util.stream.Collectors.joining;

import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.Summary;
import dev.dredge.analyzer.triage.Trait;
import dev.dredge.format.io.Printable;
import java.util.Objects;
import java.util.stream.Stream;

/** An inbox for a spreadsheet: one row for each crash, as in RFC 4180. */
public final class InboxCsv {
  private InboxCsv() {}

  public static String of(Inbox inbox) {
    StringBuilder csv =
        new StringBuilder("signature,count,source,seen,reason,headline,gpu,driver,build\r\n");
    for (Bucket bucket : inbox.buckets()) {
      for (Summary crash : bucket.crashes()) {
        csv.append(
            Stream.of(
                    bucket.signature().text(),
                    bucket.count(),
                    crash.name(),
                    crash.seen(),
                    crash.reason(),
                    crash.headline(),
                    crash.trait(Trait.GPU),
                    crash.trait(Trait.DRIVER),
                    crash.trait(Trait.BUILD))
                .map(value -> cell(Objects.toString(value, "")))
                .collect(joining(",", "", "\r\n")));
      }
    }
    return csv.toString();
  }

  /**
   * A spreadsheet runs a cell that begins like a formula, quoted or not, so such a one gets an
   * apostrophe. So does what follows a semicolon, at which some locales split the row.
   */
  private static String cell(String value) {
    String text = Printable.line(value).replaceAll("(^|;)(?=[\\s\"]*[=+\\-@＝＋－＠])", "$1'");
    return text.matches("[^\",;]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
