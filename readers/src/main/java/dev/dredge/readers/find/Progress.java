package dev.dredge.readers.find;

import dev.dredge.format.io.Shutdown;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;

/** How far a reading has come, for another thread to watch, and that thread's way to stop it. */
public final class Progress {
  private final AtomicLong total = new AtomicLong();
  private final AtomicLong done = new AtomicLong();
  private volatile String file = "";
  private volatile boolean cancelled;

  /** From 0 to 1; negative while the files are still being found. */
  public double fraction() {
    long bytes = total.get();
    return bytes == 0 ? -1 : Math.min(1, done.get() / (double) bytes);
  }

  /** The file that was last begun. */
  public String file() {
    return file;
  }

  /** Makes the reading throw {@link CancellationException} soon. */
  public void cancel() {
    cancelled = true;
  }

  public void checkCancelled() {
    if (cancelled || Shutdown.hasBegun() || Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  /** Starts to count towards so many bytes. */
  public void expect(long bytes) {
    done.set(0);
    total.set(bytes);
  }

  public void begin(String name) {
    checkCancelled();
    file = name;
  }

  public void advance(long bytes) {
    checkCancelled();
    done.addAndGet(bytes);
  }
}
