package dev.dredge.app.ui;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The questions that the window asks through the operating system. Null or empty is "Cancel". */
interface Dialogs {
  List<Path> chooseFiles(String title);

  /** The one folder that was chosen, or none. */
  List<Path> chooseFolder(String title);

  @Nullable Path chooseTarget(String suggestedName, String description);

  /** One of several crashes, by its index. */
  @Nullable Integer chooseCrash(List<String> names);

  /** Hands a web link to the browser. */
  void openLink(String link);
}
