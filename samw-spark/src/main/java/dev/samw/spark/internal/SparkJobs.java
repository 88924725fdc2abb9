package dev.samw.spark.internal;

import dev.samw.internal.execution.RunStoppedException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;

/// Starts Spark jobs and waits for them, and explains why one cannot finish.
final class SparkJobs {
  private static final long POLL_MILLIS = 20;

  private final JavaSparkContext context;
  private final Duration executorTimeout;

  SparkJobs(JavaSparkContext context) {
    this.context = context;
    executorTimeout = TimeSetting.EXECUTOR_TIMEOUT.readFrom(context.getConf());
  }

  /// Returns how many tasks can run at once, which changes as executors come and go.
  int cores() {
    if (context.sc().isStopped()) {
      throw failure("Spark has stopped. The master's log may say why.", null);
    }
    return context.defaultParallelism();
  }

  /// Starts a job with one task for each input.
  <I, O> Future<List<O>> start(List<I> inputs, Function<I, O> task) {
    return context.parallelize(inputs, inputs.size()).map(task).collectAsync();
  }

  /// Returns a job's outputs, or throws [RunStoppedException] once `stop` is true.
  <O> List<O> await(Future<List<O>> job, BooleanSupplier stop) {
    long staffedAt = System.nanoTime();
    while (!stop.getAsBoolean()) {
      try {
        return job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException _) {
        if (hasExecutors()) {
          staffedAt = System.nanoTime();
        } else if (Duration.ofNanos(System.nanoTime() - staffedAt).compareTo(executorTimeout) > 0) {
          throw failure(describeNoExecutors(), null);
        }
      } catch (InterruptedException _) {
        Thread.currentThread().interrupt();
        break;
      } catch (ExecutionException e) {
        throw failure("Spark could not finish a round: " + firstLine(e), e);
      }
    }
    throw new RunStoppedException();
  }

  /// Cancels a job whose result is no longer needed.
  void cancel(Future<?> job) {
    if (!context.sc().isStopped()) {
      job.cancel(true);
    }
  }

  /// The driver is in Spark's list too.
  private boolean hasExecutors() {
    return context.isLocal() || context.sc().statusTracker().getExecutorInfos().length > 1;
  }

  private String describeNoExecutors() {
    return ("Spark at "
            + context.master()
            + " has had no executor for "
            + executorTimeout.toSeconds())
        + " s. Check that a worker has free cores and memory, and can reach this machine at "
        + (context.getConf().get("spark.driver.host") + ". To wait longer, raise ")
        + (TimeSetting.EXECUTOR_TIMEOUT.key + ".");
  }

  /// Returns what a task threw, without the stack trace that Spark puts in the message.
  static String firstLine(ExecutionException failure) {
    Throwable cause = failure.getCause() == null ? failure : failure.getCause();
    String message = cause.getMessage() == null ? cause.toString() : cause.getMessage();
    return message.lines().findFirst().orElse("");
  }

  /// The command shows this kind of failure as it is, and exits with 1.
  static UncheckedIOException failure(String message, @Nullable Throwable cause) {
    return new UncheckedIOException(message, new IOException(message, cause));
  }
}
