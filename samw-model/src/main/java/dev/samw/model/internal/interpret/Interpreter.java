package dev.samw.model.internal.interpret;

import dev.samw.internal.random.PathSource;
import dev.samw.internal.random.RandomDraw;
import dev.samw.internal.simulator.Cancellable;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.OperationCounter;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/// Runs a model by walking its trees. It is the reference that the compiled kernels are tested
/// against, and a kernel that detects an error calls it on that path for the message.
public final class Interpreter implements Simulator {
  private static final long serialVersionUID = 1;

  private final CheckedModel model;

  public Interpreter(CheckedModel model) {
    model.requireRules();
    this.model = model;
  }

  @Override
  public Kind kind() {
    return Kind.COMPILED;
  }

  @Override
  public int periods() {
    return model.policies().horizon() - model.policies().firstPeriod();
  }

  @Override
  public int periodCost() {
    return OperationCounter.estimatePeriodCost(model);
  }

  @Override
  public List<String> tracked() {
    return model.trackedNames();
  }

  @Override
  public int responseCount() {
    return model.responseCount() + tracked().size();
  }

  @Override
  public boolean isRandom() {
    return model.isRandom();
  }

  @Override
  public IntPredicate findRandomResponses(double[] policy) {
    return DrawInfluence.of(model, policy)::isRandom;
  }

  @Override
  public List<RandomDraw> describeDraws(int lastResponse) {
    return RandomDraws.describe(model, lastResponse, periods());
  }

  @Override
  public boolean supportsBranches() {
    return true;
  }

  @Override
  public Worker open(long seed) {
    return open(new PathSource(seed));
  }

  /// Starts a worker that shares `source`, and so its forced paths, with another.
  public Worker open(PathSource source) {
    return new PathWorker(source);
  }

  /// Records one policy on one path.
  public Trace trace(double[] policy, long seed, long path) {
    return new Trace(model, policy, new RandomStreams(model, seed).of(path));
  }

  /// Records one policy with the values of `draws` instead of sampled ones.
  public Trace replay(double[] policy, RecordedDraws draws) {
    return new Trace(
        model,
        policy,
        (frame, variable, element, t) -> {
          int slot = frame.offset(variable) + element;
          frame.set(slot, draws.getValue(slot, t));
        });
  }

  private final class PathWorker implements Worker, Cancellable {
    private final PathSource source;
    private final RandomStreams seeded;
    private final PathSimulator walk = new PathSimulator(model, false);

    PathWorker(PathSource source) {
      this.source = source;
      seeded = new RandomStreams(model, source.seed());
    }

    @Override
    public void setForcing(PathSource.@Nullable Forcing forcing) {
      source.setForcing(forcing);
    }

    @Override
    public void setCancellationCheck(Runnable cancellationCheck) {
      walk.setCancellationCheck(cancellationCheck);
    }

    @Override
    public void simulate(double[] policies, int count, long firstPath, int paths, double[] values) {
      simulateBranch(policies, 0, policies, count, firstPath, paths, values);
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
      int width = model.policies().width();
      for (int p = 0; p < count; p++) {
        double[] row = Arrays.copyOfRange(policies, p * width, (p + 1) * width);
        for (int i = 0; i < paths; i++) {
          values[p * paths + i] =
              walk.simulatePath(
                  t -> t < period ? trunk : row,
                  seeded.of(firstPath + i, source.find(firstPath + i)));
        }
      }
    }

    @Override
    public void simulateResponses(
        int responseCount,
        double[] policies,
        int count,
        long firstPath,
        int paths,
        double[] values) {
      int width = model.policies().width();
      for (int p = 0; p < count; p++) {
        double[] row = Arrays.copyOfRange(policies, p * width, (p + 1) * width);
        IntFunction<double[]> always = t -> row;
        for (int i = 0; i < paths; i++) {
          PathSimulator.PathDraws draws = seeded.of(firstPath + i, source.find(firstPath + i));
          values[p * paths + i] = walk.simulatePath(always, draws);
          double[] responses = walk.responses();
          for (int f = 0; f < responseCount; f++) {
            values[((f + 1) * count + p) * paths + i] =
                f < responses.length
                    ? responses[f]
                    : walk.getTrackedMean(f - responses.length, always, draws);
          }
        }
      }
    }
  }
}
