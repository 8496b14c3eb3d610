package dev.dredge.readers.find;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Shares out work on many files among the machine's cores. */
public final class Cores {
  /** More threads would gain little, and each may hold a large crash. */
  private static final int MOST_THREADS = 8;

  private Cores() {}

  /** What a function gives for each item, in their order. */
  public static <T, R> List<R> map(List<T> items, Function<T, R> function) {
    AtomicReferenceArray<R> results = new AtomicReferenceArray<>(items.size());
    run(items.size(), i -> results.set(i, function.apply(items.get(i))), () -> {});
    return IntStream.range(0, items.size()).mapToObj(results::get).toList();
  }

  /**
   * Does some numbered jobs, the first first. None outlives this call, and a failure of one ends
   * all.
   *
   * @param meanwhile is run on the calling thread after each job of its own, if others are waiting
   */
  public static void run(int jobs, IntConsumer job, Runnable meanwhile) {
    AtomicInteger next = new AtomicInteger();
    int threads =
        Math.min(jobs, Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()));
    List<CompletableFuture<Void>> others = new ArrayList<>();
    for (int i = 1; i < threads; i++) {
      others.add(
          CompletableFuture.runAsync(
              () -> work(jobs, next, job, () -> {}),
              task -> new Thread(task, "dredge-files").start()));
    }
    try {
      work(jobs, next, job, meanwhile);
    } finally {
      others.forEach(other -> other.exceptionally(failure -> null).join());
    }
    try {
      others.forEach(CompletableFuture::join);
    } catch (CompletionException failure) {
      throw unwrapped(failure);
    }
  }

  /** What another thread threw, as it was. An error is thrown from here. */
  public static RuntimeException unwrapped(CompletionException failure) {
    if (failure.getCause() instanceof Error error) {
      throw error;
    }
    return failure.getCause() instanceof RuntimeException cause ? cause : failure;
  }

  private static void work(int jobs, AtomicInteger next, IntConsumer job, Runnable meanwhile) {
    try {
      for (int i = next.getAndIncrement(); i < jobs; i = next.getAndIncrement()) {
        job.accept(i);
        if (next.get() < jobs) {
          meanwhile.run();
        }
      }
    } finally {
      next.set(jobs);
    }
  }
}
