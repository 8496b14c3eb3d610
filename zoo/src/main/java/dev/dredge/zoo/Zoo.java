package dev.dredge.zoo;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** The program behind {@code zoo/run}, which explains its arguments. */
public final class Zoo {
  private Zoo() {}

  public static void main(String[] arguments) throws InterruptedException {
    try {
      System.exit(score(runs(arguments)));
    } catch (IOException | ExecutionException failure) {
      Throwable cause = failure.getCause() == null ? failure : failure.getCause();
      System.err.println("zoo: " + cause.getMessage());
      System.exit(2);
    }
  }

  /** Takes the first and the last seed, the prefix of the newer stack or "", and any programs. */
  private static List<Run> runs(String[] arguments) throws IOException {
    List<Stack> stacks = new ArrayList<>(List.of(Stack.DEBIAN));
    if (!arguments[2].isEmpty()) {
      stacks.add(Stack.condaForge(Path.of(arguments[2]).toAbsolutePath()));
    }
    List<String> chosen = List.of(arguments).subList(3, arguments.length);
    List<String> known = Programs.names();
    if (!known.containsAll(chosen)) {
      throw new IOException("the programs are " + String.join(", ", known));
    }
    List<Run> runs = new ArrayList<>();
    for (int seed = Integer.parseInt(arguments[0]);
        seed <= Integer.parseInt(arguments[1]);
        seed++) {
      // The stacks take turns, so that no layout is counted twice.
      Stack stack = stacks.get(seed % stacks.size());
      for (String program : chosen.isEmpty() ? known : chosen) {
        for (Way way : List.of(Way.HEADER, Way.LOG, Way.BOTH, Way.RUN, Way.RUN_VALIDATED)) {
          runs.add(new Run(program, seed, stack, way));
        }
      }
    }
    return runs;
  }

  private static int score(List<Run> runs)
      throws IOException, InterruptedException, ExecutionException {
    List<Outcome> outcomes = play(runs);
    if (Programs.canReplay()) {
      for (Run run :
          Programs.replay(runs.stream().filter(run -> run.way() == Way.HEADER).toList())) {
        outcomes.add(Outcome.of(run));
      }
    } else {
      System.err.println("zoo: skipped the replay in DRED's shape, which needs MinGW and Wine.");
    }
    Score score = new Score(outcomes);
    score.print(System.out);
    score.shortfalls().forEach(missed -> System.err.println("zoo: " + missed));
    return score.shortfalls().isEmpty() ? 0 : 1;
  }

  /** Many programs only wait, so there is one more at a time than there are cores. */
  private static List<Outcome> play(List<Run> runs)
      throws IOException, InterruptedException, ExecutionException {
    ExecutorService players =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors() + 1);
    List<Future<Run>> played = new ArrayList<>();
    for (Run run : runs) {
      played.add(
          players.submit(
              () -> {
                Programs.play(run);
                return run;
              }));
    }
    try {
      List<Outcome> outcomes = new ArrayList<>();
      for (Future<Run> run : played) {
        outcomes.add(Outcome.of(run.get()));
      }
      return outcomes;
    } finally {
      players.shutdownNow();
    }
  }
}
