package dev.samw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class PoliciesTest {
  /// Returns the policies that a solver shows to a simulation.
  private static Set<String> listed(Grid grid) {
    Set<String> seen = new HashSet<>();
    Simulation<Policy> noting =
        (policy, noise) -> {
          seen.add(policy.toString());
          return 1;
        };
    Solver.equal().paths(2).threads(1).solve(Problem.minimize(grid, noting));
    return seen;
  }

  private static void assertRejected(ThrowingCallable call, String message) {
    assertThatThrownBy(call)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aGridHoldsEveryCombinationThatPassesItsFilters() {
    Grid grid = Policies.grid().range("a", 0.1, 0.3, 0.1).values("b", 0.3, 0.2, 0.3);
    assertThat(listed(grid.where(p -> p.get("a") >= p.get("b")).where(p -> p.get("a") > 0.2)))
        .containsExactlyInAnyOrder("a=0.3 b=0.2", "a=0.3 b=0.3");
    assertThat(listed(grid)).hasSize(6);
  }

  @Test
  void aFilterHoldsInEveryPeriod() {
    Grid grid = Policies.grid(3).range("a", 0, 1).eachPeriod().range("b", 0, 1).cycle(2);
    assertThat(listed(grid.where(p -> p.get("a") != p.get("b"))))
        .containsExactlyInAnyOrder(
            "a=0,0,0 b=1,1", "a=0,1,0 b=1,0", "a=1,0,1 b=0,1", "a=1,1,1 b=0,0");
  }

  @Test
  void aPolicyIsItsValuesByName() {
    Policy policy = Policy.of("s", 1).with("S", 5, 6.5).with("s", -0.0);
    assertThat(policy).isEqualTo(Policy.of("S", 5, 6.5).with("s", 0)).hasToString("s=0 S=5,6.5");
    assertThat(policy).hasSameHashCodeAs(Policy.of("S", 5, 6.5).with("s", 0));
    assertThat(List.of(policy.get("s", 9), policy.get("S", 1), policy.get("S", 2)))
        .containsExactly(0.0, 6.5, 5.0);
    assertRejected(() -> policy.get("S"), "differs between periods");
    assertRejected(() -> policy.getInt("S", 1), "6.5");
    assertRejected(() -> policy.get("x"), "[s, S]");
  }

  @Test
  void errorsInAGridAreRejected() {
    Grid one = Policies.grid().range("a", 0, 1);
    assertRejected(() -> one.range("a", 0, 1), "already has a");
    assertRejected(() -> one.range("b", 1, 0), "For b, the range 1..0 is empty");
    assertRejected(() -> one.range("b", 0, 1, 0), "the step is 0");
    assertRejected(() -> one.range("b", 0, 1e12), "limit of 10,000,000");
    assertRejected(() -> one.range("b", 0, Double.NaN), "high end of b is undefined");
    assertRejected(() -> one.range("b", 0, 1, Double.NaN), "step of b is undefined");
    assertRejected(() -> one.real("b", Double.NEGATIVE_INFINITY, 0), "low end of b is -infinity");
    assertRejected(() -> one.real("b", -1e308, 1e308), "between the ends of b is infinity");
    assertRejected(() -> one.whereEqual(p -> p.get("a"), Double.NaN), "an equality is undefined");
    assertRejected(() -> one.values("b"), "one or more");
    assertRejected(one::eachPeriod, "Policies.grid(52)");
    assertRejected(() -> Policies.grid(3).range("a", 0, 1).cycle(7), "the grid's 3");
    assertRejected(() -> Policies.of(List.of()), "empty");
    assertRejected(() -> listed(one.where(p -> p.get("a", 0) > 0)), "one period at a time");
    assertRejected(() -> listed(one.where(p -> false)), "olic");
  }

  @Test
  void aUserDefinedPolicyMustFitTheGrid() {
    Grid grid = Policies.grid(3).range("a", 0, 1).eachPeriod().where(p -> p.get("a") < 9);
    Problem<Policy> last = Problem.minimize(grid, (policy, noise) -> policy.get("a", 2));
    assertThat(last.replay(Policy.of("a", 4), 1, 0)).isEqualTo(4);
    assertRejected(() -> last.replay(Policy.of("a", 1, 2), 1, 0), "Give one, or 3");
    assertRejected(() -> last.replay(Policy.of("b", 1), 1, 0), "exactly the parameters [a]");
    assertRejected(() -> last.replay(Policy.of("a", 1, 9, 1), 1, 0), "`where`");
  }
}
