package dev.samw.internal.library;

import dev.samw.Grid;
import dev.samw.InvalidInputException;
import dev.samw.Policy;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Condition;
import dev.samw.internal.policy.DecimalRanges;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.Parameter.Timing;
import dev.samw.internal.policy.PolicySpace;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/// A grid as far as it has been described.
///
/// @param periods 0 where none were specified
public record ParameterGrid(List<Parameter> parameters, int periods, List<Grid.Filter> filters)
    implements Grid, EncodedPolicies<Policy> {
  /// A filter that can also say how far a policy is from passing.
  private record Equality(Quantity quantity, double value) implements Filter {
    private static final double PRECISION = 1e-9;

    @Override
    public boolean test(Policy policy) {
      return Math.abs(quantity.of(policy) - value)
          <= PRECISION * (value == 0 ? 1 : Math.abs(value));
    }
  }

  private record EqualityCondition(Equality equality, List<String> names) implements Condition {
    @Override
    public boolean holds(double[] values, int period) {
      return equality.test(toPolicy(names, values));
    }

    @Override
    public Relation relation() {
      return Relation.EQUAL;
    }

    @Override
    public double difference(double[] values, int period) {
      return equality.quantity().of(toPolicy(names, values)) - equality.value();
    }
  }

  private static final int MAX_PERIODS = 1_000_000;

  public static Grid timeless() {
    return new ParameterGrid(List.of(), 0, List.of());
  }

  public static Grid over(int periods) {
    if (periods < 1 || periods > MAX_PERIODS) {
      throw DiagnosticMessage.of(Code.INVALID_MODEL, "A grid cannot have ", periods, " periods.")
          .withRemedy("Give from 1 to the limit of 1,000,000.")
          .toException();
    }
    return new ParameterGrid(List.of(), periods, List.of());
  }

  @Override
  public Grid range(String name, double low, double high) {
    return range(name, low, high, 1);
  }

  @Override
  public Grid range(String name, double low, double high, double step) {
    requireFinite("The low end of " + name, low);
    requireFinite("The high end of " + name, high);
    requireFinite("The step of " + name, step);
    double[] values;
    try {
      values = DecimalRanges.values(low, high, step);
    } catch (InvalidInputException e) {
      throw DiagnosticMessage.listFrom(e).getFirst().withPrefix("For ", name, ", ").toException(e);
    }
    return add(Parameter.scalar(name, ImmutableDoubleArray.of(values)));
  }

  @Override
  public Grid real(String name, double low, double high) {
    requireFinite("The low end of " + name, low);
    requireFinite("The high end of " + name, high);
    requireFinite("The distance between the ends of " + name, high - low);
    if (high < low) {
      throw DiagnosticMessage.of(
              Code.INVALID_MODEL,
              "For ",
              name,
              ", the range ",
              Decimals.format(low),
              "..",
              Decimals.format(high),
              " is empty.")
          .withRemedy("Put the low end first.")
          .toException();
    }
    return add(Parameter.real(name, low, high));
  }

  @Override
  public Grid values(String name, double... candidates) {
    return add(
        Parameter.scalar(
            name,
            ImmutableDoubleArray.of(
                NamedValues.requireFinite(name, candidates).stream().distinct().toArray())));
  }

  private Grid add(Parameter added) {
    String name = added.name();
    if (parameters.stream().anyMatch(parameter -> parameter.name().equals(name))) {
      throw DiagnosticMessage.of(Code.INVALID_MODEL, "The grid already has ", name, ".")
          .withRemedy("Choose another name.")
          .toException();
    }
    return new ParameterGrid(append(parameters, added), periods, filters);
  }

  @Override
  public Grid eachPeriod() {
    return retime(Timing.EACH_PERIOD, 1);
  }

  @Override
  public Grid cycle(int length) {
    return retime(Timing.CYCLIC, length);
  }

  private Grid retime(Timing timing, int cycle) {
    if (parameters.isEmpty() || periods == 0) {
      throw DiagnosticMessage.of(
              Code.INVALID_MODEL,
              "eachPeriod() and cycle() apply to the last parameter of a grid that has periods.")
          .withRemedy("Write them as in Policies.grid(52).range(\"S\", 0, 20).eachPeriod().")
          .toException();
    }
    if (cycle < 1 || cycle > periods) {
      throw DiagnosticMessage.of(Code.INVALID_MODEL, "A cycle cannot have ", cycle, " periods.")
          .withRemedy("Give from 1 to the grid's ", periods, ".")
          .toException();
    }
    Parameter last = parameters.getLast();
    Parameter timed = last.withTiming(timing, cycle);
    return new ParameterGrid(
        append(parameters.subList(0, parameters.size() - 1), timed), periods, filters);
  }

  @Override
  public Grid where(Filter filter) {
    return new ParameterGrid(parameters, periods, append(filters, filter));
  }

  @Override
  public Grid whereEqual(Quantity quantity, double value) {
    requireFinite("The value of an equality", value);
    return where(new Equality(quantity, value));
  }

  private static void requireFinite(String what, double value) {
    if (!Double.isFinite(value)) {
      throw DiagnosticMessage.of(Code.INVALID_POLICY, what, " is ", Decimals.format(value), ".")
          .withRemedy("Make it finite.")
          .toException();
    }
  }

  private static <T> List<T> append(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }

  @Override
  public PolicyCodec<Policy> codec() {
    List<String> names = parameters.stream().map(Parameter::name).toList();
    List<Condition> conditions = new ArrayList<>();
    List<Filter> tests = new ArrayList<>();
    for (Filter filter : filters) {
      if (filter instanceof Equality equality) {
        conditions.add(new EqualityCondition(equality, names));
      } else {
        tests.add(filter);
      }
    }
    if (!tests.isEmpty()) {
      conditions.add(toCondition(names, tests));
    }
    return new GridCodec(new PolicySpace(parameters, conditions, 0, Math.max(1, periods)));
  }

  private static Condition toCondition(List<String> names, List<Filter> tests) {
    String[] all = names.toArray(String[]::new);
    int[] offsets = IntStream.rangeClosed(0, all.length).toArray();
    return (values, period) -> {
      NamedValues policy = new NamedValues(all, offsets, values.clone(), true);
      for (Filter filter : tests) {
        if (!filter.test(policy)) {
          return false;
        }
      }
      return true;
    };
  }

  private static Policy toPolicy(List<String> names, double[] values) {
    int[] offsets = IntStream.rangeClosed(0, names.size()).toArray();
    return new NamedValues(names.toArray(String[]::new), offsets, values.clone(), true);
  }
}
