package dev.dredge.analyzer.notes;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other writers of a file waiting. It is the system's lock on a second file, so it ends with
 * its process, and that file is removed again, so none is left in a shared folder.
 */
final class WriteLock implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  /** The system's locks do not keep the threads of one process apart. */
  private static final ReentrantLock IN_PROCESS = new ReentrantLock();

  private final Path file;
  private final FileChannel channel;

  private WriteLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  static WriteLock beside(Path target) throws IOException {
    Path file = target.resolveSibling(".dredge-" + target.getFileName() + ".lock");
    IN_PROCESS.lock();
    WriteLock lock = null;
    try {
      long end = System.nanoTime() + PATIENCE.toNanos();
      for (lock = attempt(file); lock == null; lock = attempt(file)) {
        if (System.nanoTime() > end) {
          throw new IOException("another writer keeps it locked, with " + file);
        }
        LockSupport.parkNanos(10_000_000);
      }
      return lock;
    } finally {
      if (lock == null) {
        IN_PROCESS.unlock();
      }
    }
  }

  /** A byte in the removed file tells whoever had already opened it to start again. */
  @Override
  public void close() {
    try (channel) {
      Files.delete(file);
      channel.write(ByteBuffer.allocate(1));
    } catch (IOException kept) {
      // An empty file that stays behind serves the next writer as well.
    } finally {
      IN_PROCESS.unlock();
    }
  }

  private static @Nullable WriteLock attempt(Path file) throws IOException {
    FileChannel channel;
    try {
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (AccessDeniedException denied) {
      // Another user's lock cannot be opened, nor on Windows one that is being removed.
      if (Files.isWritable(requireNonNull(file.getParent()))) {
        return null;
      }
      throw denied;
    }
    boolean held = false;
    try {
      held = channel.tryLock() != null && channel.size() == 0;
      return held ? new WriteLock(file, channel) : null;
    } finally {
      if (!held) {
        channel.close();
      }
    }
  }
}
