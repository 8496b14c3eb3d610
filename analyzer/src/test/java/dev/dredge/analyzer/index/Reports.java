package dev.dredge.analyzer.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dredge.analyzer.html.HtmlReport;
import dev.dredge.analyzer.report.InboxCsv;
import dev.dredge.analyzer.report.InboxJson;
import dev.dredge.analyzer.report.InboxText;
import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.format.privacy.Privacy;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** All that an inbox says, in every form. */
final class Reports {
  private Reports() {}

  static String of(Inbox inbox) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    InboxJson.write(inbox, Privacy.SHOW_ALL, out);
    InboxCsv.write(inbox, Privacy.SHOW_ALL, out);
    return out.toString(UTF_8)
        + InboxText.of(inbox, true, Privacy.SHOW_ALL)
        + HtmlReport.of(inbox, Privacy.SHOW_ALL)
        + inbox.sources()
        + inbox.buckets().stream().map(Bucket::subject).toList();
  }
}
