package dev.dredge.readers.formats.log.debug;

import dev.dredge.readers.formats.log.cues.Cue;
import dev.dredge.readers.formats.log.cues.Cues;
import dev.dredge.readers.formats.log.cues.GpuWords;
import dev.dredge.readers.formats.log.line.LinePattern;
import dev.dredge.readers.formats.log.line.LogLine;

/** Tells the further lines of a layer's message that has no mark of its end. */
final class Continuation {
  private static final LinePattern FINISHED = LinePattern.row("is in use.", "[.!?\\]|'\"]\\s*$");
  private static final LinePattern GOES_ON =
      LinePattern.row(
          "of the buffer", "^\\s*(?:[a-z]+[ ,.]|\\[[a-z-]+: |(?:VK|D3D1[12]|DXGI)_[A-Z_]{4})");

  /** A sentence that names one of the API's types or values, as a program's own notes seldom do. */
  private static final LinePattern SENTENCE_OF_LAYER =
      LinePattern.row(
          "No barrier protects VkImage 0x10 from a read at this stage.",
          "^\\s*\\(?[A-Za-z][a-z]*,? (?=(?:\\S+ +){6}).*?(?:\\bVk[A-Z]\\w+ 0x|\\b(?:VK|D3D1[12])_(?!ERROR)[A-Z]+_|\\w::[A-Z]\\w+ (?:is|are) )");

  private static final LinePattern OF_LAYER =
      LinePattern.row(
          "vkCmdDraw(): a bad index can cause a device loss.",
          "(?i)^\\s*\\(a VK_ERROR|\\b(?:can|may|might|could|would|must|should|will)\\b|^(?!.*(?:fail|error:))\\s*(?:\\S+ +){9}.*\\.\\s*$|\\(\\): (?!fail|return|VK_ERROR|error|result)(?:\\S+ +){4}");

  private static final LinePattern REPORT =
      LinePattern.row(
          "submit failed: VK_ERROR_DEVICE_LOST", "(?i)\\b(?:failed|returned|fatal|panicked)\\b");

  private Continuation() {}

  /** Takes the message's text so far, and the next line without its margin. */
  static boolean follows(String text, LogLine next) {
    boolean wrapped = next.has(GOES_ON) && !text.isEmpty() && !next.part(text).has(FINISHED);
    return (wrapped || next.has(SENTENCE_OF_LAYER)) && !standsAlone(next);
  }

  /**
   * Whether a line is the program's report of a failure, which ends any message above it. A layer
   * names a failure's code too, but in a whole sentence or in the middle of one.
   */
  static boolean isInterruptedBy(CharSequence text, LogLine next) {
    return tellsOfFailure(next)
        && !next.has(OF_LAYER)
        && (next.has(REPORT) || !next.has(GOES_ON) || next.part(text.toString()).has(FINISHED));
  }

  /** Whether a line may be the program's, or tell of a failure, which no message must swallow. */
  private static boolean standsAlone(LogLine line) {
    return Cues.get("logged").isIn(line) || GpuWords.isSourceCode(line) || tellsOfFailure(line);
  }

  private static boolean tellsOfFailure(LogLine line) {
    for (Cue cue : Cues.ofFailures()) {
      if (line.has(cue.pattern())) {
        return true;
      }
    }
    return Cues.get("result-code").isIn(line);
  }
}
