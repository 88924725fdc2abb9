package dev.samw.internal.search.samw;

import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.policy.PolicySet;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.request.ValueRange;
import dev.samw.internal.result.MethodDetails.Weight;
import dev.samw.internal.simulator.Simulator;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/// On-line control by Theorem 4.1: each episode follows one policy drawn from φ, and then every
/// policy's weight is updated by simulation. One thread may use it at a time.
public final class OnlineController implements AutoCloseable {
  private static final int MAX_PILOT_PATHS = 256;

  private final PolicyRows policies;
  private final WorkerContext context;
  private final SampledSamw method;
  private final PartitionState part;
  private final double[] phi;
  private long nextPath;
  private int drawn;

  /// Starts with uniform weights. Without a range, pilot paths set one.
  public OnlineController(Task task, Settings settings) {
    settings.rejectUnsupported(Set.of(Setting.SEED, Setting.RANGE, Setting.BETA), "a controller");
    policies = PolicySet.of(task.space());
    part = new PartitionState(0, policies.size());
    phi = new double[policies.size()];
    context = new WorkerContext(task.simulator(), settings.seed(), () -> false);
    ValueRange range =
        settings.find(Setting.RANGE).orElseGet(() -> estimateRange(task.simulator()));
    method =
        new SampledSamw(
            new ValueScale(range, task.sign()),
            settings.find(Setting.BETA).orElse(null),
            PolicySampler.seeded(settings.seed()));
    drawn = method.draw(part, phi);
  }

  /// Returns the policy for this episode. It is the same until the episode is learnt from.
  public ImmutableDoubleArray policy() {
    return policies.row(drawn);
  }

  /// Ends the episode on a simulated path, and returns its policy's value there.
  public double learn() {
    return learn(simulate(1));
  }

  /// Ends the episode on noise that the caller observed, and returns its policy's value there. If
  /// the function throws, the episode goes on.
  ///
  /// @param valueOnObserved the finite value that any policy would have had under that noise
  public double learn(ToDoubleFunction<ImmutableDoubleArray> valueOnObserved) {
    double[] values = new double[policies.size()];
    Arrays.setAll(values, p -> valueOnObserved.applyAsDouble(policies.row(p)));
    return learn(values);
  }

  private double learn(double[] values) {
    double value = values[drawn];
    for (int p = 0; p < values.length; p++) {
      part.observe(p, method.scale().sign() * values[p]);
    }
    method.learn(part, drawn);
    drawn = method.draw(part, phi);
    return value;
  }

  /// Returns how many episodes are over.
  public long episodes() {
    return part.iterations;
  }

  /// Returns the mean value of the policies handed out, which is NaN before the first ends.
  public double meanValue() {
    return method.scale().sign() * part.estimate();
  }

  /// Returns the heaviest policies at the end of the last complete epoch.
  public List<Weight> topWeights() {
    return WeightSnapshots.of(method, policies, List.of(part)).weights();
  }

  @Override
  public void close() {
    context.close();
  }

  private ValueRange estimateRange(Simulator simulator) {
    try {
      int paths = Math.min(MAX_PILOT_PATHS, BlockSizer.computePaths(simulator, policies.size()));
      return ValueRange.around(Arrays.stream(simulate(paths)));
    } catch (RuntimeException e) {
      // The caller gets no controller to close.
      close();
      throw e;
    }
  }

  private double[] simulate(int paths) {
    double[] values = new ValueRequest(policies, new long[] {nextPath}, paths).run(context);
    nextPath += paths;
    return values;
  }
}
