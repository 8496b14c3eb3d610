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
 * A process whose output stays open for those that it starts. On Unix, Java closes its own pipes
 * when the process ends, and a game that a launcher started would die at its next line.
 */
record PipedProcess(Process process, InputStream out, InputStream err) {
  @SuppressWarnings("try") // While a FIFO is held for both, opening either end does not block.
  static PipedProcess start(ProcessBuilder builder, Host host) throws IOException {
    Path folder = Files.createTempDirectory("dredge-output-");
    File out = folder.resolve("out").toFile();
    File err = folder.resolve("err").toFile();
    try {
      if (host.isWindows() || !makeFifos(folder, host)) {
        Process process = builder.start();
        return new PipedProcess(process, process.getInputStream(), process.getErrorStream());
      }
      try (RandomAccessFile heldOut = new RandomAccessFile(out, "rw");
          RandomAccessFile heldErr = new RandomAccessFile(err, "rw")) {
        Process process = builder.redirectOutput(out).redirectError(err).start();
        return new PipedProcess(process, new FileInputStream(out), new FileInputStream(err));
      }
    } finally {
      Files.deleteIfExists(out.toPath());
      Files.deleteIfExists(err.toPath());
      Files.delete(folder);
    }
  }

  private static boolean makeFifos(Path folder, Host host) {
    Host.Output made =
        host.in(folder)
            .ask(Duration.ofSeconds(10), List.of("/bin/sh", "-c", "command -p mkfifo out err"));
    return made != null && made.status() == 0;
  }
}
