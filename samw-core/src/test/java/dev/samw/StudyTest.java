package dev.samw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/// A shop stocks x units for a demand that is uniform from 0 to 100. It runs out with a probability
/// of 1 − x / 100, and its fill rate is 1 − (1 − x / 100)².
class StudyTest {
  private static final Statistic COST = Statistic.expected("cost");
  private static final Statistic FILL_RATE = Statistic.ratio("sold", "demand");
  private static final Study<Policy> SHOP =
      Problem.study(Policies.grid().range("x", 0, 120, 5), StudyTest::day);
  private static final Solver RACE = Solver.race().firstPaths(256);

  private static Map<String, Double> day(Policy policy, Noise noise) {
    double stock = policy.get("x");
    double demand = 100 * noise.stream("demand").nextDouble();
    return Map.of(
        "cost",
        stock + demand / 10,
        "stock",
        stock,
        "sold",
        Math.min(stock, demand),
        "demand",
        demand,
        "out",
        demand > stock ? 1.0 : 0.0,
        "lost",
        Math.max(0, demand - stock),
        "miss",
        Math.abs(demand - stock),
        "none",
        0.0);
  }

  private static Solution<Policy> cheapest(Limit constraint) {
    return RACE.solve(SHOP.subjectTo(constraint).minimize(COST));
  }

  static Stream<Arguments> constraints() {
    return Stream.of(
        // 75 gives 93.75%, and 80 gives 96%.
        Arguments.of(FILL_RATE.atLeast(0.95), 80),
        Arguments.of(Statistic.probability("out").atMost(0.12), 90),
        // The mean of what is lost is (100 − x)² / 200: 3.125 at 75, and 2 at 80.
        Arguments.of(Statistic.expected("lost").atMost(2.5), 80),
        // Its 90% quantile is 90 − x, and the mean of its worst tenth is 95 − x.
        Arguments.of(Statistic.quantile("lost", 0.9).atMost(22), 70),
        Arguments.of(Statistic.cvar("lost", 0.9).atMost(22), 75),
        // The lowest tenth of sales has a mean of 5 from x = 10 on, and of 3.75 at 5.
        Arguments.of(Statistic.cvar("sold", 0.1).atLeast(4.5), 10),
        Arguments.of(Statistic.expected("stock").atLeast(35), 35),
        Arguments.of(Statistic.probability("out").atMost(0.001), 100),
        Arguments.of(FILL_RATE.atLeast(1), 100));
  }

  @ParameterizedTest
  @MethodSource("constraints")
  void findsTheCheapestStockThatSatisfiesAConstraint(Limit constraint, int stock) {
    Solution<Policy> best = cheapest(constraint);
    assertThat(best.policy().getInt("x")).isEqualTo(stock);
    assertThat(best.feasible()).isTrue();
    assertThat(best.withinTolerance()).isTrue();
    assertThat(best.limits()).containsExactly(Map.entry(constraint.toString(), true));
  }

  /// The example of docs/library.md.
  private static final class Bakery {
    static Map<String, Double> day(Policy policy, Noise noise) {
      double demand = 100 * noise.stream("demand").nextDouble();
      double sold = Math.min(policy.get("x"), demand);
      return Map.of("cost", policy.get("x") - sold, "sold", sold, "demand", demand);
    }
  }

  /// 77 gives 94.7%, 78 gives 95.2% and 79 has the margin. On the quietest 5% of days, demand
  /// averages 2.5.
  @Test
  void solvesTheManualsExample() {
    Problem<Policy> problem =
        Problem.study(Policies.grid().range("x", 0, 100), Bakery::day)
            .outcome("bad day", Statistic.cvar("cost", 0.95))
            .subjectTo(Statistic.ratio("sold", "demand").atLeast(0.95))
            .minimize(Statistic.expected("cost"));
    Solution<Policy> best = Solver.auto().solve(problem);
    assertThat(best.policy().getInt("x")).isBetween(78, 79);
    Estimate badDay = best.outcomes().get("bad day");
    assertThat(badDay.mean())
        .isCloseTo(best.policy().get("x") - 2.5, within(2 * badDay.halfWidth()));
  }

  @Test
  void saysWhatPathsCannotShowOfALimitOfZero() {
    Solution<Policy> best = cheapest(Statistic.probability("out").atMost(0));
    assertThat(best.policy().getInt("x")).isEqualTo(100);
    assertThat(best.feasible()).isFalse();
    assertThat(best.warnings()).anyMatch(warning -> warning.contains("for example to 0.1%"));
  }

  /// The cheap policy fails once in 500 paths, which 16 paths seldom show, and Student's bound
  /// would pass.
  @Test
  void doesNotPassARareEventThatItHasNotSeen() {
    Study<Integer> study =
        Problem.study(
            Policies.of(List.of(1, 2)),
            (size, noise) ->
                Map.of(
                    "cost",
                    size,
                    "fails",
                    size == 1 && noise.stream("u").nextDouble() < 0.002 ? 1 : 0));
    for (Statistic probability :
        List.of(Statistic.probability("fails"), Statistic.expected("fails"))) {
      Solution<Integer> best =
          Solver.race()
              .firstPaths(16)
              .minPaths(16)
              .solve(study.subjectTo(probability.atMost(0.001)).minimize(COST));
      assertThat(best.policy()).isEqualTo(2);
      assertThat(best.feasible()).isTrue();
    }
  }

  /// Eight paths let 90 seem safe, and drop the more expensive policies. They must return once it
  /// fails.
  @Test
  void readmitsPoliciesThatLostToALeaderWhoseMarginWasAFluke() {
    for (int seed = 1; seed <= 10; seed++) {
      Solution<Policy> best =
          Solver.race()
              .seed(seed)
              .firstPaths(8)
              .solve(SHOP.subjectTo(Statistic.expected("lost").atMost(0)).minimize(COST));
      assertThat(best.policy().getInt("x")).isEqualTo(100);
    }
  }

  @Test
  void returnsTheNearestPolicyWhereNothingPasses() {
    Solution<Policy> nearest =
        RACE.solve(
            SHOP.subjectTo(FILL_RATE.atLeast(0.9))
                .subjectTo(Statistic.expected("stock").atMost(40))
                .minimize(COST));
    assertThat(nearest.feasible()).isFalse();
    assertThat(nearest.ending()).isEqualTo(Ending.DONE);
    assertThat(nearest.gap()).isEmpty();
    // A step up gains about 0.06 of fill rate, which is 12 margins, and costs 12.5 margins of
    // stock.
    assertThat(nearest.policy().getInt("x")).isBetween(40, 45);
    assertThat(nearest.limits()).containsValue(false);
    assertThat(nearest.toString()).startsWith("Not shown to meet the constraints.");
  }

  /// The miss is worst at the ends, so all three are minimal in the middle.
  @Test
  void takesAnObjectiveThatIsNoMean() {
    Map<Statistic, Double> min =
        Map.of(
            Statistic.cvar("miss", 0.9),
            47.5,
            Statistic.quantile("miss", 0.98),
            49.0,
            Statistic.deviation("miss"),
            50 / Math.sqrt(12));
    min.forEach((objective, value) -> {
      Solution<Policy> best = RACE.solve(SHOP.minimize(objective));
      assertThat(best.policy().getInt("x")).as("%s", objective).isEqualTo(50);
      assertThat(best.value().mean()).isCloseTo(value, within(2 * best.value().halfWidth()));
    });
  }

  @Test
  void anEvaluationTestsConstraintsAndPairsAnyObjective() {
    Problem<Policy> problem =
        SHOP.outcome("fill", FILL_RATE)
            .subjectTo(FILL_RATE.atLeast(0.9))
            .minimize(Statistic.cvar("lost", 0.9));
    Solution<Policy> half =
        Solver.race().paths(20_000).evaluate(problem, Policy.of("x", 50), Policy.of("x", 70));
    assertThat(half.feasible()).isFalse();
    Estimate fill = half.outcomes().get("fill");
    assertThat(fill.mean()).isCloseTo(0.75, within(2 * fill.halfWidth()));
    assertThat(half.difference().orElseThrow().mean()).isCloseTo(20, within(1e-9));
    assertThat(Solver.race().paths(20_000).evaluate(problem, Policy.of("x", 70)).feasible())
        .isTrue();
  }

  @Test
  void listsTheNextBestFeasiblePolicies() {
    Problem<Policy> problem =
        SHOP.outcome("fill", FILL_RATE).subjectTo(FILL_RATE.atLeast(0.95)).minimize(COST);
    List<Solution<Policy>> top = RACE.top(3).solve(problem).top();
    assertThat(top).map(one -> one.policy().getInt("x")).containsExactly(80, 85, 90);
    assertThat(top.get(2).difference().orElseThrow().mean()).isCloseTo(10, within(1e-9));
    assertThat(top.get(2).outcomes().get("fill").mean()).isCloseTo(0.99, within(0.005));
  }

  @Test
  void aStopWhileListingTheBestFewSaysThatTheWinnerStands() {
    AtomicInteger calls = new AtomicInteger();
    Problem<Policy> problem =
        Problem.minimize(
            Policies.grid().range("x", 0, 20),
            (policy, noise) -> {
              calls.incrementAndGet();
              return Math.abs(policy.get("x") - 7) + noise.stream("a").nextDouble();
            });
    Solver solver = Solver.race().threads(1);
    solver.solve(problem);
    int searched = calls.getAndSet(0);
    Solution<Policy> cut = solver.top(3).cancelWhen(() -> calls.get() > searched).solve(problem);
    assertThat(cut.top()).map(one -> one.policy().getInt("x")).containsExactly(7);
    assertThat(cut.warnings()).anyMatch(warning -> warning.contains("the best policy stands"));
  }

  @Test
  void givesOneAnswerAtAnyThreadCountAndAfterEveryStop(@TempDir Path directory) {
    Problem<Policy> problem =
        SHOP.outcome("median", Statistic.quantile("sold", 0.5))
            .subjectTo(FILL_RATE.atLeast(0.959))
            .minimize(Statistic.cvar("cost", 0.9));
    Solution<Policy> uninterrupted = RACE.threads(1).solve(problem);
    assertThat(RACE.threads(3).solve(problem).toString()).isEqualTo(uninterrupted.toString());
    Solution<Policy> resumed;
    int sittings = 0;
    do {
      AtomicInteger polls = new AtomicInteger();
      int allowed = 1 << sittings++;
      resumed =
          RACE.threads(1)
              .checkpoint(directory.resolve("run"), "1")
              .cancelWhen(() -> polls.incrementAndGet() > allowed)
              .solve(problem);
    } while (resumed.ending() != Ending.DONE);
    assertThat(sittings).isGreaterThan(3);
    assertThat(resumed.value()).isEqualTo(uninterrupted.value());
    assertThat(resumed.outcomes()).isEqualTo(uninterrupted.outcomes());
    assertThat(resumed.simulations()).isEqualTo(uninterrupted.simulations());
  }

  @Test
  void namesWhatIsUndefined() {
    Statistic undefined = Statistic.ratio("sold", "none");
    assertThatThrownBy(() -> cheapest(undefined.atLeast(0.5)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("`ratio(sold, none) >= 0.5` is undefined");
    Solution<Policy> best = RACE.solve(SHOP.outcome("odd", undefined).minimize(COST));
    assertThat(best.outcomes()).isEmpty();
    assertThat(best.warnings()).anyMatch(warning -> warning.contains("`odd` is undefined"));
  }

  @Test
  void saysWhichResponseIsMissingOrNoEvent() {
    assertThatThrownBy(() -> RACE.solve(SHOP.minimize(Statistic.expected("price"))))
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("no response named price");
    assertThatThrownBy(() -> RACE.solve(SHOP.minimize(Statistic.probability("demand"))))
        .hasMessageContaining("needs 0 or 1");
    assertThatThrownBy(
            () -> Solver.equal().solve(SHOP.subjectTo(FILL_RATE.atLeast(0.9)).minimize(COST)))
        .hasMessageContaining("Solver.equal() compares sample means");
  }

  /// A fill rate is 1 - (1 - x / 100)², so 80 gives 96% and meets 95.85% by less than its margin.
  @Test
  void takesAClearlyBetterPolicyThatMeetsALimitByLessThanItsMargin() {
    Solution<Policy> best = RACE.solve(SHOP.subjectTo(FILL_RATE.atLeast(0.9585)).minimize(COST));
    assertThat(best.feasible()).isTrue();
    assertThat(best.policy().getInt("x")).isEqualTo(80);
  }
}
