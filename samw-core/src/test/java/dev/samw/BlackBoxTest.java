package dev.samw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/// A lambda's use of its noise, and its changes between two runs with one checkpoint.
class BlackBoxTest {
  private static final Policies<Policy> GRID = Policies.grid().range("x", 0, 10);
  private static final Solver RACE = Solver.race().firstPaths(256);

  @TempDir Path directory;

  private static Problem<Policy> createQuadratic(int target, ToDoubleFunction<Noise> error) {
    return Problem.minimize(
        GRID,
        (policy, noise) -> 10 + Math.pow(policy.get("x") - target, 2) + error.applyAsDouble(noise));
  }

  private static double drawFromNoise(Noise noise) {
    return noise.stream("error").nextGaussian();
  }

  @Test
  void aFixedSeedGetsNoClaimOfConfidence() {
    Solution<Policy> best = RACE.solve(createQuadratic(3, _ -> new Random(42).nextGaussian()));
    assertThat(best.policy().get("x")).isEqualTo(3);
    assertThat(best.gap()).isEmpty();
    assertThat(best.value().low()).isInfinite();
    assertThat(best.value().high()).isInfinite();
    assertThat(best.warnings()).anyMatch(warning -> warning.contains("deterministic()"));
  }

  @Test
  void aDeterministicSimulationIsSolvedAndIsExactIfDeclared() {
    Problem<Policy> problem =
        Problem.study(GRID, (policy, _) -> Map.of("x", policy.get("x")))
            .subjectTo(Statistic.expected("x").atLeast(3.5))
            .minimize(Statistic.expected("x"));
    Solution<Policy> undeclared = RACE.solve(problem);
    assertThat(undeclared.policy().get("x")).isEqualTo(4);
    assertThat(undeclared.feasible()).isTrue();
    assertThat(undeclared.gap()).isEmpty();
    Solution<Policy> declared = RACE.deterministic().solve(problem);
    assertThat(declared.feasible()).isTrue();
    assertThat(declared.value()).isEqualTo(new Estimate(4, 4, 4));
    assertThat(declared.gap()).hasValue(0);
  }

  @Test
  void aStrictBoundExcludesTheBoundItself() {
    Study<Policy> study = Problem.study(GRID, (policy, _) -> Map.of("x", policy.get("x")));
    Statistic x = Statistic.expected("x");
    Solver solver = RACE.deterministic();
    assertThat(solver.solve(study.subjectTo(x.lessThan(5)).maximize(x)).policy().get("x"))
        .isEqualTo(4);
    assertThat(solver.solve(study.subjectTo(x.greaterThan(5)).minimize(x)).policy().get("x"))
        .isEqualTo(6);
  }

  @Test
  void aFalseDeclarationOfDeterminismIsRejected() {
    Problem<Policy> problem = createQuadratic(3, BlackBoxTest::drawFromNoise);
    assertThatThrownBy(() -> RACE.deterministic().solve(problem))
        .hasMessageContaining("deterministic() does not hold");
  }

  @Test
  void aConstantWinnerKeepsItsGapIfOtherPoliciesVary() {
    Problem<Policy> problem =
        Problem.minimize(
            GRID, (policy, noise) -> policy.get("x") * (1 + noise.stream("loss").nextDouble()) + 1);
    assertThat(RACE.solve(problem).gap()).hasValue(0);
  }

  @Test
  void threadsThatRepeatOneStreamGetNoGap() {
    ThreadLocal<Random> generators = ThreadLocal.withInitial(() -> new Random(42));
    Solution<Policy> best =
        RACE.threads(4).solve(createQuadratic(3, _ -> generators.get().nextGaussian()));
    assertThat(best.gap()).isEmpty();
    assertThat(best.warnings()).anyMatch(warning -> warning.contains("one stream"));
  }

  @Test
  void theIntervalOfAHeavyTailIsOpenTowardIt() {
    // A Pareto draw of shape 1.2 has the mean 6. Closed intervals miss it on about 40% of seeds.
    Problem<Policy> problem =
        Problem.minimize(
            GRID, (_, noise) -> StrictMath.pow(1 - noise.stream("loss").nextDouble(), -1 / 1.2));
    int warnedCount = 0;
    for (int seed = 1; seed <= 40; seed++) {
      Solution<Policy> measured =
          Solver.auto().seed(seed).threads(1).paths(2000).evaluate(problem, Policy.of("x", 0));
      if (measured.warnings().stream().anyMatch(warning -> warning.contains("its variance"))) {
        warnedCount++;
        assertThat(measured.value().low()).isFinite().isLessThan(6);
        assertThat(measured.value().high()).isInfinite();
      }
    }
    assertThat(warnedCount).isGreaterThan(30);
  }

  @Test
  void aRatioThatOnePathDeterminesHasAnOpenInterval() {
    for (int size = 1; size <= 20; size++) {
      double loss = size / 7.0;
      var calls = new AtomicInteger();
      Problem<Policy> problem =
          Problem.study(
                  GRID,
                  (_, _) -> {
                    double hit = calls.incrementAndGet() == 10 ? 1 : 0;
                    return Map.of("hit", hit, "loss", hit * loss);
                  })
              .minimize(Statistic.ratio("loss", "hit"));
      Estimate value =
          Solver.auto().threads(1).paths(1000).evaluate(problem, Policy.of("x", 0)).value();
      assertThat(value.high()).isInfinite();
    }
  }

  @Test
  void aRaceDecidesARatioWhoseDivisorIsZeroOnSomeBatches() {
    // The ratio is 10 x. One batch of 1,024 paths in eight has no hit.
    Problem<Policy> problem =
        Problem.study(
                Policies.grid().range("x", 1, 3),
                (policy, noise) -> {
                  double hit = noise.stream("hit").nextDouble() < 0.002 ? 1 : 0;
                  double loss = hit * 10 * policy.get("x") * noise.stream("size").nextExponential();
                  return Map.of("x", policy.get("x"), "hit", hit, "loss", loss);
                })
            .subjectTo(Statistic.ratio("loss", "hit").atMost(25))
            .maximize(Statistic.expected("x"));
    Solution<Policy> best = Solver.race().firstPaths(16_384).solve(problem);
    assertThat(best.policy().get("x")).isEqualTo(2);
    assertThat(best.feasible()).isTrue();
  }

  @Test
  void aCheckpointRejectsAChangedLambda() {
    Solver solver = RACE.checkpoint(directory.resolve("checkpoint"), "1");
    Solution<Policy> first = solver.solve(createQuadratic(3, BlackBoxTest::drawFromNoise));
    assertThatThrownBy(() -> solver.solve(createQuadratic(7, BlackBoxTest::drawFromNoise)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("the simulator has changed");
    assertThat(solver.solve(createQuadratic(3, BlackBoxTest::drawFromNoise)))
        .hasToString(first.toString());
  }

  @Test
  void aCheckpointOfALambdaThatIgnoresItsNoiseResumesUntilItShifts() {
    var generator = new Random(1);
    Solver solver = Solver.equal().threads(1).checkpoint(directory.resolve("checkpoint"), "1");
    Problem<Policy> original =
        Problem.minimize(
            Policies.grid().range("x", 0, 40),
            (policy, _) -> 10 * policy.get("x") + generator.nextGaussian());
    Problem<Policy> shifted =
        Problem.minimize(
            Policies.grid().range("x", 0, 40),
            (policy, _) -> -10 * policy.get("x") + generator.nextGaussian());
    solver.solve(original);
    assertThat(solver.solve(original).policy().get("x")).isZero();
    assertThatThrownBy(() -> solver.solve(shifted))
        .hasMessageContaining("the simulator has changed");
  }
}
