package dev.dredge.app.windows;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Keeps the messages that have nowhere to go, as in Dredge.exe, to show them in a box. */
public final class UnseenErrors extends OutputStream {
  private static final int LONGEST = 2_000;

  private final OutputStream err;
  private final ByteArrayOutputStream unseen = new ByteArrayOutputStream();

  public UnseenErrors(OutputStream err) {
    this.err = err;
  }

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      err.write(bytes, offset, length);
    } catch (IOException nowhere) {
      unseen.write(bytes, offset, Math.min(length, LONGEST - unseen.size()));
    }
  }

  /** Waits until the box is closed. There is none if standard error was redirected. */
  public void show() {
    if (unseen.size() > 0) {
      Win32.showError(
          "Dredge",
          unseen.toString(UTF_8).strip()
              + "\n\nFor commands and text reports, run dredge-cli.exe in a console.");
    }
  }
}
