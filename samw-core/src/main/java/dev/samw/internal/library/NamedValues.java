package dev.samw.internal.library;

import static java.util.stream.Collectors.joining;

import dev.samw.Policy;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/// A policy as a row of numbers, in which each name owns a run.
public final class NamedValues implements Policy {
  public static final Policy NONE =
      new NamedValues(new String[0], new int[1], new double[0], false);

  private static final long serialVersionUID = 1;

  private final String[] names;
  private final int[] offsets;
  private final double[] row;
  private final boolean onePeriod;

  /// Keeps the arrays, which nothing may change.
  ///
  /// @param offsets where each name's run starts, and then the row's length
  /// @param onePeriod whether this is the slice of a policy that a filter is shown
  NamedValues(String[] names, int[] offsets, double[] row, boolean onePeriod) {
    this.names = names;
    this.offsets = offsets;
    this.row = row;
    this.onePeriod = onePeriod;
  }

  @Override
  public Policy with(String name, double... values) {
    Map<String, ImmutableDoubleArray> all = byName();
    all.put(name, requireFinite(name, values));
    int[] starts = new int[all.size() + 1];
    int next = 0;
    for (ImmutableDoubleArray run : all.values()) {
      starts[next + 1] = starts[next] + run.size();
      next++;
    }
    double[] joined = all.values().stream().flatMapToDouble(ImmutableDoubleArray::stream).toArray();
    return new NamedValues(all.keySet().toArray(String[]::new), starts, joined, false);
  }

  /// Returns a parameter's values, with no negative zero, or rejects them.
  static ImmutableDoubleArray requireFinite(String name, double... values) {
    if (values.length == 0 || !Arrays.stream(values).allMatch(Double::isFinite)) {
      throw DiagnosticMessage.of(
              Code.INVALID_POLICY, name, " has the values ", Arrays.toString(values), ".")
          .withRemedy("Give one or more, all finite.")
          .toException();
    }
    return ImmutableDoubleArray.of(Arrays.stream(values).map(x -> x + 0.0).toArray());
  }

  @Override
  public double get(String name) {
    int index = indexOf(name);
    if (offsets[index + 1] - offsets[index] > 1) {
      throw DiagnosticMessage.of(Code.INVALID_POLICY, name, " differs between periods.")
          .withRemedy("Ask for one, as in get(\"", name, "\", period).")
          .toException();
    }
    return row[offsets[index]];
  }

  @Override
  public double get(String name, int period) {
    if (onePeriod) {
      throw DiagnosticMessage.of(Code.INVALID_MODEL, "A filter sees one period at a time.")
          .withRemedy("Write get(\"", name, "\"), with no period.")
          .toException();
    }
    if (period < 0) {
      throw DiagnosticMessage.of(Code.INVALID_POLICY, "There is no period ", period, ".")
          .withRemedy("They count from 0.")
          .toException();
    }
    int index = indexOf(name);
    return row[offsets[index] + period % (offsets[index + 1] - offsets[index])];
  }

  @Override
  public int getInt(String name) {
    return toInt(name, get(name));
  }

  @Override
  public int getInt(String name, int period) {
    return toInt(name, get(name, period));
  }

  private static int toInt(String name, double value) {
    if ((int) value != value) {
      throw DiagnosticMessage.of(
              Code.INVALID_POLICY, name, " is ", Decimals.format(value), ", which is no int.")
          .withRemedy("Read it with get().")
          .toException();
    }
    return (int) value;
  }

  @Override
  public double[] values(String name) {
    int index = indexOf(name);
    return Arrays.copyOfRange(row, offsets[index], offsets[index + 1]);
  }

  @Override
  public List<String> names() {
    return List.of(names);
  }

  /// A policy has few names, and a scan beats a hash for those.
  private int indexOf(String name) {
    for (int i = 0; i < names.length; i++) {
      if (names[i].equals(name)) {
        return i;
      }
    }
    throw DiagnosticMessage.of(Code.UNKNOWN_NAME, "There is no parameter ", name, ".")
        .withRemedy("Use one of ", names(), ".")
        .toException();
  }

  private Map<String, ImmutableDoubleArray> byName() {
    Map<String, ImmutableDoubleArray> all = new LinkedHashMap<>();
    for (String name : names) {
      all.put(name, ImmutableDoubleArray.of(values(name)));
    }
    return all;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NamedValues that && byName().equals(that.byName());
  }

  @Override
  public int hashCode() {
    return byName().hashCode();
  }

  @Override
  public String toString() {
    return byName().entrySet().stream()
        .map(e ->
            e.getKey()
                + "="
                + e.getValue().stream().mapToObj(Decimals::format).collect(joining(",")))
        .collect(joining(" "));
  }
}
