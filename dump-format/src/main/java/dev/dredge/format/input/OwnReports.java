package dev.dredge.format.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dredge.format.io.TextEncoding;
import java.nio.charset.StandardCharsets;

/** Recognises Dredge's reports. They quote crashes, so as logs they would give false ones. */
final class OwnReports {
  private static final String RULE = "════";

  private OwnReports() {}

  /** Whether a file that starts with these bytes is an HTML, JSON, CSV or text report. */
  static boolean begin(byte[] head, TextEncoding encoding) {
    String start = encoding.preview(head);
    if (start.startsWith("<!DOCTYPE html>")) {
      return start.contains("<meta name=\"generator\" content=\"Dredge\">");
    } else if (start.startsWith("{")) {
      return start.substring(1).stripLeading().startsWith("\"reportVersion\"")
          && (start.contains("\"crashes\"")
              || start.contains("\"buckets\"")
              || start.contains("\"sameSignature\""));
    }
    return start.startsWith("signature,count,source,seen,") || isText(start);
  }

  /** A ruled title alone could be any program's banner. */
  private static boolean isText(String start) {
    // The preview of UTF-8 has one character for each byte. A long title takes two or three lines.
    String narrowRule = new String(RULE.getBytes(UTF_8), StandardCharsets.ISO_8859_1);
    boolean ruled = false;
    for (int line = 0, at = 0; line < 3; line++) {
      at = start.indexOf('\n', at) + 1;
      ruled |= start.startsWith(RULE, at) || start.startsWith(narrowRule, at);
    }
    return ruled
        && start.matches(
            "(?s)[\\d,]+ crash(?:es)? in [\\d,]+ bucket.*|.*\\n(?:(?:LIKELY )?CAUSE|BEST LEAD|MAIN FINDING|WHAT THEY SHARE|FINDINGS|QUEUES|DETAILS|WHAT DIFFERS)\\r?\\n.*");
  }
}
