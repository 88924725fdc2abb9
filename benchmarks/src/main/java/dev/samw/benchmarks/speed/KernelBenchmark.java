package dev.samw.benchmarks.speed;

import dev.samw.compiler.internal.runtime.KernelCache;
import dev.samw.compiler.internal.runtime.KernelSimulator;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/// One call of a model's simulator, draws included, on policies picked at random.
@State(Scope.Thread)
public class KernelBenchmark {
  private static final long QUIET_NANOS = 120_000_000;
  private static final long MAX_WARMING_NANOS = 20_000_000_000L;

  @Param("examples/inventory.yaml")
  public String file = "";

  @Param({"true", "false"})
  public boolean vectors;

  @Param("1000")
  public int policies;

  private Simulator.Worker worker = (rows, count, first, paths, values) -> {};
  private double[] rows = {};
  private double[] values = {};
  private long firstPath;

  /// Returns the paths of one call: enough for it to take a millisecond or so.
  static int paths(CheckedModel model, int policies) {
    int blocks = 30_000 / policies / model.policies().horizon();
    return Simulator.BLOCK * Math.max(1, blocks);
  }

  @Setup
  public void prepare() {
    CheckedModel model = ModelLoader.load(Path.of(file), Map.of());
    PolicySpace space = model.policies();
    SplittableRandom random = new SplittableRandom(1);
    rows = new double[policies * space.width()];
    for (int i = 0; i < policies; i++) {
      System.arraycopy(policy(space, random), 0, rows, i * space.width(), space.width());
    }
    values = new double[policies * paths(model, policies)];
    KernelCache cache = new KernelCache();
    Simulator simulator = KernelSimulator.of(model, vectors, cache);
    simulator.prepareFor(Long.MAX_VALUE);
    worker = simulator.open(1);
    warm(cache);
  }

  /// Runs until the kernel has been chosen and the JIT compiler's threads have gone quiet.
  private void warm(KernelCache cache) {
    long start = System.nanoTime();
    long others;
    do {
      others = otherThreadsNanos();
      for (long from = System.nanoTime(); System.nanoTime() - from < QUIET_NANOS; ) {
        simulate();
      }
    } while ((!cache.isWarm() || otherThreadsNanos() - others > QUIET_NANOS / 4)
        && System.nanoTime() - start < MAX_WARMING_NANOS);
  }

  private static long otherThreadsNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos()
        - ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  /// Picks until the `where` holds, with one value for each parameter in all periods.
  private static double[] policy(PolicySpace space, SplittableRandom random) {
    double[] row = new double[space.width()];
    do {
      for (int i = 0; i < space.parameters().size(); i++) {
        ImmutableDoubleArray candidates = space.parameters().get(i).values();
        double value = candidates.get(random.nextInt(candidates.size()));
        Arrays.fill(row, space.offset(i), space.offset(i) + space.slots(i), value);
      }
    } while (!space.isFeasible(ImmutableDoubleArray.of(row)));
    return row;
  }

  @Benchmark
  public double[] simulate() {
    int paths = values.length / policies;
    worker.simulate(rows, policies, firstPath, paths, values);
    firstPath += paths;
    return values;
  }
}
