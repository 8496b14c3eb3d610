package dev.dredge.app.ui.inbox;

import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.Insight;
import dev.dredge.analyzer.triage.Spread;
import dev.dredge.analyzer.triage.Summary;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.ui.kit.Rows;
import dev.dredge.app.ui.kit.Widgets;
import java.util.StringJoiner;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.VBox;

/** Every bucket of an inbox with its charts, and the files that were left out. */
public final class OverviewView extends VBox {
  private final ListView<Entry> list;
  private final Label headline = Widgets.label("", "headline");
  private final Label place = Widgets.label("", "muted");

  public OverviewView(InboxActions actions) {
    headline.setId("headline");
    list =
        Rows.list("Buckets", FXCollections.observableArrayList(), OverviewView::draw, Entry::text);
    list.setId("overview");
    Rows.onActivate(
        list,
        1,
        () -> {
          Entry entry = list.getSelectionModel().getSelectedItem();
          Summary crash = entry == null ? null : entry.crash();
          if (crash != null) {
            actions.show(crash);
          }
        });
    getChildren()
        .addAll(
            Widgets.styled(new VBox(headline, place), "page-header", "ruled"),
            Widgets.growing(list));
  }

  public void show(Inbox inbox) {
    headline.setText(inbox.headline());
    StringJoiner notes = new StringJoiner(" · ").add("Grouped by signature");
    if (!inbox.duplicates().isEmpty()) {
      notes.add(Words.number(inbox.duplicates().size()) + " sent twice");
    }
    if (!inbox.skipped().isEmpty()) {
      notes.add(Words.count(inbox.skipped().size(), "file") + " skipped");
    }
    place.setText(notes.toString());
    list.getItems().setAll(Entry.overview(inbox));
  }

  @Override
  public void requestFocus() {
    list.requestFocus();
  }

  private static Node draw(Entry entry) {
    if (entry instanceof Entry.OfBucket row) {
      return card(row.bucket());
    } else if (entry instanceof Entry.Note note) {
      Label why = Widgets.label(note.why(), note.failed() ? "failed" : "muted");
      Widgets.hint(why, note.why());
      Label name = Widgets.label(note.name());
      name.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
      return new VBox(name, why);
    }
    return Widgets.label(entry.text(), "section-title");
  }

  private static Node card(Bucket bucket) {
    Label signature = Widgets.label(bucket.signature().text(), "title");
    Widgets.hint(signature, bucket.signature().text());
    VBox card =
        new VBox(
            Widgets.row(
                Widgets.whole(Words.number(bucket.count()) + " ×", "badge", "accent"), signature),
            Widgets.row(
                Widgets.growing(Widgets.label(bucket.gist(), "muted")),
                Widgets.whole(
                    (bucket.machines() == null
                            ? ""
                            : Words.count(bucket.machines(), "machine") + " · ")
                        + bucket.period(),
                    "muted",
                    "small")));
    for (Insight insight : bucket.findings()) {
      Label line = Widgets.label(insight.summary(), "insight");
      Widgets.hint(line, insight.summary());
      card.getChildren().add(line);
    }
    if (bucket.spreads().stream().anyMatch(Spread::isRecorded)) {
      card.getChildren().add(SpreadChart.row(bucket));
    }
    return Widgets.styled(card, "card", "bucket");
  }
}
