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
    int second = start.indexOf('\n') + 1;
    // The preview of UTF-8 has one character for each byte.
    boolean ruled =
        start.startsWith(RULE, second)
            || start.startsWith(
                new String(RULE.getBytes(UTF_8), StandardCharsets.ISO_8859_1), second);
    return ruled
        && start.matches(
            "(?s)[\\d,]+ crash(?:es)? in [\\d,]+ bucket.*|.*\\n(?:FINDINGS|QUEUES|DETAILS|WHAT DIFFERS)\\r?\\n.*");
  }
}
