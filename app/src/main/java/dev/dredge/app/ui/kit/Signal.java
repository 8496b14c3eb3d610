package dev.dredge.app.ui.kit;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A request from a view model to its view, such as "scroll here", which waits for that view. */
public final class Signal<T> {
  private @Nullable Consumer<T> receiver;
  private @Nullable T waiting;

  public void send(T value) {
    if (receiver == null) {
      waiting = value;
    } else {
      receiver.accept(value);
    }
  }

  /** Sets the receiver, which at once gets the latest value that was sent before. */
  public void connect(Consumer<T> newReceiver) {
    receiver = newReceiver;
    T value = waiting;
    waiting = null;
    if (value != null) {
      newReceiver.accept(value);
    }
  }
}
