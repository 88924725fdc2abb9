package dev.samw.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.Estimate;
import dev.samw.Goal;
import dev.samw.internal.outcome.Constraint;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.outcome.Estimand;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Result;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.sensitivity.SensitivityAnalyzer;
import dev.samw.internal.sensitivity.SensitivityResult;
import dev.samw.internal.sensitivity.ValueDistribution;
import dev.samw.internal.simulator.Simulator;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/// Each model's best policy is neither the best without its rare event, nor the best where the
/// oversampled event counts in full.
class WeightedSearchTest {
  private static final Parameter COVER = Parameter.labels("x", 5);

  /// The mean is 10 + 2 x + (4 − x)², so 17 at its minimum, x = 3.
  private static final Task INSURANCE =
      WeightedToy.createTask(
          COVER,
          (x, rare, ordinary) ->
              20 * ordinary + 2 * x + (rare < 1e-6 ? 1e6 * (4 - x) * (4 - x) : 0));

  /// The mean loss is 5 + 10 (4 − x), so a bound of 30 needs x ≥ 1.5.
  private static Task createLossLimit(Parameter cover) {
    return WeightedToy.createTask(
            cover,
            (x, _, _) -> 10 + x,
            (x, rare, ordinary) -> 10 * ordinary + (rare < 1e-6 ? 1e7 * (4 - x) : 0))
        .withCriteria(createUpperBound(new Estimand.Mean(1), 30));
  }

  private static Criteria createUpperBound(Estimand estimand, double bound) {
    var constraint = new Constraint("limit", "", estimand, false, bound, null);
    return new Criteria(Estimand.Mean.VALUE, List.of(constraint), List.of(), null);
  }

  private static Result select(Task task, Settings settings) {
    return Engine.select(task, settings, ExecutionOptions.NONE);
  }

  @ParameterizedTest
  @EnumSource(names = {"EQUAL", "SAMW", "SAMW_THRESHOLD"})
  void aMethodThatAveragesValuesWeighsThem(Method method) {
    // The neighbours cost 1 more, with a standard error of 3 × 7.5 / √20,000 = 0.16 at most.
    Settings settings = Settings.NONE.with(Setting.METHOD, method).with(Setting.PATHS, 20_000L);
    assertThat(select(INSURANCE, settings).policy().get(0)).isEqualTo(3);
  }

  @Test
  void aRaceMeetsAConstraintOnARareLossAtAnyThreadCount() {
    Task task = createLossLimit(COVER);
    Settings hasty = Settings.NONE.with(Setting.FIRST_PATHS, 8L).with(Setting.MIN_PATHS, 16L);
    Result result = select(task, hasty.with(Setting.THREADS, 1));
    assertThat(result.policy().get(0)).isEqualTo(2);
    assertThat(result.isFeasible()).isTrue();
    assertThat(result.history()).allMatch(round -> round.paths() >= Simulator.MIN_WEIGHTED_PATHS);
    assertThat(Toy.answer(select(task, hasty.with(Setting.THREADS, 3))))
        .isEqualTo(Toy.answer(result));
  }

  @Test
  void aRaceWeighsAQuantileAndATailMean() {
    // The 99% quantile of −x log(rare) is 4.6 x, and its tail mean is 5.6 x.
    Task task =
        WeightedToy.createTask(
            COVER, (x, _, _) -> 10 - x, (x, rare, _) -> -x * StrictMath.log(rare));
    Task quantile = task.withCriteria(createUpperBound(new Estimand.Quantile(1, 0.99), 15));
    Task tailMean = task.withCriteria(createUpperBound(new Estimand.Cvar(1, 0.99), 15));
    assertThat(select(quantile, Settings.NONE).policy().get(0)).isEqualTo(3);
    assertThat(select(tailMean, Settings.NONE).policy().get(0)).isEqualTo(2);
  }

  @Test
  void aTailObjectiveEliminatesNothingUntilItsTailHasPaths() {
    // The 99.9% tail mean is 10 for x = 1, and 9 + 10,000 × 0.0003 / 0.001 = 3,009 for x = 0.
    Task task =
        Toy.task(
                Simulator.Kind.COMPILED,
                Goal.MINIMIZE,
                2,
                (x, pathId) -> x == 1 ? 10 : pathId.path() % 3333 == 3332 ? 10_009 : 9)
            .withCriteria(new Criteria(new Estimand.Cvar(0, 0.999), List.of(), List.of(), null));
    Result result = select(task, Settings.NONE.with(Setting.FIRST_PATHS, 512L));
    assertThat(result.policy().get(0)).isEqualTo(1);
    assertThat(result.history().getLast().paths()).isGreaterThanOrEqualTo(20_000);
  }

  @Test
  void theTopPoliciesAreRankedWithTheirRareEvents() {
    // The means of x = 0 to 4 are 26, 21, 18, 17 and 18.
    Result result =
        Engine.solve(INSURANCE, Settings.NONE.with(Setting.TOP, 3), ExecutionOptions.NONE);
    assertThat(result.top())
        .extracting(ranked -> ranked.policy().get(0))
        .containsExactlyInAnyOrder(3.0, 2.0, 4.0);
  }

  @Tag("reference")
  @Test
  void aContinuousSearchFindsTheMinimum() {
    var task =
        new Task(
            createLossLimit(Parameter.real("x", 0, 4)).space(),
            INSURANCE.simulator(),
            Goal.MINIMIZE);
    // Within the tolerance of 0.17, (x − 3)² leaves x within 0.41 of 3.
    assertThat(select(task, Settings.NONE).policy().get(0)).isCloseTo(3, within(0.41));
  }

  @Tag("reference")
  @Test
  void aContinuousSearchBacksOffFromARareLoss() {
    Result result =
        Engine.solve(
            createLossLimit(Parameter.real("x", 0, 4)), Settings.NONE, ExecutionOptions.NONE);
    assertThat(result.isFeasible()).isTrue();
    assertThat(result.policy().get(0)).isBetween(1.5, 1.5 + 2 * 0.115);
  }

  @Tag("reference")
  @Test
  void aContinuousSearchBacksOffFromARareProbability() {
    // The probability is 10⁻ˣ, so its bound of 1/1,000 needs x ≥ 3.
    Task task =
        WeightedToy.createTask(
                Parameter.real("x", 1, 6),
                (x, _, _) -> 10 + x,
                (x, rare, _) -> rare < StrictMath.pow(10, -x) ? 1 : 0)
            .withCriteria(createUpperBound(new Estimand.Mean(1, true), 1e-3));
    Result result = Engine.solve(task, Settings.NONE, ExecutionOptions.NONE);
    assertThat(result.isFeasible()).isTrue();
    assertThat(result.policy().get(0)).isBetween(3.0, 3 + 2 * 0.13);
  }

  @Test
  void chartsCountEachPathByItsWeight() {
    Result result = select(INSURANCE, Settings.NONE);
    SensitivityResult charts =
        SensitivityAnalyzer.analyze(INSURANCE, result, null, Settings.NONE, ExecutionOptions.NONE);
    for (SensitivityResult.Point point : charts.slices().getFirst().points()) {
      Estimate difference = point.difference();
      double expected = (point.position() - 3) * (point.position() - 3);
      assertThat(difference.mean()).isCloseTo(expected, within(2 * difference.halfWidth() + 1e-9));
      assertThat(difference.halfWidth()).isLessThan(1);
    }

    // At x = 3 the value is uniform from 6 to 26, plus 10⁶ on one path in 10⁶. That loss has a
    // relative standard error of 7.5 / √100,000 = 2.4%, and the median one of 20 / √100,000 / 1.4.
    ValueDistribution distribution = charts.distribution();
    assertThat(distribution.median()).isCloseTo(16, within(0.2));
    assertThat(distribution.bins().getLast().high()).isLessThan(27);
    assertThat(distribution.beyondProbability()).isCloseTo(1e-6, within(1e-7));
    assertThat(distribution.tails().getFirst().mean()).isCloseTo(25.5 + 1 / 0.05, within(2.0));
  }
}
