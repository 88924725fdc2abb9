package dev.samw.internal.execution;

import dev.samw.internal.simulator.Simulator;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/// Runs chunks on a thread pool, each with one context, while the calling thread merges.
final class ThreadRunner implements Runner {
  /// Chunks under way for each thread: enough that a slow one at the head idles nobody.
  private static final int CHUNKS_PER_THREAD = 8;

  private static final long POLL_MILLIS = 20;

  private final Simulator simulator;
  private final long seed;
  private final int threads;
  private final List<WorkerThread> started = new ArrayList<>();
  private Collection<? extends Future<?>> unmerged = List.of();
  private @Nullable ExecutorService pool;

  ThreadRunner(Simulator simulator, long seed, int threads) {
    this.simulator = simulator;
    this.seed = seed;
    this.threads = threads;
  }

  @Override
  public <S extends Serializable> void run(Round<S> round, long firstChunk, BooleanSupplier stop) {
    Deque<Future<S>> underWay = new ArrayDeque<>();
    unmerged = underWay;
    long chunks = round.chunkCount();
    long next = firstChunk;
    boolean complete = false;
    try {
      for (long index = firstChunk; index < chunks; index++) {
        while (next < chunks && underWay.size() < CHUNKS_PER_THREAD * threads) {
          underWay.add(submit(round.createChunk(next++)));
        }
        S summary = await(underWay.element(), stop);
        underWay.remove();
        round.merge(index, summary);
      }
      complete = true;
    } finally {
      underWay.clear();
      if (!complete) {
        // An interrupted worker may be left in any state, so a later round gets new ones.
        close();
      }
    }
  }

  @Override
  public int countUnmergedChunks() {
    return (int) unmerged.stream().filter(Future::isDone).count();
  }

  private <S> Future<S> submit(Round.Chunk<S> chunk) {
    if (pool == null) {
      pool = Executors.newFixedThreadPool(threads, this::newThread);
    }
    return pool.submit(() -> chunk.run(((WorkerThread) Thread.currentThread()).context));
  }

  private Thread newThread(Runnable work) {
    WorkerThread thread = new WorkerThread(work, "samw-worker-" + (started.size() + 1));
    started.add(thread);
    return thread;
  }

  private static <S> S await(Future<S> chunk, BooleanSupplier stop) {
    while (!stop.getAsBoolean()) {
      try {
        return chunk.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException _) {
        // Time to look at the stop again.
      } catch (InterruptedException _) {
        Thread.currentThread().interrupt();
        break;
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof RuntimeException failure
            ? failure
            : new IllegalStateException(e.getCause());
      }
    }
    throw new RunStoppedException();
  }

  @Override
  public void close() {
    if (pool == null) {
      return;
    }
    started.forEach(thread -> thread.cancelled = true);
    pool.shutdownNow();
    pool = null;
    boolean interrupted = false;
    for (WorkerThread thread : started) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException _) {
          interrupted = true;
        }
      }
    }
    started.clear();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /// A thread that closes its context as it ends.
  private final class WorkerThread extends Thread {
    private final Runnable work;
    private volatile boolean cancelled;
    private final WorkerContext context = new WorkerContext(simulator, seed, () -> cancelled);

    WorkerThread(Runnable work, String name) {
      super(name);
      this.work = work;
      setDaemon(true);
    }

    @Override
    public void run() {
      try (context) {
        work.run();
        // The interrupt that ended the pool must not cut short a worker's orderly close.
        Thread.interrupted();
      }
    }
  }
}
