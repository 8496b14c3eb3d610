package dev.dredge.app.ui.inbox;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dredge.analyzer.notes.BucketStatus;
import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.Standing;
import dev.dredge.app.ui.kit.Widgets;
import dev.dredge.format.io.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import org.jspecify.annotations.Nullable;

/** A bucket's note, to read. */
public final class NoteLines {
  private static final int LONGEST = 2_000;

  private NoteLines() {}

  /** With no browser, the link is only text. */
  public static List<Node> of(Bucket bucket, @Nullable Consumer<String> browser) {
    Standing standing = bucket.standing();
    List<Node> lines = new ArrayList<>();
    add(
        lines,
        standing.remark(),
        standing.status() == BucketStatus.REGRESSED ? "failed" : "normal");
    add(lines, standing.text(), "note");
    String web = standing.webLink();
    if (web != null && browser != null) {
      Hyperlink link =
          Widgets.link(shown(requireNonNull(standing.link())), () -> browser.accept(web));
      link.setId("open-link");
      lines.add(link);
    } else {
      add(lines, standing.link(), "muted");
    }
    add(lines, bucket.noteOrigin(), "muted");
    return lines;
  }

  private static void add(List<Node> lines, @Nullable String text, String style) {
    if (text != null) {
      lines.add(Widgets.paragraph(shown(text), style));
    }
  }

  private static String shown(String text) {
    return Printable.clip(text, LONGEST).lines().map(Printable::line).collect(joining("\n"));
  }
}
