package dev.samw.internal.policy;

import dev.samw.internal.number.ImmutableDoubleArray;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// A family of policies, which may be far too large to list.
///
/// One policy is a *row* of [#width()] doubles. Each parameter owns a run of slots in it: one slot,
/// one for each position in its cycle, or one for each period that is simulated.
public final class PolicySpace implements Serializable {
  private static final long serialVersionUID = 1;

  private final List<Parameter> parameters;
  private final int firstPeriod;
  private final int horizon;
  private final List<Condition> conditions;

  /// For each condition, the parameters that it reads.
  private final int[][] read;

  private final int[] offsets;

  /// Describes the policies for periods `firstPeriod` to `horizon - 1`.
  public PolicySpace(
      List<Parameter> parameters, int firstPeriod, int horizon, @Nullable Condition where) {
    this(parameters, where == null ? List.of() : List.of(where), firstPeriod, horizon);
  }

  /// Describes the policies that meet all of some conditions in each of those periods.
  public PolicySpace(
      List<Parameter> parameters, List<Condition> conditions, int firstPeriod, int horizon) {
    this.parameters = List.copyOf(parameters);
    this.firstPeriod = firstPeriod;
    this.horizon = horizon;
    this.conditions = List.copyOf(conditions);
    read =
        conditions.stream()
            .map(condition -> condition.parametersRead(parameters.size()).toArray())
            .toArray(int[][]::new);
    offsets = new int[parameters.size() + 1];
    for (int i = 0; i < parameters.size(); i++) {
      Parameter parameter = parameters.get(i);
      boolean eachPeriod = parameter.timing() == Parameter.Timing.EACH_PERIOD;
      offsets[i + 1] =
          Math.addExact(offsets[i], eachPeriod ? horizon - firstPeriod : parameter.cycle());
    }
  }

  public List<Parameter> parameters() {
    return parameters;
  }

  public int firstPeriod() {
    return firstPeriod;
  }

  public int horizon() {
    return horizon;
  }

  /// Returns the same parameters and conditions over other periods.
  public PolicySpace withPeriods(int firstPeriod, int horizon) {
    return new PolicySpace(parameters, conditions, firstPeriod, horizon);
  }

  /// Returns the parameters as their user named them, with each array once.
  public List<ParameterArray> arrays() {
    List<ParameterArray> arrays = new ArrayList<>();
    for (int p = 0; p < parameters.size(); p++) {
      Parameter first = parameters.get(p);
      if (first.element() == 0) {
        arrays.add(new ParameterArray(first.arrayName(), first.shape(), p, offset(p), slots(p)));
      }
    }
    return arrays;
  }

  /// Whether some parameter is real, so that the policies cannot be counted or listed.
  public boolean hasReal() {
    return parameters.stream().anyMatch(Parameter::isReal);
  }

  public List<Condition> conditions() {
    return conditions;
  }

  /// Returns the parameters that a condition reads. The array must not be changed.
  int[] parametersRead(int condition) {
    return read[condition];
  }

  /// Returns the parameters that a condition reads, and that have more than one value.
  public int[] freeParametersRead(int condition) {
    return Arrays.stream(read[condition])
        .filter(p -> parameters.get(p).values().size() > 1)
        .toArray();
  }

  /// Returns each condition in each period up to where it starts to repeat itself.
  public List<PeriodCondition> distinctTests() {
    List<PeriodCondition> tests = new ArrayList<>();
    BigInteger periodCount = BigInteger.valueOf((long) horizon - firstPeriod);
    for (int condition = 0; condition < conditions.size(); condition++) {
      BigInteger repeat = conditions.get(condition).readsPeriod() ? periodCount : BigInteger.ONE;
      for (int parameter : freeParametersRead(condition)) {
        BigInteger cycle = BigInteger.valueOf(slots(parameter));
        repeat = repeat.multiply(cycle).divide(repeat.gcd(cycle)).min(periodCount);
      }
      for (int period = 0; period < repeat.intValue(); period++) {
        tests.add(new PeriodCondition(condition, firstPeriod + period));
      }
    }
    return tests;
  }

  /// Tests one condition of a row in one period.
  ///
  /// @param values scratch space for one value of each parameter
  public boolean holds(int condition, double[] row, int period, double[] values) {
    return conditions.get(condition).holds(gather(condition, row, period, values), period);
  }

  /// Returns [Condition#difference] for a row, with the arguments of [#holds].
  public double difference(int condition, double[] row, int period, double[] values) {
    return conditions.get(condition).difference(gather(condition, row, period, values), period);
  }

  private double[] gather(int condition, double[] row, int period, double[] values) {
    for (int parameter : read[condition]) {
      values[parameter] = row[slot(parameter, period)];
    }
    return values;
  }

  /// Returns the row with each parameter at the next of `fractions` of its domain, in all periods.
  /// It may violate a condition.
  public ImmutableDoubleArray createPolicyAt(DoubleSupplier fractions) {
    double[] row = new double[width()];
    for (int i = 0; i < parameters.size(); i++) {
      double fraction = fractions.getAsDouble();
      ImmutableDoubleArray values = parameters.get(i).values();
      double value =
          parameters.get(i).isReal()
              ? values.get(0) + fraction * (values.get(1) - values.get(0))
              : values.get((int) (fraction * (values.size() - 1)));
      Arrays.fill(row, offsets[i], offsets[i + 1], value);
    }
    return ImmutableDoubleArray.of(row);
  }

  /// Returns the length of a row, which is 0 where there is nothing to choose.
  public int width() {
    return offsets[parameters.size()];
  }

  /// Returns the first slot of a parameter.
  public int offset(int parameter) {
    return offsets[parameter];
  }

  /// Returns how many slots a parameter owns.
  public int slots(int parameter) {
    return offsets[parameter + 1] - offsets[parameter];
  }

  /// Returns the slot that holds a parameter's value in a period.
  public int slot(int parameter, int period) {
    Parameter chosen = parameters.get(parameter);
    boolean eachPeriod = chosen.timing() == Parameter.Timing.EACH_PERIOD;
    return offsets[parameter] + (eachPeriod ? period - firstPeriod : period % chosen.cycle());
  }

  /// Whether some simulated period reads the slot at `index` within `parameter`.
  public boolean isSlotUsed(int parameter, int index) {
    Parameter chosen = parameters.get(parameter);
    return chosen.timing() != Parameter.Timing.CYCLIC
        || Math.floorMod(index - firstPeriod, chosen.cycle()) < horizon - firstPeriod;
  }

  /// Returns how to write a slot of a parameter, counted from its first: `S[3]`, say.
  public String slotName(int parameter, int index) {
    Parameter chosen = parameters.get(parameter);
    List<String> indices = new ArrayList<>(chosen.shape().labels(chosen.element()));
    if (chosen.timing() != Parameter.Timing.PLAIN) {
      indices.add(
          Integer.toString(
              chosen.timing() == Parameter.Timing.CYCLIC ? index : firstPeriod + index));
    }
    return chosen.arrayName() + (indices.isEmpty() ? "" : "[" + String.join(", ", indices) + "]");
  }

  /// Whether a row meets the conditions in every period. Its values need not be candidates.
  public boolean isFeasible(ImmutableDoubleArray row) {
    double[] all = row.toArray();
    return conditions.isEmpty()
        || IntStream.range(firstPeriod, horizon).allMatch(t -> isFeasible(all, t));
  }

  /// Whether a row meets the conditions in one period.
  public boolean isFeasible(double[] row, int period) {
    if (conditions.isEmpty()) {
      return true;
    }
    double[] values = new double[parameters.size()];
    for (int parameter = 0; parameter < values.length; parameter++) {
      values[parameter] = row[slot(parameter, period)];
    }
    for (Condition condition : conditions) {
      if (!condition.holds(values, period)) {
        return false;
      }
    }
    return true;
  }
}
