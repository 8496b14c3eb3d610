package dev.dredge.readers.formats.log.scan;

import static java.util.Objects.requireNonNull;

import dev.dredge.readers.find.Cores;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Gives a log's blocks in order, searched. Those of a long log are read one after the other and
 * searched side by side, on every core. Where they end does not depend on the number of cores.
 */
final class SearchAhead implements AutoCloseable {
  /** A shorter log is not worth threads. */
  private static final int FIRST_BLOCKS = 64;

  private static final int FIRST_SIZE = 1 << 16;
  private static final int SIZE = 1 << 18;

  /** More would wait for the one that reads. */
  private static final int MOST_THREADS = 8;

  private final BlockReader reader;
  private final TunedFinder finders;
  private final int threads;
  private final Deque<CompletableFuture<LineBlock>> coming = new ArrayDeque<>();
  private CompletableFuture<Boolean> lastRead = CompletableFuture.completedFuture(true);
  private @Nullable ExecutorService pool;
  private long given;

  SearchAhead(InputStream in, TunedFinder finders, int cores) {
    reader = new BlockReader(in);
    this.finders = finders;
    threads = Math.min(cores, MOST_THREADS);
  }

  /** The next block, which is empty at the end. Takes one that is done with, to be filled again. */
  LineBlock next(LineBlock free) throws IOException {
    if (++given <= FIRST_BLOCKS) {
      return reader.fill(free, FIRST_SIZE).prepare(finders, new BitSet());
    }
    BitSet likely = free.asked();
    order(free, likely);
    while (coming.size() <= 2 * threads) {
      order(new LineBlock(), likely);
    }
    try {
      return coming.remove().join();
    } catch (CompletionException failure) {
      if (failure.getCause() instanceof UncheckedIOException unreadable) {
        throw requireNonNull(unreadable.getCause());
      }
      throw Cores.unwrapped(failure);
    }
  }

  /** Waits until the other threads have let go of the stream, which stays open. */
  @Override
  public void close() {
    if (pool != null) {
      coming.forEach(block -> block.handle((done, failure) -> true).join());
      pool.shutdown();
    }
  }

  private void order(LineBlock block, BitSet likely) {
    if (pool == null) {
      pool = Executors.newFixedThreadPool(threads, task -> new Thread(task, "dredge-search"));
    }
    CompletableFuture<Boolean> before = lastRead;
    CompletableFuture<Boolean> read = new CompletableFuture<>();
    lastRead = read;
    // One thread does both, while the bytes are in its core's cache.
    coming.add(
        CompletableFuture.supplyAsync(
            () -> fill(block, before, read).prepare(finders, likely), pool));
  }

  /**
   * Waits for its turn at the stream, and passes that on with whether the stream is still sound.
   */
  private LineBlock fill(
      LineBlock block, CompletableFuture<Boolean> before, CompletableFuture<Boolean> read) {
    try {
      if (!before.join()) {
        throw new CancellationException();
      }
      reader.fill(block, SIZE);
      read.complete(true);
      return block;
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    } finally {
      read.complete(false);
    }
  }
}
