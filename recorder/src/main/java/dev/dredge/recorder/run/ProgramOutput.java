package dev.dredge.recorder.run;

import dev.dredge.format.io.AtomicFile;
import dev.dredge.format.privacy.Secrets;
import dev.dredge.recorder.evidence.HiddenLines;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Shows what a program prints, and keeps it in a log without its secrets. It reads on whatever
 * fails, since a program whose output is not read would stand still.
 */
final class ProgramOutput {
  private final Secrets secrets;
  private final Path file;
  private final OutputStream log;
  private List<Thread> readers = List.of();
  private volatile @Nullable IOException failure;

  ProgramOutput(Path file, Secrets secrets) throws IOException {
    this.file = file;
    this.secrets = secrets;
    log = new BufferedOutputStream(Files.newOutputStream(file));
  }

  void follow(PipedProcess process, OutputStream out, OutputStream err) {
    readers = List.of(read(process.out(), out), read(process.err(), err));
  }

  /** Whether every process that had the program's output has closed it. */
  boolean hasEnded() {
    return readers.stream().noneMatch(Thread::isAlive);
  }

  /**
   * Hides what turned out to be a secret only after it was logged. Returns why the log is not
   * whole, or null.
   */
  @Nullable IOException close() {
    synchronized (secrets) {
      try {
        log.close();
        AtomicFile.write(
            file,
            out -> {
              try (InputStream in = Files.newInputStream(file);
                  HiddenLines again = new HiddenLines(out, secrets, false)) {
                in.transferTo(again);
              }
            });
      } catch (IOException unwritten) {
        failure = unwritten;
      }
      return failure;
    }
  }

  private Thread read(InputStream in, OutputStream shown) {
    Thread reader = new Thread(() -> copy(in, shown), "dredge-output");
    reader.setDaemon(true);
    reader.start();
    return reader;
  }

  private void copy(InputStream in, OutputStream shown) {
    byte[] bytes = new byte[1 << 14];
    try (in;
        HiddenLines kept = new HiddenLines(log, secrets, false)) {
      for (int count = in.read(bytes); count >= 0; count = in.read(bytes)) {
        pass(bytes, count, shown);
        IOException unwritten = pass(bytes, count, kept);
        failure = unwritten != null ? unwritten : failure;
      }
    } catch (IOException unwritten) {
      failure = unwritten;
    }
  }

  private static @Nullable IOException pass(byte[] bytes, int count, OutputStream out) {
    try {
      out.write(bytes, 0, count);
      out.flush();
      return null;
    } catch (IOException unwritten) {
      return unwritten;
    }
  }
}
