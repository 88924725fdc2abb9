package dev.samw.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.Estimate;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.internal.outcome.Constraint;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.outcome.Estimand;
import dev.samw.internal.outcome.NamedOutcome;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.ConstraintResult;
import dev.samw.internal.result.ConstraintResult.Status;
import dev.samw.internal.result.Result;
import dev.samw.internal.run.ExecutionOptions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/// Evaluates x = 1 against x = 0 on weighted paths. A fire has the probability 10⁻⁶ and costs 10⁹
/// (1 + x), and a wait is exponential with a mean of 1 + x.
class WeightedMeasurementTest {
  private static final Estimand FIRE = new Estimand.Mean(1, true);
  private static final Estimand QUANTILE = new Estimand.Quantile(2, 0.9);
  private static final Estimand CVAR = new Estimand.Cvar(2, 0.9);

  private static final Map<String, Double> EXPECTED =
      Map.of(
          "value", 2100.0,
          "difference", 1000.0,
          "fire", 1e-6,
          "quantile", 2 * Math.log(10),
          "cvar", 2 * Math.log(10) + 2,
          "deviation", 2.0,
          "severity", 2100 / 1e-6);

  private static Task createTask(Estimand objective) {
    List<NamedOutcome> outcomes =
        List.of(
            createOutcome("fire", FIRE),
            createOutcome("quantile", QUANTILE),
            createOutcome("cvar", CVAR),
            createOutcome("deviation", new Estimand.Deviation(2)),
            createOutcome("severity", Estimand.ratio(Estimand.Mean.VALUE, FIRE)));
    List<Constraint> constraints =
        List.of(
            createUpperBound(FIRE, 0.01),
            createUpperBound(FIRE, 1e-8),
            createUpperBound(Estimand.Mean.VALUE, 3000),
            createUpperBound(Estimand.Mean.VALUE, 1000),
            createUpperBound(QUANTILE, 6),
            createUpperBound(QUANTILE, 3));
    return WeightedToy.createTask(
            Parameter.labels("x", 2),
            (x, rare, ordinary) -> 200 * ordinary + (rare < 1e-6 ? 1e9 * (1 + x) : 0),
            (_, rare, _) -> rare < 1e-6 ? 1 : 0,
            (x, rare, _) -> -(1 + x) * StrictMath.log(rare))
        .withCriteria(new Criteria(objective, constraints, outcomes, 1));
  }

  private static NamedOutcome createOutcome(String name, Estimand estimand) {
    return new NamedOutcome(name, Shape.SCALAR, List.of(estimand));
  }

  private static Constraint createUpperBound(Estimand estimand, double bound) {
    return new Constraint("", "", estimand, false, bound, null);
  }

  private static Result evaluate(Estimand objective, long paths, long seed, int threads) {
    return Engine.evaluate(
        createTask(objective),
        ImmutableDoubleArray.of(1),
        ImmutableDoubleArray.of(0),
        Settings.NONE
            .with(Setting.PATHS, paths)
            .with(Setting.SEED, seed)
            .with(Setting.THREADS, threads),
        ExecutionOptions.NONE);
  }

  private static Estimate getEstimate(Result result, String name) {
    return switch (name) {
      case "value" -> result.value();
      case "difference" -> result.difference();
      default -> result.outcome(name).orElseThrow();
    };
  }

  /// A quarter of the paths have the fire, with weights whose relative standard error is 3%.
  @Test
  void estimatesEachClosedFormAtAnyThreadCount() {
    Result result = evaluate(Estimand.Mean.VALUE, 30_000, 1, 1);
    EXPECTED.forEach((name, expected) ->
        assertThat(getEstimate(result, name).mean())
            .as(name)
            .isCloseTo(expected, within(0.12 * expected)));
    assertThat(result.measurement().truncatedFraction()).isCloseTo(1e-6, within(0.12e-6));
    assertThat(result.constraints())
        .extracting(ConstraintResult::status)
        .containsExactly(
            Status.MET, Status.MISSED, Status.MET, Status.MISSED, Status.MET, Status.MISSED);
    assertThat(evaluate(Estimand.Mean.VALUE, 30_000, 1, 3).measurement())
        .usingRecursiveComparison()
        .ignoringFields("constraints")
        .isEqualTo(result.measurement());
  }

  @Test
  void weighsTheDifferenceOfTwoTailMeans() {
    Estimate difference = evaluate(CVAR, 10_000, 1, 1).difference();
    assertThat(difference.halfWidth()).isLessThan(0.2);
    assertThat(difference.mean()).isCloseTo(Math.log(10) + 1, within(2 * difference.halfWidth()));
  }

  @Test
  void claimsNothingOnTooFewWeightedPaths() {
    Result result = evaluate(Estimand.Mean.VALUE, 1000, 1, 1);
    assertThat(result.value().halfWidth()).isInfinite();
    assertThat(result.difference().halfWidth()).isInfinite();
    assertThat(result.constraints()).allMatch(each -> each.status() == Status.UNDECIDED);
  }

  /// At a true rate of 5%, more than 34 misses in 400 come less than one time in a thousand.
  @Tag("reference")
  @Test
  void intervalsCoverOnTheFewestPathsThatGiveOne() {
    Map<String, Integer> misses = new TreeMap<>();
    for (int seed = 1; seed <= 400; seed++) {
      Result result = evaluate(Estimand.Mean.VALUE, 2048, seed, 1);
      EXPECTED.forEach((name, expected) -> {
        Estimate estimate = getEstimate(result, name);
        assertThat(estimate.halfWidth()).isFinite();
        boolean isMiss = estimate.low() > expected || estimate.high() < expected;
        misses.merge(name, isMiss ? 1 : 0, Integer::sum);
      });
    }
    assertThat(misses).allSatisfy((name, count) -> assertThat(count).as(name).isLessThan(35));
  }
}
