package dev.samw.internal.search.continuous;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PeriodCondition;
import dev.samw.internal.policy.PolicySpace;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;

/// The policies of a space as points of the unit box, with a coordinate for each slot that can
/// vary. A listed parameter's sorted values lie at even steps from 0 to 1, and a point between two
/// of them stands for a value between theirs.
final class UnitBox {
  /// The significant digits of its range to which an answer is rounded.
  private static final int DIGITS = 6;

  /// A range whose ratio of high to low end exceeds this is searched on a logarithmic scale.
  private static final double MAX_LINEAR_RATIO = 1000;

  final PolicySpace space;
  private final int[] slots;
  private final Parameter[] owners;

  /// For each coordinate, its sorted values, or the two ends of its range.
  private final double[][] values;

  /// For each coordinate on a scale of logarithms, that of its ends' ratio, and otherwise 0.
  private final double[] logRatios;

  private final int[] coordinates;
  private final double[] fixed;

  UnitBox(PolicySpace space) {
    this.space = space;
    fixed = new double[space.width()];
    coordinates = new int[space.width()];
    List<Parameter> free = new ArrayList<>();
    for (int p = 0; p < space.parameters().size(); p++) {
      Parameter parameter = space.parameters().get(p);
      for (int index = 0; index < space.slots(p); index++) {
        int slot = space.offset(p) + index;
        boolean varies = parameter.values().size() > 1 && space.isSlotUsed(p, index);
        fixed[slot] = parameter.values().get(0);
        coordinates[slot] = varies ? free.size() : -1;
        if (varies) {
          free.add(parameter);
        }
      }
    }
    slots = IntStream.range(0, fixed.length).filter(slot -> coordinates[slot] >= 0).toArray();
    owners = free.toArray(Parameter[]::new);
    IdentityHashMap<ImmutableDoubleArray, double[]> sorted = new IdentityHashMap<>();
    values =
        free.stream()
            .map(p -> sorted.computeIfAbsent(p.values(), all -> all.stream().sorted().toArray()))
            .toArray(double[][]::new);
    logRatios = new double[slots.length];
    for (int i = 0; i < slots.length; i++) {
      boolean wide =
          isReal(i) && values[i][0] > 0 && values[i][1] > MAX_LINEAR_RATIO * values[i][0];
      logRatios[i] = wide ? StrictMath.log(values[i][1]) - StrictMath.log(values[i][0]) : 0;
    }
    // Logarithms would bend the straight edge of a condition.
    for (PeriodCondition test : space.distinctTests()) {
      for (int parameter : space.freeParametersRead(test.condition())) {
        int coordinate = coordinates[space.slot(parameter, test.period())];
        if (coordinate >= 0) {
          logRatios[coordinate] = 0;
        }
      }
    }
  }

  int size() {
    return slots.length;
  }

  int slot(int coordinate) {
    return slots[coordinate];
  }

  /// Returns a slot's coordinate, or -1 if it cannot vary.
  int coordinate(int slot) {
    return coordinates[slot];
  }

  boolean isReal(int coordinate) {
    return owners[coordinate].isReal();
  }

  /// Whether near points are likely to act alike, which the things in a list are not.
  boolean isOrdered() {
    return Arrays.stream(owners).allMatch(Parameter::isOrdered);
  }

  /// Returns the distance between neighbouring values of a listed coordinate, and 0 for a real.
  double spacing(int coordinate) {
    return isReal(coordinate) ? 0 : 1.0 / (values[coordinate].length - 1);
  }

  double value(int coordinate, double position) {
    double[] all = values[coordinate];
    double rank = position * (all.length - 1);
    double nearest = Math.rint(rank);
    if (nearest >= 0 && nearest < all.length && Math.abs(rank - nearest) < 1e-13 * all.length) {
      return all[(int) nearest];
    }
    if (logRatios[coordinate] > 0) {
      return StrictMath.exp(StrictMath.log(all[0]) + position * logRatios[coordinate]);
    }
    int below = (int) Math.max(0, Math.min(rank, all.length - 2));
    return all[below] + (rank - below) * (all[below + 1] - all[below]);
  }

  double[] row(double[] point) {
    double[] row = fixed.clone();
    for (int i = 0; i < slots.length; i++) {
      row[slots[i]] = value(i, point[i]);
    }
    return row;
  }

  /// Returns the point of a row, whose values may lie anywhere.
  double[] point(ImmutableDoubleArray row) {
    double[] point = new double[size()];
    for (int i = 0; i < point.length; i++) {
      double[] all = values[i];
      double value = row.get(slots[i]);
      int found = Arrays.binarySearch(all, value);
      int below = Math.max(0, Math.min(found >= 0 ? found : -found - 2, all.length - 2));
      point[i] = (below + (value - all[below]) / (all[below + 1] - all[below])) / (all.length - 1);
      if (logRatios[i] > 0) {
        point[i] =
            (StrictMath.log(Math.max(value, all[0])) - StrictMath.log(all[0])) / logRatios[i];
      }
    }
    return point;
  }

  /// Returns the nearest point of the box.
  double[] clamp(double[] point) {
    return Arrays.stream(point).map(x -> Math.clamp(x, 0, 1)).toArray();
  }

  /// Returns the nearest point of the box at which each listed coordinate has one of its values.
  double[] snapToGrid(double[] point) {
    double[] snapped = clamp(point);
    for (int i = 0; i < snapped.length; i++) {
      int top = values[i].length - 1;
      snapped[i] = isReal(i) ? snapped[i] : Math.rint(snapped[i] * top) / top;
    }
    return snapped;
  }

  /// Returns an admitted point's row without meaningless digits, if the conditions allow that.
  ImmutableDoubleArray toRoundedRow(double[] point) {
    double[] exact = row(point);
    double[] row = exact.clone();
    for (int i = 0; i < slots.length; i++) {
      row[slots[i]] = round(i, exact[slots[i]], 0);
    }
    if (space.isFeasible(ImmutableDoubleArray.of(row))) {
      return ImmutableDoubleArray.of(row);
    }
    // The largest value takes up what rounding has added to a sum.
    int largest = 0;
    for (int i = 0; i < slots.length; i++) {
      largest = isReal(i) && (!isReal(largest) || point[i] > point[largest]) ? i : largest;
    }
    for (int units : new int[] {-1, 1, -2, 2, -3, 3}) {
      row[slots[largest]] = round(largest, exact[slots[largest]], units);
      if (space.isFeasible(ImmutableDoubleArray.of(row))) {
        return ImmutableDoubleArray.of(row);
      }
    }
    return ImmutableDoubleArray.of(exact);
  }

  private double round(int coordinate, double value, int moreUnits) {
    double[] ends = values[coordinate];
    if (!isReal(coordinate) || value == ends[0] || value == ends[1]) {
      return value;
    }
    double scale = logRatios[coordinate] > 0 ? value : ends[1] - ends[0];
    int decimals = DIGITS - (int) Math.floor(StrictMath.log10(scale));
    BigDecimal rounded =
        new BigDecimal(value)
            .setScale(decimals, RoundingMode.HALF_EVEN)
            .add(BigDecimal.valueOf(moreUnits, decimals));
    return Math.max(ends[0], Math.min(rounded.doubleValue(), ends[1]));
  }
}
