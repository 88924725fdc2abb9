package dev.samw.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.RoundSummary;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.simulator.Simulator;
import java.math.BigInteger;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class WeightedRaceTest {
  private static final int POLICY_COUNT = 10;
  private static final Task UNWEIGHTED =
      Toy.costs(POLICY_COUNT, (x, pathId) -> 7 + Math.abs(x - 3) + pathId.perPolicy(x));
  private static final Task WEIGHTED =
      new Task(UNWEIGHTED.space(), new UnitWeights(UNWEIGHTED.simulator()), UNWEIGHTED.goal());
  private static final Settings FEW_PATHS =
      Settings.NONE.with(Setting.FIRST_PATHS, 8L).with(Setting.MIN_PATHS, 16L);

  /// A weighted simulator whose weights are all 1.
  private record UnitWeights(Simulator delegate) implements Simulator {
    @Override
    public Kind kind() {
      return delegate.kind();
    }

    @Override
    public int periods() {
      return delegate.periods();
    }

    @Override
    public boolean isWeighted() {
      return true;
    }

    @Override
    public Worker open(long seed) {
      return delegate.open(seed);
    }
  }

  @Test
  void noSettingShortensTheFirstWeightedRound() {
    Result result = Engine.solve(WEIGHTED, FEW_PATHS, ExecutionOptions.NONE);
    RoundSummary firstRound = result.history().get(1);
    assertThat(firstRound.policies()).isEqualTo(POLICY_COUNT);
    assertThat(firstRound.paths()).isEqualTo(Simulator.MIN_WEIGHTED_PATHS);
    assertThat(result.gap().firstPaths()).isEqualTo(Simulator.MIN_WEIGHTED_PATHS);
  }

  @Test
  void autoRacesOnlyIfTheBudgetCoversTheWeightedRound() {
    Settings settings = Settings.NONE.with(Setting.BUDGET, 30_000L);
    Optional<BigInteger> count = Optional.of(BigInteger.valueOf(POLICY_COUNT));
    assertThat(Methods.resolve(UNWEIGHTED, settings, count, false)).isEqualTo(Method.RACE);
    assertThat(Methods.resolve(WEIGHTED, settings, count, false)).isEqualTo(Method.CONTINUOUS);
  }
}
