package dev.dredge.app.ui.kit;

import javafx.event.Event;
import javafx.event.EventType;

/** Rises from a step of advice to the window, which then shows the page for recording. */
public final class RecordWanted extends Event {
  public static final EventType<RecordWanted> TYPE = new EventType<>("RECORD_WANTED");

  private final boolean validates;

  public RecordWanted(boolean validates) {
    super(TYPE);
    this.validates = validates;
  }

  public boolean validates() {
    return validates;
  }
}
