package dev.samw.spark.internal;

import dev.samw.InvalidInputException;
import dev.samw.internal.execution.Runner;
import dev.samw.internal.simulator.Simulator;
import java.io.Closeable;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;

/// A Spark context that the command starts for itself. The command finds this class by name.
public final class Connection implements Runner.Factory, Closeable {
  private final SparkContext context;

  /// Starts Spark, or says why it cannot.
  public Connection(String url) {
    var master = new Master(url);
    master.requireSubmission(submitted());
    Logs.silence();
    context = startInTime(master, configuration(master));
  }

  /// Whatever the user has set, by system properties or through spark-submit, comes first.
  private static SparkConf configuration(Master master) {
    var conf = new SparkConf();
    if (!submitted()) {
      SparkDefaults.read(System.getenv()).forEach(conf::setIfMissing);
    }
    return conf.setMaster(master.url())
        .setIfMissing("spark.app.name", "samw")
        .setIfMissing("spark.ui.enabled", "false");
  }

  private static boolean submitted() {
    return Boolean.getBoolean("SPARK_SUBMIT");
  }

  private static SparkContext startInTime(Master master, SparkConf conf) {
    Duration timeout = TimeSetting.MASTER_TIMEOUT.readFrom(conf);
    var start = new FutureTask<>(() -> start(master, conf));
    var thread = new Thread(start, "samw-spark-start");
    thread.setDaemon(true);
    thread.start();
    try {
      // Other managers keep an application in a queue, for as long as they like.
      return master.isStandalone()
          ? start.get(timeout.toMillis(), TimeUnit.MILLISECONDS)
          : start.get();
    } catch (TimeoutException _) {
      throw master.unreachable("No reply in " + timeout.toSeconds() + " s");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw SparkJobs.failure("Interrupted while Spark was starting.", e);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof InvalidInputException error
          ? error
          : SparkJobs.failure(
              "Cannot start Spark on " + master.url() + ": " + SparkJobs.firstLine(e), e);
    }
  }

  private static SparkContext start(Master master, SparkConf conf) {
    boolean addressSet =
        System.getenv("SPARK_LOCAL_IP") != null || System.getenv("SPARK_LOCAL_HOSTNAME") != null;
    master
        .findDriverAddress()
        .filter(local -> !addressSet)
        .ifPresent(local -> conf.setIfMissing("spark.driver.host", local.getHostAddress()));
    var context = new SparkContext(conf);
    // spark-submit sends the jar itself.
    if (!master.isLocal() && !submitted()) {
      var jar = Connection.class.getProtectionDomain().getCodeSource().getLocation();
      context.addJar(jar.toString());
    }
    return context;
  }

  @Override
  public Runner open(Simulator simulator, long seed, int threads) {
    return new Executors(context).open(simulator, seed, threads);
  }

  @Override
  public void close() {
    context.stop();
  }
}
