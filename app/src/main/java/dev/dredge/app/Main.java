package dev.dredge.app;

import dev.dredge.app.cli.Cli;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;

/** Starts Dredge. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    // Not System.out, whose encoding depends on the locale and which hides write errors.
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    OutputStream err = new FileOutputStream(FileDescriptor.err);
    System.exit(Cli.run(args, out, err));
  }
}
