package dev.dredge.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A process, which must succeed and print the answer. */
record Command(List<String> words, String answer, Map<String, String> environment)
    implements Race.Runner {
  static final Path CACHE = Path.of("benchmark/target/cache");
  private static final String HEAP = "-Xmx256m";

  Command(List<String> words, String answer) {
    this(words, answer, Map.of());
  }

  /** Runs one of this module's classes, on a JVM with its default settings but for the heap. */
  static List<String> java(Class<?> main, boolean window) {
    List<String> words =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), HEAP));
    if (window) {
      words.addAll(
          List.of(
              "--enable-native-access=javafx.graphics",
              "--module-path",
              "app/target/javafx",
              "--add-modules",
              "javafx.controls"));
    }
    words.addAll(
        List.of(
            "-cp",
            "benchmark/target/classes" + (window ? ":app/target/lib/*" : ""),
            main.getName()));
    return words;
  }

  static ProcessBuilder process(List<String> words, Map<String, String> environment) {
    ProcessBuilder process =
        new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.INHERIT);
    process
        .environment()
        .put("DREDGE_OPTS", HEAP + " " + requireNonNullElse(System.getenv("DREDGE_OPTS"), ""));
    process.environment().put("LC_ALL", "C.UTF-8");
    process.environment().put("DREDGE_CACHE_DIR", CACHE.toString());
    process.environment().put("DREDGE_CONFIG_DIR", CACHE.toString());
    process.environment().putAll(environment);
    return process;
  }

  @Override
  public double seconds() throws IOException, InterruptedException {
    long start = System.nanoTime();
    output();
    return (System.nanoTime() - start) / 1e9;
  }

  /**
   * The CPU time of all its threads. Linux counts that of ended children in hundredths of a second.
   */
  double cpuSeconds() throws IOException, InterruptedException {
    long before = childrensTicks();
    output();
    return (childrensTicks() - before) / 100.0;
  }

  private static long childrensTicks() throws IOException {
    String[] fields =
        Files.readString(Path.of("/proc/self/stat")).replaceFirst(".*\\) ", "").split(" ", -1);
    return Long.parseLong(fields[13]) + Long.parseLong(fields[14]);
  }

  String output() throws IOException, InterruptedException {
    // Into a pipe, since grep stops at its first match when it writes to /dev/null.
    Process process = process(words, environment).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0 || !output.contains(answer)) {
      throw new IOException(
          words
              + " ended with "
              + process.exitValue()
              + " and should have printed “"
              + answer
              + "”:\n"
              + output.substring(0, Math.min(output.length(), 500)));
    }
    return output;
  }
}
