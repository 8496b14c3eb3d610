package dev.dredge.app.cli;

import dev.dredge.recorder.run.Recording;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * While a program is recorded, sends it the signals that would end Dredge, which stays to report.
 * Java's only API for signals is one that the compiler warns of, so it is called by reflection.
 */
final class Signals implements AutoCloseable {
  private static final int CTRL_C_THAT_KILLS = 3;

  private final Map<Object, Object> earlier = new LinkedHashMap<>();
  private final AtomicInteger interrupts = new AtomicInteger();

  Signals(Recording recording, Terminal terminal) {
    handle("INT", () -> interrupt(recording, terminal));
    handle("TERM", recording::terminate);
    handle("HUP", recording::terminate);
  }

  @Override
  public void close() {
    earlier.forEach(Signals::install);
  }

  private void interrupt(Recording recording, Terminal terminal) {
    int count = interrupts.incrementAndGet();
    if (count >= CTRL_C_THAT_KILLS) {
      recording.kill();
      return;
    } else if (count == CTRL_C_THAT_KILLS - 1) {
      terminal.error("press Ctrl+C once more to kill the program.");
    }
    try {
      recording.interrupt();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void handle(String name, Runnable action) {
    try {
      Object signal =
          Class.forName("sun.misc.Signal").getConstructor(String.class).newInstance(name);
      Object handler =
          Proxy.newProxyInstance(
              Signals.class.getClassLoader(),
              new Class<?>[] {Class.forName("sun.misc.SignalHandler")},
              (proxy, method, arguments) -> {
                action.run();
                return null;
              });
      earlier.put(signal, install(signal, handler));
    } catch (ReflectiveOperationException | IllegalStateException absent) {
      // Windows has no SIGHUP.
    }
  }

  /** Returns the handler that it replaces. */
  private static Object install(Object signal, Object handler) {
    try {
      Method handle =
          signal
              .getClass()
              .getMethod("handle", signal.getClass(), Class.forName("sun.misc.SignalHandler"));
      return handle.invoke(null, signal, handler);
    } catch (ReflectiveOperationException refused) {
      throw new IllegalStateException(refused);
    }
  }
}
