package dev.dredge.app.ui.inbox;

/** What the overview asks of the operating system. */
public interface Desktop {
  /** Opens an http or https link in the browser. */
  void openLink(String link);

  /** Asks for a file of notes that is there already. */
  void chooseNotes();

  /** Asks where to start a new one. */
  void startNotes();

  /** Goes back to the notes in the user's settings folder. */
  void useOwnNotes();
}
