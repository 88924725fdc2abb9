package dev.samw.internal.sensitivity;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Condition;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.Parameter.Timing;
import dev.samw.internal.policy.ParameterArray;
import dev.samw.internal.policy.PeriodCondition;
import dev.samw.internal.policy.PolicySpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// The policies of a space that differ from one of them along an axis or two.
final class Neighbourhood {
  /// The maximum number of charts that a reader will go through.
  static final int MAX_DIRECTIONS = 12;

  private final PolicySpace space;
  private final ImmutableDoubleArray policy;

  /// Halvings that bring a factor to the precision of a double.
  private static final int BISECTIONS = 80;

  private static final double MAX_FACTOR = 1e6;

  private final List<Integer> varied;
  private final List<ParameterArray> variedArrays;
  private final int periodsToTest;
  private final List<PeriodCondition> equalities;

  /// A stop along a direction.
  record Move(AxisSteps direction, int stop) {}

  Neighbourhood(PolicySpace space, ImmutableDoubleArray policy) {
    this.space = space;
    this.policy = policy;
    varied =
        IntStream.range(0, space.parameters().size())
            .filter(parameter -> space.parameters().get(parameter).values().size() > 1)
            .boxed()
            .toList();
    variedArrays =
        space.arrays().stream()
            .filter(array ->
                IntStream.range(0, array.shape().size())
                    .anyMatch(e -> space.parameters().get(array.first() + e).values().size() > 1))
            .toList();
    boolean timeless =
        space.conditions().isEmpty()
            || (space.conditions().stream().noneMatch(Condition::readsPeriod)
                && space.parameters().stream().allMatch(p -> p.timing() == Timing.PLAIN));
    equalities =
        !space.hasReal()
            ? List.of()
            : space.distinctTests().stream()
                .filter(test ->
                    space.conditions().get(test.condition()).relation() == Condition.Relation.EQUAL)
                .toList();
    periodsToTest = timeless ? 1 : space.horizon() - space.firstPeriod();
  }

  ImmutableDoubleArray policy() {
    return policy;
  }

  /// Returns how many parameters or arrays have more than one candidate.
  int varied() {
    return variedArrays.size();
  }

  /// Returns about how many steps it takes to make and test one neighbour.
  long effort() {
    return (long) space.width() + periodsToTest;
  }

  /// Returns a direction for each slot if they are few, and otherwise for each parameter or array.
  List<AxisSteps> directions() {
    if (varied.stream().mapToLong(space::slots).sum() > MAX_DIRECTIONS) {
      return byParameter();
    }
    List<AxisSteps> directions = new ArrayList<>();
    for (int parameter : varied) {
      for (int index = 0; index < space.slots(parameter); index++) {
        if (space.isSlotUsed(parameter, index)) {
          directions.add(new AxisSteps.Single(space, policy, parameter, index));
        }
      }
    }
    return directions;
  }

  /// Returns the two directions of a heat map, or none.
  List<AxisSteps> surfaceAxes() {
    List<AxisSteps> all = varied.size() == 1 ? directions() : List.of();
    all = variedArrays.size() == 2 ? byParameter() : varied.size() == 2 ? directions() : all;
    return all.size() == 2 ? all : List.of();
  }

  private List<AxisSteps> byParameter() {
    return variedArrays.stream()
        .limit(MAX_DIRECTIONS)
        .<AxisSteps>map(array ->
            array.slots() == 1
                ? new AxisSteps.Single(space, policy, array.first(), 0)
                : new AxisSteps.Together(space, array))
        .toList();
  }

  /// Returns the policy after some moves, or null if it then fails the condition. Slots that move
  /// together stay behind in the periods where they would fail it. The other real parameters of an
  /// equality grow or shrink in proportion to keep it.
  @Nullable ImmutableDoubleArray applyMoves(Move... moves) {
    double[] row = policy.toArray();
    for (Move move : moves) {
      move.direction().move(row, move.stop());
    }
    for (Move move : moves) {
      if (move.direction() instanceof AxisSteps.Together together) {
        revertInfeasiblePeriods(row, together);
      }
    }
    for (PeriodCondition test : equalities) {
      rebalance(
          row,
          test,
          parameter -> Arrays.stream(moves).anyMatch(move -> move.direction().moves(parameter)));
    }
    return periods().allMatch(period -> space.isFeasible(row, period))
        ? ImmutableDoubleArray.of(row)
        : null;
  }

  private void revertInfeasiblePeriods(double[] row, AxisSteps direction) {
    for (int period : periods().filter(t -> !space.isFeasible(row, t)).toArray()) {
      varied.stream()
          .filter(direction::moves)
          .map(p -> space.slot(p, period))
          .forEach(slot -> row[slot] = policy.get(slot));
    }
  }

  private void rebalance(double[] row, PeriodCondition test, IntPredicate moved) {
    double[] values = new double[space.parameters().size()];
    if (space.holds(test.condition(), row, test.period(), values)) {
      return;
    }
    int[] others =
        Arrays.stream(space.freeParametersRead(test.condition()))
            .filter(p -> space.parameters().get(p).isReal() && !moved.test(p))
            .toArray();
    DoubleUnaryOperator differenceAt =
        factor -> {
          for (int p : others) {
            Parameter parameter = space.parameters().get(p);
            int slot = space.slot(p, test.period());
            row[slot] =
                Math.min(
                    parameter.highest(),
                    parameter.lowest() + factor * (policy.get(slot) - parameter.lowest()));
          }
          return space.difference(test.condition(), row, test.period(), values);
        };
    double side = Math.signum(differenceAt.applyAsDouble(0));
    double low = 0;
    double high = MAX_FACTOR;
    for (int i = 0; i < BISECTIONS && side != 0; i++) {
      double middle = (low + high) / 2;
      if (Math.signum(differenceAt.applyAsDouble(middle)) == side) {
        low = middle;
      } else {
        high = middle;
      }
    }
  }

  private IntStream periods() {
    return IntStream.range(space.firstPeriod(), space.firstPeriod() + periodsToTest);
  }
}
