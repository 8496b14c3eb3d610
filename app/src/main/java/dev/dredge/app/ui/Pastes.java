package dev.dredge.app.ui;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dredge.readers.unpack.Scratch;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps pasted texts as files, in a temporary folder that is removed when the window closes. */
final class Pastes implements AutoCloseable {
  private static final int LONGEST_PATH = 1_000;

  private final List<Path> files = new ArrayList<>();
  private final Scratch scratch = new Scratch();

  /** The file that a text names, as after "Copy as path", or else a new one that holds it. */
  Path fileOf(String text) throws IOException {
    Path named = named(text.strip());
    if (named != null) {
      return named;
    }
    Path file = newFile();
    try (OutputStream out = scratch.write(file)) {
      out.write(text.getBytes(UTF_8));
    }
    return file;
  }

  synchronized boolean holds(Path path) {
    return files.contains(path);
  }

  @Override
  public void close() {
    scratch.close();
  }

  private synchronized Path newFile() throws IOException {
    Path file =
        scratch.newFile(files.isEmpty() ? "Pasted text" : "Pasted text " + (files.size() + 1));
    files.add(file);
    return file;
  }

  private static @Nullable Path named(String text) {
    if (text.length() > LONGEST_PATH || text.contains("\n")) {
      return null;
    }
    try {
      Path path = Path.of(text.replaceFirst("^\"(.*)\"$", "$1"));
      return path.isAbsolute() && Files.exists(path) ? path : null;
    } catch (InvalidPathException noPath) {
      return null;
    }
  }
}
