package dev.samw.internal.sensitivity;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.ParameterArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.sensitivity.SensitivityResult.Axis;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/// The stops at which a policy can be changed along one axis, numbered in rising order.
sealed interface AxisSteps {
  Axis axis();

  int stops();

  /// Returns the stop that leaves the policy as it is.
  int home();

  double position(int stop);

  /// Whether a parameter is one of those that move.
  boolean moves(int parameter);

  /// Changes a copy of the policy.
  void move(double[] row, int stop);

  /// Returns a parameter's values in rising order. A real range is cut into even steps.
  private static double[] sortedValues(Parameter parameter) {
    if (!parameter.isReal()) {
      return parameter.values().stream().sorted().toArray();
    }
    // A power of ten, so that the steps of a round range are round.
    int steps = 100;
    BigDecimal low = Decimals.toDecimal(parameter.lowest());
    BigDecimal step =
        Decimals.toDecimal(parameter.highest()).subtract(low).divide(BigDecimal.valueOf(steps));
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(i -> low.add(step.multiply(BigDecimal.valueOf(i))).doubleValue())
        .toArray();
  }

  /// One slot takes each of its candidates, and the policy's current value if that is none of them.
  final class Single implements AxisSteps {
    private final int parameter;
    private final int slot;
    private final double[] values;
    private final Axis axis;

    Single(PolicySpace space, ImmutableDoubleArray policy, int parameter, int index) {
      this.parameter = parameter;
      slot = space.offset(parameter) + index;
      // Adding zero makes -0 the same as 0, which sorting and searching would tell apart.
      double current = policy.get(slot) + 0.0;
      DoubleStream others =
          Arrays.stream(sortedValues(space.parameters().get(parameter)))
              .filter(value -> value != current);
      values = DoubleStream.concat(others, DoubleStream.of(current)).sorted().toArray();
      boolean geometric =
          values[0] > 0 && values[values.length / 2] < values[values.length - 1] / 8;
      axis = new Axis(space.slotName(parameter, index), Axis.Kind.VALUE, current, geometric);
    }

    @Override
    public Axis axis() {
      return axis;
    }

    @Override
    public boolean moves(int other) {
      return other == parameter;
    }

    @Override
    public int stops() {
      return values.length;
    }

    @Override
    public int home() {
      return Arrays.binarySearch(values, axis.home());
    }

    @Override
    public double position(int stop) {
      return values[stop];
    }

    @Override
    public void move(double[] row, int stop) {
      row[slot] = values[stop];
    }
  }

  /// All slots of a parameter or an array move by the same number of candidates, up to their ends.
  final class Together implements AxisSteps {
    private final ParameterArray array;

    /// For each element, its values in rising order.
    private final double[][] values;

    private final int longest;
    private final double step;
    private final boolean even;

    Together(PolicySpace space, ParameterArray array) {
      this.array = array;
      IdentityHashMap<ImmutableDoubleArray, double[]> lists = new IdentityHashMap<>();
      values =
          space.parameters().subList(array.first(), array.first() + array.shape().size()).stream()
              .map(element ->
                  lists.computeIfAbsent(element.values(), current -> sortedValues(element)))
              .toArray(double[][]::new);
      double[] longestValues =
          Arrays.stream(values).max(Comparator.comparingInt(all -> all.length)).orElseThrow();
      longest = longestValues.length;
      step = (longestValues[longest - 1] - longestValues[0]) / (longest - 1);
      even =
          lists.values().stream()
              .allMatch(all ->
                  IntStream.range(1, all.length)
                      .allMatch(i -> Math.abs(all[i] - all[i - 1] - step) <= 1e-6 * step));
    }

    @Override
    public Axis axis() {
      return new Axis(array.name(), even ? Axis.Kind.SHIFT : Axis.Kind.STEPS, 0, false);
    }

    @Override
    public boolean moves(int parameter) {
      return parameter >= array.first() && parameter < array.first() + values.length;
    }

    @Override
    public int stops() {
      return 2 * home() + 1;
    }

    /// Much further, and most slots would rest at an end of the range.
    @Override
    public int home() {
      return (longest + 2) / 3;
    }

    @Override
    public double position(int stop) {
      return (stop - home()) * (even ? step : 1);
    }

    @Override
    public void move(double[] row, int stop) {
      int by = stop - home();
      for (int index = 0; by != 0 && index < array.slots(); index++) {
        int slot = array.offset() + index;
        double[] current = values[index / array.slotsPerElement()];
        int found = Arrays.binarySearch(current, row[slot] + 0.0);
        // From between two candidates, the first step reaches the nearer one on that side.
        int from = found >= 0 ? found : -found - (by > 0 ? 2 : 1);
        double moved = current[Math.max(0, Math.min(current.length - 1, from + by))];
        row[slot] = by > 0 ? Math.max(row[slot], moved) : Math.min(row[slot], moved);
      }
    }
  }
}
