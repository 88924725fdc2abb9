package dev.samw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SkipFailuresTest {
  private static final Policies<Policy> GRID = Policies.grid().range("x", 0, 10);

  /// The cost falls up to `x = 10`, but the simulation fails above 7.
  private static double simulateUpToSeven(Policy policy, Noise noise) {
    double x = policy.get("x");
    if (x > 9) {
      throw new IllegalStateException("diverged");
    }
    return x > 7 ? Double.NaN : 20 - x + noise.stream("cost").nextGaussian(0, 0.1);
  }

  static Stream<Solver> listSolvers() {
    return Stream.of(
        Solver.race().firstPaths(64),
        Solver.sweep().sweeps(2),
        Solver.continuous().budget(400),
        Solver.equal().paths(64),
        Solver.samw().paths(200),
        Solver.samw().paths(200).partitions(3),
        Solver.samwSampled().paths(200),
        Solver.samwSingle().paths(2000),
        Solver.samwThreshold().paths(200));
  }

  @ParameterizedTest
  @MethodSource("listSolvers")
  void everyMethodFindsTheBestPolicyThatDoesNotFail(Solver solver) {
    Problem<Policy> problem = Problem.minimize(GRID, SkipFailuresTest::simulateUpToSeven);
    Solution<Policy> best = solver.skipFailures().threads(1).solve(problem);
    assertThat(best.policy().get("x")).isEqualTo(7);
    assertThat(best.value().mean()).isBetween(12.9, 13.1);
    assertThat(best.failedPolicies()).isEqualTo(3);
    assertThat(best.estimate()).isEmpty();
    assertThat(solver.skipFailures().threads(3).solve(problem)).hasToString(best.toString());
  }

  @Test
  void theDefaultErrorNamesTheSetting() {
    Problem<Policy> problem = Problem.minimize(GRID, SkipFailuresTest::simulateUpToSeven);
    assertThatThrownBy(() -> Solver.race().solve(problem))
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("skipFailures()");
  }

  @Test
  void aContinuousSearchApproachesTheBoundaryWithinItsBudget() {
    var callCount = new AtomicLong();
    Problem<Policy> problem =
        Problem.minimize(
            Policies.grid().real("x", 0, 10),
            (policy, noise) -> {
              callCount.incrementAndGet();
              return simulateUpToSeven(policy, noise);
            });
    for (long seed = 1; seed <= 10; seed++) {
      callCount.set(0);
      Solution<Policy> best = Solver.auto().budget(500).seed(seed).skipFailures().solve(problem);
      assertThat(best.policy().get("x")).isBetween(6.0, 7.0);
      assertThat(callCount).hasValueLessThanOrEqualTo(500);
    }
  }

  /// Above `x = 2` one path in 200 fails, which the first rounds are too short to show.
  private static Problem<Policy> createRareFailureProblem(AtomicLong callCount) {
    return Problem.minimize(
        GRID,
        (policy, noise) -> {
          callCount.incrementAndGet();
          double x = policy.get("x");
          boolean fails = noise.stream("failure " + x).nextDouble() < 0.005 && x > 2 && x != 4;
          return fails ? Double.NaN : 20 - x + noise.stream("cost").nextGaussian();
        });
  }

  @Test
  void aRaceReadmitsThePoliciesThatAFailedLeaderEliminated() {
    Solution<Policy> best =
        Solver.race()
            .firstPaths(8)
            .skipFailures()
            .solve(createRareFailureProblem(new AtomicLong()));
    assertThat(best.policy().get("x")).isEqualTo(4);
    assertThat(best.gap()).hasValue(0);
  }

  @Test
  void aResumedRunGivesTheSameResultAndCount(@TempDir Path directory) {
    var callCount = new AtomicLong();
    Problem<Policy> problem = createRareFailureProblem(callCount);
    for (Solver method : List.of(Solver.race().firstPaths(8), Solver.equal().paths(64))) {
      Solver solver = method.skipFailures().threads(1);
      callCount.set(0);
      Solution<Policy> expected = solver.solve(problem);
      long totalCalls = callCount.get();
      for (int fifth = 1; fifth < 5; fifth++) {
        Solver saved = solver.checkpoint(directory.resolve(totalCalls + "-" + fifth), "1");
        long maxCalls = totalCalls * fifth / 5;
        callCount.set(0);
        assertThat(saved.cancelWhen(() -> callCount.get() > maxCalls).solve(problem).ending())
            .isEqualTo(Ending.CANCELLED);
        Solution<Policy> resumed = saved.solve(problem);
        assertThat(resumed).hasToString(expected.toString());
        assertThat(resumed.simulations()).isEqualTo(expected.simulations());
      }
    }
  }

  @Test
  void aWinnerThatFailsInItsMeasurementIsReplacedWithinTheBudget() {
    Solver solver = Solver.continuous().budget(400).skipFailures().threads(1);
    Simulation<Policy> cost =
        (policy, noise) -> Math.abs(policy.get("x") - 3) + noise.stream("cost").nextDouble();
    long lastCall = solver.solve(Problem.minimize(GRID, cost)).simulations();
    var callCount = new AtomicLong();
    Solution<Policy> best =
        solver.solve(
            Problem.minimize(
                GRID,
                (policy, noise) ->
                    callCount.incrementAndGet() == lastCall
                        ? Double.NaN
                        : cost.run(policy, noise)));
    double distance = Math.abs(best.policy().get("x") - 3);
    assertThat(distance).isPositive();
    assertThat(best.value().mean()).isBetween(distance, distance + 1);
    assertThat(best.warnings()).anyMatch(warning -> warning.contains("latest candidate"));
    assertThat(best.simulations()).isEqualTo(callCount.get()).isLessThanOrEqualTo(400);
  }

  @Test
  void aFailedPolicyNeitherMeetsAConstraintNorMinimizesAnOutcome() {
    Study<Policy> study =
        Problem.study(
            GRID,
            (policy, noise) -> {
              double cost = simulateUpToSeven(policy, noise);
              return Map.of(
                  "cost", cost, "scaled", cost * (11 - policy.get("x")), "x", policy.get("x"));
            });
    Solver solver = Solver.race().firstPaths(64).skipFailures();
    Problem<Policy> constrained =
        study.subjectTo(Statistic.expected("cost").atMost(14.5)).minimize(Statistic.expected("x"));
    assertThat(solver.solve(constrained).policy().get("x")).isEqualTo(6);
    assertThat(solver.solve(study.minimize(Statistic.deviation("scaled"))).policy().get("x"))
        .isEqualTo(7);
  }

  @Test
  void aSimulationThatAlwaysFailsIsAnError() {
    Problem<Policy> problem = Problem.minimize(GRID, (policy, noise) -> Double.NaN);
    for (Solver solver : List.of(Solver.race(), Solver.continuous().budget(100))) {
      assertThatThrownBy(() -> solver.skipFailures().solve(problem))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("No policy was found that never fails");
    }
  }
}
