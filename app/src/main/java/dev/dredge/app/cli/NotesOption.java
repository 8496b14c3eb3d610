package dev.dredge.app.cli;

import dev.dredge.analyzer.notes.Notes;
import dev.dredge.analyzer.notes.NotesFile;
import dev.dredge.app.settings.UserFolders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of the commands that read or write notes. */
final class NotesOption {
  private final UserFolders folders;

  @Option(
      names = "--notes",
      paramLabel = "FILE",
      description = "The file of notes (default: notes.json in your settings folder).")
  private @Nullable Path path;

  NotesOption(UserFolders folders) {
    this.folders = folders;
  }

  NotesFile file() {
    return new NotesFile(path != null ? path : folders.notes());
  }

  /** A mistyped name would hide every regression. */
  Notes read() {
    return path != null && Files.notExists(path)
        ? new Notes(List.of(), path + " does not exist yet.")
        : file().read();
  }
}
