package dev.dredge.analyzer.html;

import dev.dredge.analyzer.Scripted;
import dev.dredge.analyzer.diff.Diff;
import dev.dredge.format.privacy.Privacy;
import java.io.IOException;
import java.nio.file.Path;

/** The three reports. */
enum Pages {
  CRASH,
  DIFF,
  INBOX;

  /** The report on a crash: alone, against a plain hang, or saved twice over in this folder. */
  String of(Scripted crash, Path folder, Privacy privacy) throws IOException {
    return switch (this) {
      case CRASH -> HtmlReport.of(crash.analysis(), privacy);
      case DIFF ->
          HtmlReport.of(Diff.of(crash.analysis(), Scripted.hang("Sky{ !Draw").analysis()), privacy);
      case INBOX -> {
        crash.save(folder.resolve("undated.dred"));
        crash.onDay(1).save(folder.resolve("dated.dred"));
        yield HtmlReport.of(Scripted.inboxOf(folder), privacy);
      }
    };
  }
}
