package dev.samw.compiler.internal.runtime;

import dev.samw.compiler.internal.ir.CancellationCheck;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.random.PathSource;
import dev.samw.internal.simulator.Cancellable;
import dev.samw.internal.simulator.Simulator;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/// Runs the kernels for one thread. The interpreter takes any path that sets the non-finite flag,
/// and all paths of a model that cannot be compiled.
final class KernelWorker implements Simulator.Worker, Cancellable {
  private final KernelSimulator simulator;
  private final PolicySpace space;
  private final PathSource source;
  private final CancellationCheck cancellation = new CancellationCheck();
  private final Map<Integer, Optional<LoadedProgram>> programs = new HashMap<>();
  private Simulator.@Nullable Worker interpreter;

  KernelWorker(KernelSimulator simulator, long seed) {
    this.simulator = simulator;
    source = new PathSource(seed);
    space = simulator.getPolicies();
  }

  @Override
  public void setCancellationCheck(Runnable throwIfCancelled) {
    cancellation.setCallback(throwIfCancelled);
  }

  @Override
  public void setForcing(PathSource.@Nullable Forcing forcing) {
    source.setForcing(forcing);
  }

  @Override
  public void simulate(double[] policies, int count, long firstPath, int paths, double[] values) {
    simulateBranch(policies, space.firstPeriod(), policies, count, firstPath, paths, values);
  }

  @Override
  public void simulateBranch(
      double[] trunk,
      int period,
      double[] policies,
      int count,
      long firstPath,
      int paths,
      double[] values) {
    LoadedProgram program = loadProgram(0);
    if (program == null) {
      getInterpreter().simulateBranch(trunk, period, policies, count, firstPath, paths, values);
      return;
    }
    double[] trunkRow = period <= space.firstPeriod() ? null : trunk;
    program.run(trunkRow, period, policies, count, firstPath, paths, values);

    int end = count * paths;
    for (int i = findNonFinite(values, 0, end); i < end; i = findNonFinite(values, i + 1, end)) {

      double[] rerun = new double[1];
      double[] row = copyRow(policies, i / paths);
      getInterpreter().simulateBranch(trunk, period, row, 1, firstPath + i % paths, 1, rerun);
      values[i] = rerun[0];
    }
  }

  /// A model that cannot be compiled gives NaN throughout, so its paths are never truncated.
  @Override
  public void simulateSegments(
      double[] trunk,
      int period,
      int length,
      double[] policies,
      int count,
      long firstPath,
      int paths,
      double[] values) {
    LoadedProgram program = loadProgram(0);
    if (program == null) {
      int branches = (space.horizon() - period + length - 1) / length;
      Arrays.fill(values, 0, branches * count * paths, Double.NaN);
      return;
    }
    program.kernels.resume(policies);
    program.executor.runSegments(
        program.kernels, trunk, period, length, policies, count, firstPath, paths, values);
    program.kernels.pause();
  }

  @Override
  public void simulateResponses(
      int responseCount, double[] policies, int count, long firstPath, int paths, double[] values) {
    LoadedProgram program = loadProgram(responseCount);
    if (program == null) {
      getInterpreter().simulateResponses(responseCount, policies, count, firstPath, paths, values);
      return;
    }
    program.run(null, space.firstPeriod(), policies, count, firstPath, paths, values);
    int size = count * paths;
    int end = (1 + responseCount) * size;
    for (int i = findNonFinite(values, 0, end); i < end; i = findNonFinite(values, i + 1, end)) {
      double[] rerun = new double[1 + responseCount];
      double[] row = copyRow(policies, i % size / paths);
      getInterpreter().simulateResponses(responseCount, row, 1, firstPath + i % paths, 1, rerun);
      for (int response = 0; response <= responseCount; response++) {
        values[response * size + i % size] = rerun[response];
      }
    }
    for (int i = size; i < end; i++) {
      // The kernels may differ in the sign of a zero, which adding zero clears.
      values[i] += 0.0;
    }
  }

  private double[] copyRow(double[] policies, int policy) {
    return Arrays.copyOfRange(policies, policy * space.width(), (policy + 1) * space.width());
  }

  /// Returns the index of the next value that is not finite, or `end`.
  private static int findNonFinite(double[] values, int from, int end) {
    for (int i = from; i < end; i++) {
      if (!Double.isFinite(values[i])) {
        return i;
      }
    }
    return end;
  }

  private @Nullable LoadedProgram loadProgram(int responseCount) {
    return programs
        .computeIfAbsent(
            responseCount,
            _ -> simulator.getCompiled(responseCount, cancellation).map(LoadedProgram::new))
        .orElse(null);
  }

  private Simulator.Worker getInterpreter() {
    cancellation.check();
    if (interpreter == null) {
      interpreter = simulator.createInterpreter().open(source);
      if (interpreter instanceof Cancellable cancellable) {
        cancellable.setCancellationCheck(cancellation::check);
      }
    }
    return interpreter;
  }

  @Override
  public void close() {
    for (Optional<LoadedProgram> program : programs.values()) {
      program.ifPresent(open -> simulator.getCache().releaseMemory(open.executor.getMemory()));
    }
    programs.clear();
  }

  /// A program with this worker's memory for it and choice of kernel.
  private final class LoadedProgram {
    private final KernelExecutor executor;
    private final KernelSelector kernels;

    LoadedProgram(CompiledModel compiled) {
      executor =
          new KernelExecutor(
              compiled,
              simulator.chooseBlocking(compiled),
              source,
              simulator.getCache()::acquireMemory,
              cancellation);
      kernels = simulator.createSelector(compiled, cancellation);
    }

    void run(
        double @Nullable [] trunk,
        int period,
        double[] rows,
        int count,
        long firstPath,
        int paths,
        double[] values) {
      if (count > 0) {
        kernels.resume(rows);
        executor.run(
            kernels, trunk, period, space.horizon(), rows, count, firstPath, paths, values);
        kernels.pause();
      }
    }
  }
}
