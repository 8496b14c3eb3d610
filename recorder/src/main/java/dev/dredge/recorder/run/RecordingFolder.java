package dev.dredge.recorder.run;

import dev.dredge.format.io.Causes;
import dev.dredge.recorder.game.Game;
import dev.dredge.recorder.host.Host;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.stream.Stream;

/** Makes an empty folder for a recording, so that no earlier one is mixed in or written over. */
final class RecordingFolder {
  private RecordingFolder() {}

  static Path create(Request request, Game game, Host host) throws IOException {
    Path parent =
        host.workingFolder()
            .resolve(request.out() == null ? request.shelf() : request.out())
            .normalize();
    try {
      if (Files.exists(parent) && !Files.isDirectory(parent)) {
        throw new IOException("it is not a folder");
      }
      Files.createDirectories(parent);
      return request.out() != null && isEmpty(parent) ? parent : createNew(parent, game);
    } catch (IOException failure) {
      throw new IOException("cannot record into " + parent + ": " + Causes.of(failure), failure);
    }
  }

  private static boolean isEmpty(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.findAny().isEmpty();
    }
  }

  private static Path createNew(Path parent, Game game) throws IOException {
    String name =
        game.fileName()
            + LocalDateTime.now(ZoneId.systemDefault())
                .format(DateTimeFormatter.ofPattern("-yyyyMMdd-HHmmss"));
    for (int number = 1; ; number++) {
      try {
        return Files.createDirectory(parent.resolve(number == 1 ? name : name + "-" + number));
      } catch (FileAlreadyExistsException taken) {
        // Another run began in the same second.
      }
    }
  }
}
