package dev.samw.spark.internal;

import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskFailedReason;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/// A context with two cores that would retry a failed task, and a count of its tasks.
final class LocalSpark extends SparkListener implements AutoCloseable {
  final SparkContext context;
  private final AtomicInteger tasks = new AtomicInteger();
  private final AtomicInteger failures = new AtomicInteger();

  LocalSpark() {
    Logs.silence();
    context =
        new SparkContext(
            new SparkConf()
                .setMaster("local[2,4]")
                .setAppName("test")
                .set("spark.driver.host", Loopback.HOST)
                .set("spark.ui.enabled", "false"));
    context.addSparkListener(this);
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd end) {
    tasks.incrementAndGet();
    if (end.reason() instanceof TaskFailedReason reason && reason.countTowardsTaskFailures()) {
      failures.incrementAndGet();
    }
  }

  /// Resets the counts, and keeps rounds shorter than this on the driver.
  void reset(String minRound) throws TimeoutException {
    context.conf().set(TimeSetting.MIN_ROUND.key, minRound);
    context.listenerBus().waitUntilEmpty();
    tasks.set(0);
    failures.set(0);
  }

  int tasks() throws TimeoutException {
    context.listenerBus().waitUntilEmpty();
    return tasks.get();
  }

  int failures() throws TimeoutException {
    context.listenerBus().waitUntilEmpty();
    return failures.get();
  }

  @Override
  public void close() {
    context.stop();
  }
}
