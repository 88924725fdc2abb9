package dev.samw.internal.optimum.longrun;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.Goal;
import dev.samw.InvalidInputException;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.process.StationaryProcess;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.run.ExecutionOptions;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/// Holds value iteration to a solver that tries every policy, on small random processes.
class LongRunTest {
  private static final int STATES = 5;
  private static final int ACTIONS = 2;

  /// Each action has one or two outcomes, so periodic and multichain processes are common.
  private static final class Chain implements StationaryProcess {
    final double discount;
    final Goal goal;
    final double[][] rewards = new double[STATES][ACTIONS];
    final double[][][] moves = new double[STATES][ACTIONS][STATES];

    Chain(long seed, double discount) {
      this.discount = discount;
      var random = new SplittableRandom(seed);
      goal = random.nextBoolean() ? Goal.MAXIMIZE : Goal.MINIMIZE;
      for (int s = 0; s < STATES; s++) {
        boolean absorbing = s > 0 && random.nextInt(4) == 0;
        for (int a = 0; a < ACTIONS; a++) {
          rewards[s][a] = random.nextInt(-3, 10);
          double fraction = random.nextBoolean() ? 1 : 0.25;
          moves[s][a][absorbing ? s : random.nextInt(STATES)] += fraction;
          moves[s][a][absorbing ? s : random.nextInt(STATES)] += 1 - fraction;
        }
      }
    }

    @Override
    public Goal goal() {
      return goal;
    }

    @Override
    public double discount() {
      return discount;
    }

    @Override
    public int cycle() {
      return 1;
    }

    @Override
    public List<String> stateNames() {
      return List.of("s");
    }

    @Override
    public Cursor open(Runnable checkStop) {
      return new Cursor() {
        private int s;

        @Override
        public void enumerateStarts(RowOutcomes into) {
          into.add(1, 0, new double[] {0});
        }

        @Override
        public int moveTo(double[] state) {
          s = (int) state[0];
          return ACTIONS;
        }

        @Override
        public ImmutableDoubleArray action(int action) {
          return ImmutableDoubleArray.of(action);
        }

        @Override
        public void enumerateSteps(int action, RowOutcomes into) {
          for (int next = 0; next < STATES; next++) {
            if (moves[s][action][next] > 0) {
              into.add(moves[s][action][next], rewards[s][action], new double[] {next});
            }
          }
        }

        @Override
        public List<String> findBoundaryWarnings(int action) {
          return List.of();
        }
      };
    }

    /// Values the policy whose bits are its actions, by doubling the number of periods 40 times.
    double valueOf(int policy) {
      double[][] power = new double[STATES][];
      double[] sum = new double[STATES];
      for (int s = 0; s < STATES; s++) {
        power[s] = moves[s][(policy >> s) & 1].clone();
        sum[s] = rewards[s][(policy >> s) & 1];
      }
      double weight = discount;
      for (int doubling = 0; doubling < 40; doubling++) {
        double[][] square = new double[STATES][STATES];
        double[] twice = sum.clone();
        for (int s = 0; s < STATES; s++) {
          double mass = Arrays.stream(power[s]).sum();
          for (int k = 0; k < STATES; k++) {
            twice[s] += weight * power[s][k] / mass * sum[k];
            for (int next = 0; next < STATES; next++) {
              square[s][next] += power[s][k] / mass * power[k][next];
            }
          }
        }
        power = square;
        sum = twice;
        weight *= weight;
      }
      return discount < 1 ? sum[0] : sum[0] / 0x1p40;
    }

    double best() {
      var values = IntStream.range(0, 1 << STATES).mapToDouble(this::valueOf).summaryStatistics();
      return goal == Goal.MAXIMIZE ? values.getMax() : values.getMin();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.99, 1})
  void agreesWithEveryPolicyTriedOrReportsAMultichainModel(double discount) {
    int rejected = 0;
    for (int seed = 0; seed < 300; seed++) {
      Chain chain = new Chain(seed, discount);
      LongRunSolution solution;
      try {
        solution =
            LongRun.solve(
                chain, Settings.NONE.with(Setting.THREADS, 1), ExecutionOptions.NONE, notice -> {});
      } catch (InvalidInputException rejection) {
        assertThat(rejection).hasMessageContaining("settles in one of several sets");
        rejected++;
        continue;
      }
      double best = chain.best();
      var bounds = solution.value();
      assertThat(best).as("seed %s", seed).isBetween(bounds.low() - 1e-9, bounds.high() + 1e-9);
      assertThat(bounds.high() - bounds.low()).isLessThan(1e-7 * Math.abs(best) + 1e-8);
      int policy =
          solution
              .decisions()
              .sorted(() -> {})
              .mapToInt(d -> (int) d.action().get(0) << (int) d.state().get(0))
              .sum();
      assertThat(chain.valueOf(policy)).as("seed %s", seed).isCloseTo(best, within(1e-4));
    }
    assertThat(rejected).isLessThanOrEqualTo(discount < 1 ? 0 : 60);
  }
}
