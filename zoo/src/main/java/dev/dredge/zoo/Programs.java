package dev.dredge.zoo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dredge.recorder.host.Host;
import dev.dredge.recorder.run.Recording;
import dev.dredge.recorder.run.Request;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Runs the native programs, which the Makefile has built. */
final class Programs {
  static final Host HOST = Host.current(false);

  private static final Path NATIVE = Path.of("zoo/target/native").toAbsolutePath();
  private static final String GAME = NATIVE.resolve("game").toString();
  private static final String BARE_GAME = NATIVE.resolve("bare-game").toString();
  private static final Path WINE = Path.of("/usr/lib/wine/wine64");
  private static final List<String> FIRST_ADDRESSES =
      List.of("0x200000000", "0x1000000000", "0x300000000000");

  private static final int PATIENCE_MINUTES = 5;

  private Programs() {}

  static List<String> names() throws IOException {
    return new String(new ProcessBuilder(GAME).start().getInputStream().readAllBytes(), UTF_8)
        .lines()
        .toList();
  }

  static void play(Run run) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                run.way() == Way.HEADER || run.way() == Way.BOTH ? GAME : BARE_GAME,
                run.program(),
                Integer.toString(run.seed()),
                NATIVE.resolve("shaders").toString()));
    if (command.get(0).equals(GAME)) {
      command.addAll(List.of("header", "journal"));
    }
    Map<String, String> variables = run.stack().environment(run, NATIVE.resolve("layer"));
    SplittableRandom random = new SplittableRandom(31L * run.program().hashCode() + run.seed());
    variables.put("ZOO_FIRST_ADDRESS", FIRST_ADDRESSES.get(random.nextInt(FIRST_ADDRESSES.size())));
    variables.put("ZOO_FAULT_PRECISION", random.nextBoolean() ? "1" : "4096");
    variables.put("XDG_CACHE_HOME", NATIVE.resolve("cache").toString());
    Files.createDirectories(run.folder());
    int status =
        run.way().isUnderRecorder()
            ? record(command, variables, run)
            : await(command, variables, run.folder(), run.log());
    // A game ends with 1 when a call of Vulkan's fails.
    if (status > 1 || (status == 1 && Truth.of(run).isHealthy())) {
      throw new IOException(run.log() + ": the program ended with status " + status);
    }
  }

  private static int record(List<String> command, Map<String, String> variables, Run run)
      throws IOException, InterruptedException {
    Path out = run.record().toAbsolutePath();
    OutputStream nowhere = OutputStream.nullOutputStream();
    Recording recording =
        new Recording(
            new Request(command, out, out, run.way().validates(), Request.USUAL_PATIENCE),
            HOST.with(variables).in(run.folder().toAbsolutePath()),
            nowhere,
            nowhere,
            line -> {});
    CompletableFuture<?> limit =
        CompletableFuture.runAsync(
            recording::kill, CompletableFuture.delayedExecutor(PATIENCE_MINUTES, TimeUnit.MINUTES));
    int status = recording.finish();
    limit.cancel(false);
    return status;
  }

  static boolean canReplay() {
    return Files.exists(NATIVE.resolve("replay.exe")) && Files.exists(WINE);
  }

  /** Does runs with the header again in DRED's shape, all in one process. */
  static List<Run> replay(List<Run> played) throws IOException, InterruptedException {
    List<Run> replays = played.stream().map(run -> run.in(Way.DRED)).toList();
    for (Run run : replays) {
      Files.createDirectories(run.folder());
      for (String file : List.of("journal.tsv", "truth.properties", "game.log")) {
        Files.copy(run.in(Way.HEADER).folder().resolve(file), run.folder().resolve(file));
      }
    }
    Files.write(Run.ALL.resolve("replays.txt"), replays.stream().map(Run::toString).toList());
    Path log = Run.ALL.resolve("replays.log");
    int status =
        await(
            List.of(WINE.toString(), NATIVE.resolve("replay.exe").toString(), "replays.txt"),
            Map.of(
                "WINEPREFIX", NATIVE.resolve("wine").toString(),
                "WINEDEBUG", "-all,err+all",
                "WINEDLLOVERRIDES", "mscoree,mshtml,winemenubuilder.exe,winedbg.exe="),
            Run.ALL,
            log);
    if (status != 0) {
      throw new IOException(log + ": the replay ended with status " + status);
    }
    return replays;
  }

  private static int await(
      List<String> command, Map<String, String> variables, Path folder, Path log)
      throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putAll(variables);
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
      process.destroyForcibly();
      throw new IOException(log + ": the program did not end");
    }
    return process.exitValue();
  }
}
