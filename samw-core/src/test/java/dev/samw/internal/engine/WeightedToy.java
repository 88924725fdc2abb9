package dev.samw.internal.engine;

import dev.samw.Goal;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.random.Uniforms;
import dev.samw.internal.request.Task;
import dev.samw.internal.simulator.Simulator;
import java.io.Serializable;
import java.util.List;

/// A simulator of one period and one parameter, `x`, with defensive importance sampling: on half of
/// the paths, the number `rare` is log-uniform down to 2⁻⁴⁰.
///
/// @param formulas the value, and then each response
public record WeightedToy(List<Formula> formulas) implements Simulator {
  private static final double LOG_RANGE = 40 * StrictMath.log(2);

  /// A response of `x` on a path with two independent uniform numbers.
  @FunctionalInterface
  public interface Formula extends Serializable {
    double apply(double x, double rare, double ordinary);
  }

  /// Returns a task that minimises the mean of the first of the `formulas`.
  public static Task createTask(Parameter x, Formula... formulas) {
    return new Task(
        new PolicySpace(List.of(x), 0, 1, null), new WeightedToy(List.of(formulas)), Goal.MINIMIZE);
  }

  @Override
  public Kind kind() {
    return Kind.COMPILED;
  }

  @Override
  public int periods() {
    return 100;
  }

  @Override
  public boolean isWeighted() {
    return true;
  }

  @Override
  public int responseCount() {
    return formulas.size() - 1;
  }

  @Override
  public Worker open(long seed) {
    return new ToyWorker(formulas, Uniforms.streamKey(seed, "weighted toy"));
  }

  private record ToyWorker(List<Formula> formulas, long stream) implements Worker {
    private double drawUniform(long path, int index) {
      return Uniforms.uniform(Uniforms.pathKey(stream, path), index);
    }

    private double drawRare(long path) {
      double uniform = drawUniform(path, 0);
      return drawUniform(path, 1) < 0.5 ? uniform : StrictMath.exp(-LOG_RANGE * uniform);
    }

    private double computeWeight(long path) {
      return 1 / (0.5 + 0.5 / (drawRare(path) * LOG_RANGE));
    }

    @Override
    public void simulate(double[] policies, int count, long firstPath, int paths, double[] values) {
      simulateResponses(0, policies, count, firstPath, paths, values);
      double centre = formulas.getFirst().apply(0, 0.5, 0.5);
      for (int i = 0; i < paths; i++) {
        double weight = computeWeight(firstPath + i);
        for (int p = 0; p < count; p++) {
          values[p * paths + i] = centre + weight * (values[p * paths + i] - centre);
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
      for (int i = 0; i < paths; i++) {
        double rare = drawRare(firstPath + i);
        double ordinary = drawUniform(firstPath + i, 2);
        for (int column = 0; column < (1 + responseCount) * count; column++) {
          values[column * paths + i] =
              formulas.get(column / count).apply(policies[column % count], rare, ordinary);
        }
      }
    }

    @Override
    public void writeWeights(long firstPath, int paths, double[] into, int offset) {
      for (int i = 0; i < paths; i++) {
        into[offset + i] = computeWeight(firstPath + i);
      }
    }
  }
}
