package dev.dredge.format.io;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;

/**
 * Cleans up when the process is told to end, as by Ctrl+C. Java lets other threads run on
 * meanwhile, so they ask here whether what fails under them is worth a word.
 */
public final class Shutdown {
  /** Makes something that must not outlive the process. */
  public interface Maker<T> {
    T make() throws IOException;
  }

  private static final Set<Runnable> CLEANUPS = new HashSet<>();
  private static boolean hooked;
  private static volatile boolean begun;

  private Shutdown() {}

  public static boolean hasBegun() {
    return begun;
  }

  /**
   * Makes a file, and runs its cleanup at the end unless that is {@linkplain #release released}.
   *
   * @throws CancellationException if it is too late for that
   */
  public static synchronized <T> T guard(Runnable cleanup, Maker<T> maker) throws IOException {
    try {
      if (!hooked) {
        Runtime.getRuntime().addShutdownHook(new Thread(Shutdown::cleanUp, "dredge-shutdown"));
        hooked = true;
      }
    } catch (IllegalStateException underWay) {
      begun = true;
    }
    if (begun) {
      throw new CancellationException();
    }
    T made = maker.make();
    CLEANUPS.add(cleanup);
    return made;
  }

  public static synchronized void release(Runnable cleanup) {
    CLEANUPS.remove(cleanup);
  }

  private static void cleanUp() {
    begin().forEach(Runnable::run);
  }

  private static synchronized List<Runnable> begin() {
    begun = true;
    return List.copyOf(CLEANUPS);
  }
}
