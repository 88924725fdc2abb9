package dev.samw.spark.internal;

import com.google.errorprone.annotations.FormatMethod;
import dev.samw.compiler.internal.runtime.KernelSimulator;
import dev.samw.internal.estimation.PairedDifferenceRound;
import dev.samw.internal.execution.Round;
import dev.samw.internal.execution.Runner;
import dev.samw.internal.execution.SimpleRound;
import dev.samw.internal.policy.PolicySet;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.apache.commons.io.file.PathUtils;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;

/// Prints the Spark measurements of docs/performance.md. The profile `overhead` runs it.
public final class Overhead {
  private static final int CORES = 2;

  /// In doubles: what a race gets back for a chunk of 4,096 policies.
  private static final int SUMMARY = 3 * 4096;

  private final CheckedModel model = ModelLoader.load(Command.example("reorder-point"), Map.of());
  private final Simulator simulator = KernelSimulator.of(model, true);
  private final PolicySet policies = PolicySet.of(model.policies());

  private Overhead() {}

  public static void main(String[] args) throws Exception {
    Path directory = Files.createTempDirectory("samw-overhead");
    try (var cluster = new Standalone(directory)) {
      String master = cluster.startMaster();
      cluster.startWorkers(master, CORES);
      new Overhead().measure(master);
    } finally {
      PathUtils.deleteDirectory(directory);
    }
  }

  private void measure(String master) {
    long start = System.nanoTime();
    SparkContext context = connect(master);
    try (Runner spark = new Executors(context).open(simulator, 1, CORES);
        Runner threads = Runner.local(simulator, 1, CORES)) {
      seconds(spark, 1, () -> idle(256, 0));
      print("Start, to the end of a first round: %.1f s", (System.nanoTime() - start) / 1e9);
      print("A round with no work: %.0f ms", 1e3 * seconds(spark, 41, () -> idle(256, 0)));
      double megabytes = 2048.0 * SUMMARY * Double.BYTES / 1e6;
      print("Summaries: %.0f MB/s", megabytes / seconds(spark, 3, () -> idle(2048, SUMMARY)));
      print("Warming up on Spark: %.1f s", seconds(spark, 1, () -> race(4096)));
      print("Warming up on threads: %.1f s", seconds(threads, 1, () -> race(4096)));
      for (int paths : new int[] {64, 512, 4096}) {
        print(
            "%.1e periods: %.2f s on threads, %.2f s on Spark",
            (double) policies.size() * paths * simulator.periods(),
            seconds(threads, 3, () -> race(paths)),
            seconds(spark, 3, () -> race(paths)));
      }
    } finally {
      context.stop();
    }
  }

  private static SparkContext connect(String master) {
    Logs.silence();
    return new SparkContext(
        new SparkConf()
            .setMaster(master)
            .setAppName("overhead")
            .set("spark.ui.enabled", "false")
            .set("spark.driver.host", Loopback.HOST)
            .set("spark.cores.max", String.valueOf(CORES))
            .set("spark.scheduler.minRegisteredResourcesRatio", "1")
            .set("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            .set(TimeSetting.MIN_ROUND.key, "0"));
  }

  private PairedDifferenceRound race(int paths) {
    return new PairedDifferenceRound(simulator, -1, policies, policies.row(0), 0, paths);
  }

  /// Returns a round that simulates nothing. Its summaries are noise, which does not compress.
  private static Round<double[]> idle(int chunks, int doubles) {
    return new SimpleRound<>(
        chunks,
        chunks,
        index -> context -> new SplittableRandom(index).doubles(doubles).toArray(),
        (summary, index) -> {});
  }

  /// Returns the median time of `rounds` rounds.
  private static <S extends Serializable> double seconds(
      Runner runner, int rounds, Supplier<Round<S>> round) {
    double[] times = new double[rounds];
    for (int i = 0; i < rounds; i++) {
      long start = System.nanoTime();
      runner.run(round.get(), 0, () -> false);
      times[i] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(times);
    return times[rounds / 2];
  }

  @FormatMethod
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
