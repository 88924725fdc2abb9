package dev.samw.internal.process;

import dev.samw.Goal;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.request.Task;
import dev.samw.internal.simulator.Simulator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/// The paper's example over ordinary Java types. Its optimum is 90: 30 in each of three periods.
public final class Inventory implements FiniteProcess<Integer, Integer> {
  private static final long serialVersionUID = 1;

  /// Returns the choice among the 125 threshold policies.
  public static Task task() {
    Parameter level =
        new Parameter(
            "S", ImmutableDoubleArray.of(0, 5, 10, 15, 20), Parameter.Timing.EACH_PERIOD, 1);
    return new Task(new PolicySpace(List.of(level), 0, 3, null), new Thresholds(), Goal.MINIMIZE);
  }

  private record Thresholds() implements Simulator {
    @Override
    public Kind kind() {
      return Kind.JAVA;
    }

    @Override
    public int periods() {
      return 3;
    }

    @Override
    public Worker open(long seed) {
      return (policies, count, firstPath, paths, values) -> {
        for (int p = 0; p < count; p++) {
          ImmutableDoubleArray levels =
              ImmutableDoubleArray.of(Arrays.copyOfRange(policies, 3 * p, 3 * p + 3));
          for (int i = 0; i < paths; i++) {
            values[p * paths + i] =
                ProcessSimulator.simulatePath(
                    new Inventory(), rule(levels), new PathId(seed, firstPath + i));
          }
        }
      };
    }
  }

  public static ProcessSimulator.Rule<Integer, Integer> rule(ImmutableDoubleArray levels) {
    return (stock, t) -> Math.max(0, (int) levels.get(t) - stock);
  }

  public static Step<Integer> step(int stock, int order, int demand) {
    int left = stock + order - demand;
    return new Step<>(left > 0 ? 3 * left : -12 * left, Math.max(0, left));
  }

  @Override
  public Step<Integer> step(Integer stock, Integer order, int period, PathId pathId) {
    return step(stock, order, 5 * (int) (5 * pathId.uniform("d", period)));
  }

  @Override
  public Goal goal() {
    return Goal.MINIMIZE;
  }

  @Override
  public int horizon() {
    return 3;
  }

  @Override
  public Integer start(PathId pathId) {
    return 5;
  }

  @Override
  public List<Integer> actions(Integer stock, int period) {
    return IntStream.iterate(0, order -> stock + order <= 20, order -> order + 5).boxed().toList();
  }

  @Override
  public void enumerateStarts(Outcomes<Integer> into) {
    into.add(1, 0, 5);
  }

  @Override
  public void enumerateSteps(Integer stock, Integer order, int period, Outcomes<Integer> into) {
    for (int demand = 0; demand <= 20; demand += 5) {
      Step<Integer> step = step(stock, order, demand);
      into.add(0.2, step.value(), step.next());
    }
  }
}
