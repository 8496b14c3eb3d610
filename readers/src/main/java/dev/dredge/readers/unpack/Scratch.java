package dev.dredge.readers.unpack;

import dev.dredge.format.io.Causes;
import dev.dredge.format.io.Shutdown;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CancellationException;
import org.apache.commons.io.output.ProxyOutputStream;
import org.jspecify.annotations.Nullable;

/** A temporary folder, which is made for its first file and removed on closing or at exit. */
public final class Scratch implements AutoCloseable {
  /** The temporary folder is at fault, and not what was to be written there. */
  static final class UnwritableException extends IOException {
    private UnwritableException(Path parent, IOException cause) {
      super(
          "the temporary folder "
              + parent
              + (cause instanceof NoSuchFileException
                  ? " does not exist; make it"
                  : " is full or cannot be written (" + Causes.of(cause) + "); make room there")
              + ", or name another with "
              + Causes.javaOption("-Djava.io.tmpdir=FOLDER"),
          cause);
    }
  }

  private final Path parent;
  private final Runnable removal = this::remove;
  private @Nullable ScratchFolder folder;
  private int files;
  private boolean closed;

  public Scratch() {
    this(Path.of(System.getProperty("java.io.tmpdir")));
  }

  Scratch(Path parent) {
    this.parent = parent;
  }

  /** What is unpacked gets a number as its name, so that no entry can escape the folder. */
  public synchronized Path newFile() throws IOException {
    return newFile(Integer.toString(files++));
  }

  /** Takes a name of Dredge's own, never one from an input. */
  public synchronized Path newFile(String name) throws IOException {
    if (closed) {
      throw new CancellationException();
    }
    try {
      if (folder == null) {
        folder = Shutdown.guard(removal, () -> ScratchFolder.in(parent));
        folder.removeAbandonedOthers();
      }
      return Files.createFile(folder.path().resolve(name));
    } catch (IOException failure) {
      throw new UnwritableException(parent, failure);
    }
  }

  /** Opens one of its files to be written. A failure names the folder. */
  public OutputStream write(Path file) throws IOException {
    try {
      return blamingFolder(Files.newOutputStream(file, StandardOpenOption.WRITE));
    } catch (IOException failure) {
      throw new UnwritableException(parent, failure);
    }
  }

  @Override
  public void close() {
    remove();
    Shutdown.release(removal);
  }

  private OutputStream blamingFolder(OutputStream file) {
    return new ProxyOutputStream(file) {
      @Override
      protected void handleIOException(IOException failure) throws IOException {
        throw new UnwritableException(parent, failure);
      }
    };
  }

  private synchronized void remove() {
    if (folder != null && !closed) {
      folder.remove();
    }
    closed = true;
  }
}
