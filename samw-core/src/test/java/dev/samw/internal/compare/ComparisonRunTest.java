package dev.samw.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.Estimate;
import dev.samw.Goal;
import dev.samw.Policies;
import dev.samw.Policy;
import dev.samw.Problem;
import dev.samw.Statistic;
import dev.samw.internal.engine.Toy;
import dev.samw.internal.library.ProblemDefinition;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.simulator.Simulator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ComparisonRunTest {
  private static Comparison compareUnderFloor(double floor) {
    Problem<Policy> problem =
        Problem.study(
                Policies.grid().values("x", 2, 3), (policy, noise) -> Map.of("x", policy.get("x")))
            .subjectTo(Statistic.expected("x").atLeast(floor))
            .minimize(Statistic.expected("x"));
    var method =
        new ComparedMethod("continuous", Settings.NONE.with(Setting.METHOD, Method.CONTINUOUS));
    return ComparisonRun.run(
        ProblemDefinition.of(problem).task(),
        List.of(method),
        List.of(100L),
        2,
        Settings.NONE.with(Setting.THREADS, 1),
        ExecutionOptions.NONE);
  }

  private static List<Estimate> compareEqualAllocations(Toy.Formula cost, List<Long> budgets) {
    var method = new ComparedMethod("equal", Settings.NONE.with(Setting.METHOD, Method.EQUAL));
    return ComparisonRun.run(
            Toy.task(Simulator.Kind.COMPILED, Goal.MINIMIZE, 2, cost),
            List.of(method),
            budgets,
            25,
            Settings.NONE,
            ExecutionOptions.NONE)
        .curves()
        .getFirst()
        .points()
        .stream()
        .map(Comparison.Point::loss)
        .toList();
  }

  @Test
  void runsThatAllAgreeLeaveRoomForAnotherPolicy() {
    // One path picks the worse policy about one time in three, and 1,000 paths never do.
    List<Estimate> losses =
        compareEqualAllocations((x, pathId) -> x + 2 * pathId.perPolicy(x), List.of(2L, 2000L));
    // No miss in 25 runs bounds its probability by 1 − 0.025^(1/25) = 0.137, and a miss loses 1,
    // which 100,000 paths measure with a standard error of 0.009.
    assertThat(losses.getLast().mean()).isZero();
    assertThat(losses.getLast().high()).isCloseTo(0.137, within(0.005));
  }

  @Test
  void aLossIncludesTheErrorOfItsSimulation() {
    // The policies tie, so every loss is truly 0 whatever the simulation of their values gives.
    Estimate loss =
        compareEqualAllocations((x, pathId) -> pathId.perPolicy(x), List.of(2L)).getFirst();
    assertThat(loss.mean()).isPositive();
    assertThat(loss.low()).isNegative();
  }

  @Test
  void aPolicyThatViolatesAConstraintHasNoLoss() {
    Comparison feasible = compareUnderFloor(2.5);
    assertThat(feasible.curves().getFirst().points().getFirst().loss().mean()).isZero();
    assertThat(feasible.warnings()).noneMatch(text -> text.toString().contains("violates a"));

    Comparison infeasible = compareUnderFloor(4);
    assertThat(infeasible.curves().getFirst().points().getFirst().loss()).isNull();
    assertThat(infeasible.warnings()).anyMatch(text -> text.toString().contains("violates a"));
  }
}
