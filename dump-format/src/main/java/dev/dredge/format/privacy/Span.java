package dev.dredge.format.privacy;

import java.util.ArrayList;
import java.util.List;

/** A stretch of a text that is to be hidden. */
record Span(int start, int end) {
  /** The text with one mark in place of each run of spans that touch. */
  static String hide(String text, List<Span> spans) {
    if (spans.isEmpty()) {
      return text;
    }
    List<Span> inOrder = new ArrayList<>(spans);
    inOrder.sort((one, other) -> one.start - other.start);
    StringBuilder safe = new StringBuilder();
    int copied = 0;
    for (Span span : inOrder) {
      if (span.start > copied || safe.isEmpty()) {
        safe.append(text, copied, span.start).append(Secrets.HIDDEN);
      }
      copied = Math.max(copied, span.end);
    }
    return safe.append(text, copied, text.length()).toString();
  }
}
