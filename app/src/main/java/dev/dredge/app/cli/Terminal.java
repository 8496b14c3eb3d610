package dev.dredge.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dredge.format.io.Printable;
import dev.dredge.format.io.Shutdown;
import dev.dredge.readers.find.Skipped;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;

/** Results go to standard output and everything else to standard error, both as UTF-8. */
final class Terminal {
  private final OutputStream out;
  private final PrintStream err;

  Terminal(OutputStream out, OutputStream err) {
    this.out = out;
    this.err = new PrintStream(err, true, UTF_8);
  }

  OutputStream out() {
    return out;
  }

  OutputStream err() {
    return err;
  }

  void print(String report) throws IOException {
    out.write(report.getBytes(UTF_8));
    out.flush();
  }

  void printLines(List<String> lines) throws IOException {
    for (String line : lines) {
      print(Printable.line(line) + "\n");
    }
  }

  void error(String message) {
    note("dredge: " + message);
  }

  /** Says nothing after Ctrl+C, when files vanish under the work that still runs. */
  void note(String line) {
    if (!Shutdown.hasBegun()) {
      err.println(Printable.line(line));
    }
  }

  void skipped(List<Skipped> files) {
    files.forEach(file -> error(file.toString()));
  }
}
