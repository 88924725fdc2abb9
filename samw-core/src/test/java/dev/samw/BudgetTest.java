package dev.samw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BudgetTest {
  private static final Solver AUTO = Solver.auto().threads(1);
  private static final Grid HUNDRED = Policies.grid().range("x", 0, 100);

  private final AtomicInteger calls = new AtomicInteger();

  private double cost(double x, Noise noise) {
    calls.incrementAndGet();
    return Math.pow(x - 70 + 3 * noise.stream("aim").nextGaussian(), 2);
  }

  private Problem<Policy> seventy(Grid grid) {
    return Problem.minimize(grid, (policy, noise) -> cost(policy.get("x"), noise));
  }

  private void assertKeepsTo(int budget, Solver solver, Problem<?> problem) {
    calls.set(0);
    Solution<?> found = solver.budget(budget).solve(problem);
    assertThat(found.hasValue()).isTrue();
    assertThat(found.simulations()).isEqualTo(calls.get()).isLessThanOrEqualTo(budget);
  }

  @ParameterizedTest
  @ValueSource(ints = {36, 37, 59, 100, 333, 1000, 2500})
  void isNeverPassedAndAlwaysLeavesAValue(int budget) {
    Grid wide = Policies.grid(11).real("x", 0, 100).range("y", 0, 9).eachPeriod();
    assertKeepsTo(budget, AUTO, seventy(HUNDRED));
    assertKeepsTo(budget, AUTO, seventy(Policies.grid().values("x", 1)));
    assertKeepsTo(budget, AUTO, seventy(wide));
    assertKeepsTo(budget, Solver.sweep().threads(1), seventy(HUNDRED));
    assertKeepsTo(
        budget,
        AUTO,
        Problem.minimize(
            Policies.<Integer>of(IntStream.range(0, 100).boxed().toList()),
            (x, noise) -> cost(x, noise)));
    Study<Policy> study =
        Problem.study(wide, (p, noise) -> Map.of("cost", cost(p.get("x"), noise)));
    assertKeepsTo(
        budget,
        AUTO,
        study
            .subjectTo(Statistic.quantile("cost", 0.9).atMost(50))
            .minimize(Statistic.cvar("cost", 0.8)));
  }

  @Test
  void namesTheMinimumBudget() {
    assertThatThrownBy(() -> AUTO.budget(24).solve(seventy(HUNDRED)))
        .hasMessageContaining("at least budget(25)");
    assertKeepsTo(25, AUTO, seventy(HUNDRED));
    // Two rounds of 8 paths for 101 policies, and a twentieth for measuring.
    assertThatThrownBy(() -> Solver.race().budget(1700).solve(seventy(HUNDRED)))
        .hasMessageContaining("at least budget(1701)");
    assertKeepsTo(1701, Solver.race().threads(1), seventy(HUNDRED));
  }

  @Test
  void racesOnlyWhereARaceCanFinish() {
    Problem<Policy> few = seventy(Policies.grid().values("x", 50, 70, 90));
    assertThat(AUTO.budget(20_000).solve(few).withinTolerance()).isTrue();
    Solution<Policy> searched = AUTO.budget(2000).solve(few);
    assertThat(searched.gap()).isEmpty();
    assertThat(searched.policy().getInt("x")).isEqualTo(70);
  }

  /// The true value is (x − 70)² + 9. In 200 runs, 10 misses are expected, and 20 are 3 deviations
  /// more.
  @Test
  void findsTheBestRegionAndATrueIntervalInAHundredSimulations() {
    int misses = 0;
    for (int seed = 1; seed <= 200; seed++) {
      Solution<Policy> found =
          AUTO.budget(100)
              .seed(seed)
              .solve(
                  Problem.minimize(
                      HUNDRED,
                      (p, noise) ->
                          Math.pow(p.get("x") - 70, 2) + 9 * noise.stream("u").nextGaussian() + 9));
      assertThat(found.policy().getInt("x")).isBetween(68, 72);
      double truth = Math.pow(found.policy().get("x") - 70, 2) + 9;
      misses += truth < found.value().low() || truth > found.value().high() ? 1 : 0;
    }
    assertThat(misses).isLessThanOrEqualTo(20);
  }

  @Test
  void aRaceThatIsCutShortHasLookedAllOverTheSet() {
    Solution<Policy> found =
        AUTO.cancelWhen(() -> calls.get() >= 1000)
            .solve(seventy(Policies.grid().range("x", 0, 100, 0.001)));
    assertThat(found.ending()).isEqualTo(Ending.CANCELLED);
    assertThat(found.policy().get("x")).isBetween(65.0, 75.0);
  }

  @Test
  void withNoBudgetARunSaysWhatItPlans() {
    List<String> stages = new ArrayList<>();
    Solver.equal()
        .paths(100)
        .threads(1)
        .listener(progress -> stages.add(progress.stage()))
        .solve(seventy(HUNDRED));
    assertThat(stages)
        .anyMatch(stage -> stage.matches(".*about 10,100 simulations.*may take.*budget.*"));
  }
}
