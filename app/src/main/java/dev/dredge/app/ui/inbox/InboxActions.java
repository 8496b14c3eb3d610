package dev.dredge.app.ui.inbox;

import dev.dredge.analyzer.triage.Summary;

/** What the views of an inbox can ask for. */
public interface InboxActions {
  void showOverview();

  void show(Summary crash);

  void compare(Summary left, Summary right);
}
