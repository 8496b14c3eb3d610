package dev.dredge.recorder.run;

import dev.dredge.recorder.host.Host;
import dev.dredge.recorder.layer.LayerNews;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A program that was started, with all that it starts in turn. */
final class RunningProgram {
  /** How long a launcher that has ended may take to have its game make a device. */
  private static final Duration HANDOVER = Duration.ofSeconds(3);

  private static final long LOOK_MILLIS = 100;

  private final Process process;
  private final ProgramOutput output;
  private final Path folder;
  private final Host host;
  private final Map<Long, Optional<ProcessHandle>> handles = new HashMap<>();

  RunningProgram(Process process, ProgramOutput output, Path folder, Host host) {
    this.process = process;
    this.output = output;
    this.folder = folder;
    this.host = host;
  }

  /**
   * Waits for the program, and for any recorded process that outlives it.
   *
   * @param look is called ten times a second
   * @return the program's exit status
   */
  int await(Runnable look) throws InterruptedException {
    while (!process.waitFor(LOOK_MILLIS, TimeUnit.MILLISECONDS)) {
      recorded();
      look.run();
    }
    long deadline = System.nanoTime() + HANDOVER.toNanos();
    for (int pause = 1;
        !recorded().isEmpty() || (!output.hasEnded() && System.nanoTime() < deadline);
        pause = (int) Math.min(2L * pause, LOOK_MILLIS)) {
      look.run();
      Thread.sleep(pause);
    }
    return process.exitValue();
  }

  /**
   * Passes Ctrl+C on. A terminal sends it to the program too, and a second could cut its ending
   * short, so it gets a moment to end.
   */
  void interrupt() throws InterruptedException {
    if (!host.isWindows() && !(process.waitFor(1, TimeUnit.SECONDS) && all().isEmpty())) {
      List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", "kill -s INT \"$@\"", "sh"));
      all().forEach(each -> command.add(Long.toString(each.pid())));
      host.ask(Duration.ofSeconds(5), command);
    }
  }

  void terminate() {
    all().forEach(ProcessHandle::destroy);
  }

  void kill() {
    all().forEach(ProcessHandle::destroyForcibly);
  }

  /**
   * A handle is taken as soon as its number is seen, since that may later go to another process.
   * One with no command has ended, and is only unreaped.
   */
  private synchronized List<ProcessHandle> recorded() {
    for (LayerNews.Item item : LayerNews.in(folder).items()) {
      handles.computeIfAbsent(item.process(), ProcessHandle::of);
    }
    return handles.values().stream()
        .flatMap(Optional::stream)
        .filter(each -> each.isAlive() && each.info().command().isPresent())
        .toList();
  }

  private List<ProcessHandle> all() {
    return Stream.of(Stream.of(process.toHandle()), process.descendants(), recorded().stream())
        .flatMap(some -> some)
        .filter(ProcessHandle::isAlive)
        .distinct()
        .toList();
  }
}
