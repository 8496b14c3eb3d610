package dev.dredge.format.io;

import java.io.IOException;

/** A file cannot be read. The message gives the cause; whoever reports it adds the file's name. */
public final class UnreadableException extends IOException {
  public UnreadableException(String cause) {
    super(cause);
  }
}
