package dev.dredge.app.ui.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dredge.format.io.Printable;
import java.io.OutputStream;
import java.util.concurrent.Executor;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** The latest of what a program prints. Any thread may write, however fast. */
final class Transcript extends OutputStream {
  private static final int MOST_BYTES = 1 << 14;

  private final Executor window;
  private final StringProperty text = new SimpleStringProperty("");
  private final byte[] ring = new byte[MOST_BYTES];
  private long written;
  private boolean isDue;

  Transcript(Executor window) {
    this.window = window;
  }

  ReadOnlyStringProperty text() {
    return text;
  }

  synchronized void clear() {
    written = 0;
    text.set("");
  }

  @Override
  public void write(int octet) {
    write(new byte[] {(byte) octet}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int from, int length) {
    for (int i = from; i < from + length; i++) {
      ring[(int) (written++ % MOST_BYTES)] = bytes[i];
    }
    if (!isDue) {
      isDue = true;
      window.execute(() -> text.set(latest()));
    }
  }

  private synchronized String latest() {
    isDue = false;
    byte[] bytes = new byte[(int) Math.min(written, MOST_BYTES)];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = ring[(int) ((written - bytes.length + i) % MOST_BYTES)];
    }
    return new String(bytes, UTF_8)
        .lines()
        .skip(written > MOST_BYTES ? 1 : 0)
        .map(line -> Printable.line(Printable.plain(line)))
        .collect(joining("\n"));
  }
}
