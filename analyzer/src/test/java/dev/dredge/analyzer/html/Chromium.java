package dev.dredge.analyzer.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** Headless Chromium, found on the PATH. */
record Chromium(Path program) {
  /** Only so that a stuck browser fails the test instead of hanging the build. */
  private static final int PATIENCE_MINUTES = 5;

  private static final AtomicBoolean ANNOUNCED = new AtomicBoolean();

  private static final List<String> FLAGS =
      List.of(
          "--headless",
          "--disable-gpu",
          "--disable-quic",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--enable-logging=stderr",
          "--dump-dom");

  /** The document as the browser built it, and what it printed on the page's console. */
  record Loaded(String dom, List<String> console) {}

  /** Skips the running test if there is none, or fails it under dredge.requireTools. */
  static Chromium require() {
    Optional<Path> found =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .map(folder -> new File(folder, "chromium"))
            .filter(file -> file.isFile() && file.canExecute())
            .map(File::toPath)
            .findFirst();
    if (found.isPresent()) {
      return new Chromium(found.get());
    }
    String why = "chromium is not on the PATH";
    if (Boolean.getBoolean("dredge.requireTools")) {
      throw new AssertionError("Cannot load a report in a browser: " + why + ".");
    }
    if (!ANNOUNCED.getAndSet(true)) {
      System.out.println("Skipped loading the reports in a browser: " + why + ".");
    }
    return abort(why);
  }

  Loaded load(String html, Path scratch) throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of(program.toString()));
    words.addAll(FLAGS);
    words.add("--user-data-dir=" + scratch.resolve("profile"));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium refuses to start as root with its sandbox on.
      words.add("--no-sandbox");
    }
    words.add(Files.writeString(scratch.resolve("page.html"), html).toUri().toString());
    Path dom = scratch.resolve("dom.html");
    Path log = scratch.resolve("log.txt");
    Process browser =
        new ProcessBuilder(words).redirectOutput(dom.toFile()).redirectError(log.toFile()).start();
    try {
      assertThat(browser.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)).as("it ended").isTrue();
    } finally {
      browser.descendants().forEach(ProcessHandle::destroyForcibly);
      browser.destroyForcibly();
    }
    List<String> lines = Files.readAllLines(log);
    assertThat(browser.exitValue()).as("exit status, after %s", lines).isZero();
    return new Loaded(
        Files.readString(dom), lines.stream().filter(line -> line.contains(":CONSOLE")).toList());
  }
}
