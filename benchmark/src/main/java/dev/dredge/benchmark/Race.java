package dev.dredge.benchmark;

import java.io.IOException;
import java.util.Locale;

/** Times some work and its baseline in turns, and prints the best of each as a row of the table. */
record Race(String name, double atMost, double goal, int runs) {
  /** Something that can be timed. */
  interface Runner {
    double seconds() throws IOException, InterruptedException;
  }

  void run(Runner work, Runner baseline) throws IOException, InterruptedException {
    // One run of each is not counted. It fills the file cache.
    work.seconds();
    baseline.seconds();
    double best = Double.MAX_VALUE;
    double bestBaseline = Double.MAX_VALUE;
    for (int i = 0; i < runs; i++) {
      best = Math.min(best, work.seconds());
      bestBaseline = Math.min(bestBaseline, baseline.seconds());
    }
    double ratio = best / bestBaseline;
    System.out.printf(
        Locale.ROOT,
        "| %s | %.3f s | %.3f s | %.2f× | %s× %s | %s× %s |%n",
        name,
        best,
        bestBaseline,
        ratio,
        plain(atMost),
        ratio <= atMost ? "met" : "missed",
        plain(goal),
        ratio <= goal ? "met" : "missed");
  }

  private static String plain(double limit) {
    return Double.toString(limit).replaceFirst("\\.0$", "");
  }
}
