package dev.dredge.format.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * The temporary folder for unpacked files. They get numbers as names, so no entry can escape it.
 */
final class Scratch implements AutoCloseable {
  private final Thread onExit = new Thread(this::remove);
  private @Nullable Path folder;
  private int files;
  private boolean closed;

  synchronized Path newFile() throws IOException {
    if (closed) {
      throw new CancellationException();
    }
    if (folder == null) {
      folder = Files.createTempDirectory("dredge-");
      Runtime.getRuntime().addShutdownHook(onExit);
    }
    return Files.createFile(folder.resolve(Integer.toString(files++)));
  }

  @Override
  public void close() {
    if (remove()) {
      try {
        Runtime.getRuntime().removeShutdownHook(onExit);
      } catch (IllegalStateException exiting) {
        // The hook runs anyway, and finds nothing to do.
      }
    }
  }

  private synchronized boolean remove() {
    boolean used = folder != null && !closed;
    closed = true;
    if (used) {
      // File.delete throws nothing, so one locked file does not keep the others.
      File root = requireNonNull(folder).toFile();
      for (File file : requireNonNullElse(root.listFiles(), new File[0])) {
        file.delete();
      }
      root.delete();
    }
    return used;
  }
}
