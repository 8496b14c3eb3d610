package dev.dredge.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Small made-up inputs. */
final class Made {
  private Made() {}

  /** A hang at op 2 of 4, inside a pass whose name is given as JSON text. */
  static Path hang(Path file, String pass) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(
        file,
        """
        {"format": "dredge-snapshot", "version": 1, "reason": "0x887A0006",
         "system": {"gpu": "Kestrel", "driver": "for PASS"},
         "commandLists": [{"name": "Main", "queue": "Direct", "total": 4, "completed": 2,
                           "ops": [1, 3, 6, 2], "contexts": [{"index": 0, "text": "PASS"}]}]}
        """
            .replace("PASS", pass));
  }

  static Path quietLog(Path file) throws IOException {
    return Files.writeString(file, "Loaded the pier\nQuit from the menu\n");
  }

  static Path futureSnapshot(Path file) throws IOException {
    return Files.writeString(file, "{\"format\": \"dredge-snapshot\", \"version\": 99}");
  }
}
