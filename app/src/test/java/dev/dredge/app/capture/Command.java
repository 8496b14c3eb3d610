package dev.dredge.app.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A process that has run, with its standard output and error together. */
record Command(List<String> words, int status, String output) {
  /** Only so that a deadlock fails the test instead of hanging the build. */
  private static final int PATIENCE_MINUTES = 10;

  static Command run(Path directory, Map<String, String> environment, List<String> words) {
    try {
      // A pipe would stay open for as long as Wine's background processes live.
      Path log = Files.createTempFile("dredge-capture", ".log");
      try {
        ProcessBuilder builder = new ProcessBuilder(words).directory(directory.toFile());
        builder.environment().putAll(environment);
        Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        process.getOutputStream().close();
        if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
          process.destroyForcibly();
          throw new AssertionError(words + " did not end");
        }
        return new Command(words, process.exitValue(), new String(Files.readAllBytes(log), UTF_8));
      } finally {
        Files.delete(log);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new AssertionError(interrupted);
    }
  }

  /** Returns the output of a command that must have succeeded. */
  String succeeded() {
    assertThat(status).as("exit status of %s%n%s", String.join(" ", words), output).isZero();
    return output;
  }
}
