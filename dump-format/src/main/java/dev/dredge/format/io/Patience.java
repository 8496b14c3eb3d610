package dev.dredge.format.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Tries again what another program keeps from working. On Windows a file cannot be replaced while
 * it is open, or read while it is locked, and scanners hold each new file for a moment.
 *
 * <p>All its tries share one time to wait, so a folder of files that stay locked costs no more than
 * one does.
 */
public final class Patience {
  /** Opens, reads or moves a file. */
  public interface Attempt<T> {
    T run() throws IOException;
  }

  private static final long PAUSE_MILLIS = 50;
  private static final int PAUSES = 60;

  private final AtomicInteger pausesLeft;

  private Patience(int pauses) {
    pausesLeft = new AtomicInteger(pauses);
  }

  /** Waits for three seconds in all. */
  public static Patience brief() {
    return new Patience(PAUSES);
  }

  public static Patience none() {
    return new Patience(0);
  }

  /**
   * Java has no class of its own for a sharing violation, and the system's words are translated.
   */
  private static boolean mayBeLock(IOException failure) {
    return failure.getClass() == FileSystemException.class;
  }

  /** Gives the first success, or throws the last failure. */
  public <T> T retry(Attempt<T> attempt) throws IOException {
    return retry(attempt, false);
  }

  <T> T retry(Attempt<T> attempt, boolean alsoIfDenied) throws IOException {
    while (true) {
      try {
        return attempt.run();
      } catch (FileSystemException failure) {
        if (!(mayBeLock(failure) || (alsoIfDenied && failure instanceof AccessDeniedException))
            || pausesLeft.getAndDecrement() <= 0) {
          throw failure;
        }
        LockSupport.parkNanos(PAUSE_MILLIS * 1_000_000);
      }
    }
  }
}
