package dev.dredge.recorder.run;

import dev.dredge.recorder.host.Host;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * A process whose output stays open for those that it starts. On Unix, a game that a launcher
 * started dies at its next line once nothing reads it, and Java closes its own pipes when the
 * launcher ends.
 *
 * @param fifos empty if the pipes are Java's
 */
@SuppressWarnings("try") // While a FIFO is held for both ends, opening either does not block.
record PipedProcess(Process process, InputStream out, InputStream err, List<File> fifos) {
  static PipedProcess start(ProcessBuilder builder, Host host) throws IOException {
    List<File> fifos = host.isWindows() ? List.of() : makeFifos(host);
    if (fifos.isEmpty()) {
      Process process = builder.start();
      return new PipedProcess(process, process.getInputStream(), process.getErrorStream(), fifos);
    }
    File out = fifos.get(0);
    File err = fifos.get(1);
    try (RandomAccessFile heldOut = new RandomAccessFile(out, "rw");
        RandomAccessFile heldErr = new RandomAccessFile(err, "rw")) {
      Process process = builder.redirectOutput(out).redirectError(err).start();
      return new PipedProcess(process, new FileInputStream(out), new FileInputStream(err), fifos);
    } catch (IOException refused) {
      remove(fifos);
      throw refused;
    }
  }

  /** Leaves a reader behind for whatever still has the output, since Dredge is about to end. */
  void close(boolean isStillWritten) throws IOException {
    for (File fifo : isStillWritten ? fifos : List.<File>of()) {
      try (RandomAccessFile held = new RandomAccessFile(fifo, "rw")) {
        new ProcessBuilder("/bin/sh", "-c", "trap '' HUP INT; command -p cat")
            .redirectInput(fifo)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectErrorStream(true)
            .start();
      }
    }
    remove(fifos);
  }

  /** Empty if they cannot be made. */
  private static List<File> makeFifos(Host host) throws IOException {
    Path folder;
    try {
      folder = Files.createTempDirectory("dredge-output-");
    } catch (IOException noRoom) {
      return List.of();
    }
    List<File> fifos = List.of(folder.resolve("out").toFile(), folder.resolve("err").toFile());
    Host.Output made =
        host.in(folder)
            .ask(Duration.ofSeconds(10), List.of("/bin/sh", "-c", "command -p mkfifo out err"));
    if (made != null && made.status() == 0) {
      return fifos;
    }
    remove(fifos);
    return List.of();
  }

  private static void remove(List<File> fifos) throws IOException {
    for (File fifo : fifos) {
      Files.deleteIfExists(fifo.toPath());
    }
    if (!fifos.isEmpty()) {
      Files.deleteIfExists(fifos.get(0).toPath().resolveSibling(""));
    }
  }
}
