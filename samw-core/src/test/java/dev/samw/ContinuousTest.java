package dev.samw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/// Searches over real numbers. The cost is a squared distance, so the best is a projection.
class ContinuousTest {
  private static final Solver SOLVER = Solver.auto().threads(1).budget(4000);
  private static final Grid CUBE = Policies.grid().real("a", 0, 1).real("b", 0, 1).real("c", 0, 1);

  /// Some 400 paths of each probe, with a deviation of 0.1, locate a coordinate to within 0.005.
  /// This is four times that.
  private static final double NEAR = 0.02;

  private static Problem<Policy> nearest(Grid grid, double... aim) {
    return Problem.minimize(grid, (policy, noise) -> distance(policy, noise, aim));
  }

  private static double distance(Policy policy, Noise noise, double... aim) {
    RandomGenerator random = noise.stream("aim");
    double cost = 1;
    for (int i = 0; i < aim.length; i++) {
      cost += Math.pow(policy.get(policy.names().get(i)) - aim[i] - 0.1 * random.nextGaussian(), 2);
    }
    return cost;
  }

  private static double[] point(Solution<Policy> found) {
    return found.policy().names().stream().mapToDouble(found.policy()::get).toArray();
  }

  private static double sum(Policy policy) {
    return policy.names().stream().mapToDouble(policy::get).sum();
  }

  @Test
  void stopsByItselfOnAnEdgeAndSaysSo() {
    Solution<Policy> found = Solver.auto().threads(1).solve(nearest(CUBE, 0.3, 1.4, 0.8));
    assertThat(point(found)).containsExactly(new double[] {0.3, 1, 0.8}, within(NEAR));
    assertThat(found.ending()).isEqualTo(Ending.DONE);
    assertThat(found.gap()).isEmpty();
    assertThat(found.warnings())
        .anyMatch(warning -> warning.contains("b = 1 is on the upper edge"));
  }

  @Test
  void neverLeavesAnEquality() {
    Problem<Policy> fractions =
        Problem.minimize(
            CUBE.whereEqual(ContinuousTest::sum, 1),
            (policy, noise) -> {
              assertThat(sum(policy)).isCloseTo(1, within(1e-9));
              return distance(policy, noise, 0.9, 0.5, -0.3);
            });
    assertThat(point(SOLVER.solve(fractions)))
        .containsExactly(new double[] {0.7, 0.3, 0}, within(NEAR));
  }

  @Test
  void followsTheEdgeOfAFilterThatItCanOnlyTest() {
    Grid capped = CUBE.where(policy -> sum(policy) <= 1);
    assertThat(point(SOLVER.solve(nearest(capped, 0.9, 0.6, 0.4))))
        .containsExactly(new double[] {0.6, 0.3, 0.1}, within(NEAR));
  }

  @Test
  void followsACurvedEdge() {
    Grid disc =
        Policies.grid()
            .real("a", -1, 1)
            .real("b", -1, 1)
            .where(p -> Math.hypot(p.get("a"), p.get("b")) < 0.5);
    assertThat(point(SOLVER.solve(nearest(disc, 0.6, -0.8))))
        .containsExactly(new double[] {0.3, -0.4}, within(NEAR));
  }

  @Test
  void mixesRealIntegerAndListedParameters() {
    Grid mixed = Policies.grid().real("a", 0, 1).range("n", 0, 50).values("v", 100, 1, 10, 3, 30);
    double[] found = point(SOLVER.solve(nearest(mixed, 0.25, 37.2, 12)));
    assertThat(found).containsExactly(new double[] {0.25, 37, 10}, within(NEAR));
  }

  @Test
  void allocatesAnIntegerTotal() {
    Grid staff =
        Policies.grid()
            .range("a", 0, 99)
            .range("b", 0, 99)
            .range("c", 0, 99)
            .whereEqual(ContinuousTest::sum, 100);
    assertThat(point(SOLVER.solve(nearest(staff, 70, 31, 8)))).containsExactly(67, 28, 5);
  }

  /// A stock of x runs out with a probability of 1 − x / 100.
  @Test
  void keepsInsideALimitOnAChance() {
    Study<Policy> shop =
        Problem.study(
            Policies.grid().real("x", 0, 200),
            (policy, noise) ->
                Map.of(
                    "stock",
                    policy.get("x"),
                    "out",
                    100 * noise.stream("u").nextDouble() > policy.get("x") ? 1.0 : 0.0));
    Problem<Policy> problem =
        shop.subjectTo(Statistic.probability("out").atMost(0.2))
            .minimize(Statistic.expected("stock"));
    List<Solution<Policy>> found =
        IntStream.rangeClosed(1, 20).mapToObj(seed -> SOLVER.seed(seed).solve(problem)).toList();
    // It aims to fail its final test once in a hundred runs.
    assertThat(found)
        .filteredOn(Solution::feasible)
        .hasSizeGreaterThanOrEqualTo(18)
        .allMatch(one -> one.policy().get("x") >= 80);
    // A thousand paths measure the probability to 1.3 points, and it aims about six of those
    // inside.
    assertThat(found.stream().mapToDouble(one -> one.policy().get("x")).average().orElseThrow())
        .isLessThan(80 + 7 * 1.3);
  }

  /// A stock of x runs out with a probability of 1 − x / 100, so the smallest feasible stock is 80,
  /// at a cost of 20.
  private static Problem<Policy> steepShop(Limit constraint) {
    return Problem.study(
            Policies.grid().real("x", 60, 100),
            (policy, noise) ->
                Map.of(
                    "cost",
                    policy.get("x") - 60,
                    "out",
                    100 * noise.stream("u").nextDouble() > policy.get("x") ? 1.0 : 0.0))
        .subjectTo(constraint)
        .minimize(Statistic.expected("cost"));
  }

  @Tag("reference")
  @Test
  void theDistanceFromALimitCostsLessThanTheToleranceOrIsWarnedOf() {
    Problem<Policy> problem = steepShop(Statistic.probability("out").atMost(0.2));
    for (int seed = 1; seed <= 6; seed++) {
      Solution<Policy> found =
          Solver.auto().threads(1).seed(seed).tolerance(Tolerance.amount(1)).solve(problem);
      boolean warned = found.warnings().stream().anyMatch(text -> text.contains("a distance"));
      // The warning rests on a measured distance, whose standard error is below 0.2.
      assertThat(found.policy().get("x")).isLessThan(80 + (warned ? 2 : 1 + 2 * 0.2));
    }
  }

  @Test
  void saysThatAMarginDoesNotSteerIt() {
    Limit constraint = Statistic.probability("out").atMost(0.2);
    assertThat(SOLVER.solve(steepShop(constraint.margin(0.001))).warnings())
        .anyMatch(warning -> warning.contains("does not steer"));
    assertThat(SOLVER.solve(steepShop(constraint)).warnings())
        .noneMatch(warning -> warning.contains("does not steer"));
  }

  /// The constraint's quantity is 1 + (a − 0.6)², so the aim of about 0.98 is unattainable.
  @Test
  void goesToTheBestPointOfAConstraintThatLeavesLittleSlack() {
    Problem<Policy> problem =
        Problem.study(
                Policies.grid().real("a", 0, 1),
                (policy, noise) ->
                    Map.of(
                        "cost",
                        policy.get("a"),
                        "risk",
                        1
                            + Math.pow(policy.get("a") - 0.6, 2)
                            + 0.2 * noise.stream("u").nextGaussian()))
            .subjectTo(Statistic.expected("risk").atMost(1.01))
            .minimize(Statistic.expected("cost"));
    // The constraint itself is satisfied within 0.1 of that point.
    assertThat(IntStream.rangeClosed(1, 20).mapToObj(seed -> SOLVER.seed(seed).solve(problem)))
        .allMatch(found -> Math.abs(found.policy().get("a") - 0.6) < 0.1);
  }

  /// Beyond 90, x changes nothing and the constraint is violated by two points. It is satisfied up
  /// to 90 √0.6, and on few paths it often looks satisfied everywhere.
  @Test
  void isNotCaughtOnAFlatRegionThatBreaksALimit() {
    Problem<Policy> problem =
        Problem.study(
                Policies.grid().real("x", 0, 1000),
                (policy, noise) -> {
                  double capped = Math.min(policy.get("x"), 90);
                  double risk = 0.08 + 0.05 * Math.pow(capped / 90, 2);
                  return Map.of(
                      "kept", capped, "ruin", noise.stream("u").nextDouble() < risk ? 1.0 : 0.0);
                })
            .subjectTo(Statistic.probability("ruin").atMost(0.11))
            .maximize(Statistic.expected("kept"));
    assertThat(
            IntStream.rangeClosed(1, 20)
                .mapToObj(seed -> SOLVER.budget(50_000).seed(seed).solve(problem)))
        .filteredOn(found -> found.policy().get("x") <= 90 * Math.sqrt(0.6))
        .hasSizeGreaterThanOrEqualTo(18);
  }

  /// A cost of k / x + c x is minimal at √(k / c).
  @Test
  void searchesRangesOfManyOrdersOfMagnitude() {
    Problem<Policy> problem =
        Problem.minimize(
            Policies.grid().real("a", 1e-4, 100).real("b", 1, 1e6),
            (p, noise) -> {
              RandomGenerator random = noise.stream("u");
              return 0.04 * random.nextExponential() / p.get("a")
                  + 100 * p.get("a")
                  + 9000 * random.nextExponential() / p.get("b")
                  + p.get("b") / 1000;
            });
    // Some 400 paths give k to 5%, and so its root to 2.5%. The margin is four times that.
    double[] found = point(SOLVER.solve(problem));
    assertThat(new double[] {found[0] / 0.02, found[1] / 3000})
        .containsExactly(new double[] {1, 1}, within(0.1));
  }

  /// In one dimension a line search has as many points as the round before, on the same paths.
  @Test
  void resumesAlikeFromAStopBetweenTwoRoundsOnTheSamePaths(@TempDir Path directory) {
    AtomicInteger calls = new AtomicInteger();
    AtomicInteger callsAtLastTest = new AtomicInteger();
    Grid line =
        Policies.grid()
            .real("a", 0, 1)
            .where(policy -> {
              callsAtLastTest.set(calls.get());
              return true;
            });
    Problem<Policy> problem =
        Problem.minimize(
            line,
            (policy, noise) -> {
              calls.incrementAndGet();
              return Math.pow(policy.get("a") - 0.37, 4) + noise.stream("u").nextDouble();
            });
    Solver solver = SOLVER.budget(300);
    Solution<Policy> uninterrupted = solver.solve(problem);
    for (int stop = 20; stop <= 60; stop += 4) {
      int max = stop;
      Solver saving = solver.checkpoint(directory.resolve("run" + stop), "1");
      calls.set(0);
      callsAtLastTest.set(0);
      assertThat(saving.cancelWhen(() -> callsAtLastTest.get() > max).solve(problem).ending())
          .isEqualTo(Ending.CANCELLED);
      Solution<Policy> resumed = saving.solve(problem);
      assertThat(resumed.policy()).isEqualTo(uninterrupted.policy());
      assertThat(resumed.value()).isEqualTo(uninterrupted.value());
    }
  }

  @Test
  void saysWhyItListsNoPoliciesBesideARealWinner() {
    Solution<Policy> found =
        Solver.auto().threads(1).top(3).solve(nearest(Policies.grid().real("a", 0, 1), 0.4));
    assertThat(found.top()).hasSize(1);
    assertThat(found.warnings()).anyMatch(warning -> warning.contains("give its range a step"));
  }

  @Test
  void givesTheSameAnswerOnAnyThreadsAndAfterAResume(@TempDir Path directory) {
    AtomicInteger calls = new AtomicInteger();
    Problem<Policy> counted =
        Problem.minimize(
            CUBE.where(policy -> sum(policy) <= 1),
            (policy, noise) -> {
              calls.incrementAndGet();
              return distance(policy, noise, 0.9, 0.6, 0.4);
            });
    Solution<Policy> uninterrupted = SOLVER.solve(counted);
    assertThat(SOLVER.threads(3).solve(counted).policy()).isEqualTo(uninterrupted.policy());

    Solver saving = SOLVER.checkpoint(directory.resolve("run"), "1");
    calls.set(0);
    for (int max : new int[] {150, 1500, 3000}) {
      assertThat(saving.cancelWhen(() -> calls.get() > max).solve(counted).ending())
          .isEqualTo(Ending.CANCELLED);
    }
    Solution<Policy> resumed = saving.solve(counted);
    assertThat(resumed.policy()).isEqualTo(uninterrupted.policy());
    assertThat(resumed.value()).isEqualTo(uninterrupted.value());
    // Only the chunks that were under way are simulated again.
    assertThat(calls.get()).isLessThan(4000 + 3 * 64);
    assertThat(saving.solve(counted).value()).isEqualTo(uninterrupted.value());
  }

  @Test
  void rejectsWhatHasNoPolicyOrCannotBeListed() {
    assertThatThrownBy(
            () -> SOLVER.solve(nearest(CUBE.whereEqual(ContinuousTest::sum, 4), 0, 0, 0)))
        .hasMessageContaining("No policy was found");
    for (Solver lister : new Solver[] {Solver.race(), Solver.sweep(), Solver.samw()}) {
      assertThatThrownBy(() -> lister.solve(nearest(CUBE, 0, 0, 0)))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("real");
    }
    assertThatThrownBy(() -> Policies.grid().real("x", 2, 1)).hasMessageContaining("low end first");
  }
}
