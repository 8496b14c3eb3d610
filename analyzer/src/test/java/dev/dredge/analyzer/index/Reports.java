package dev.dredge.analyzer.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dredge.analyzer.html.HtmlReport;
import dev.dredge.analyzer.report.InboxCsv;
import dev.dredge.analyzer.report.InboxJson;
import dev.dredge.analyzer.report.InboxText;
import dev.dredge.analyzer.report.Privacy;
import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.Inbox;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** All that an inbox says, in every form. */
final class Reports {
  private Reports() {}

  static String of(Inbox inbox) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    InboxJson.write(inbox, out);
    InboxCsv.write(inbox, out);
    return out.toString(UTF_8)
        + InboxText.of(inbox, true)
        + HtmlReport.of(inbox, Privacy.SHOW_ALL)
        + inbox.sources()
        + inbox.buckets().stream().map(Bucket::subject).toList();
  }
}
