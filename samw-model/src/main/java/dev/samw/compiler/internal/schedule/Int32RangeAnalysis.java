package dev.samw.compiler.internal.schedule;

import dev.samw.compiler.internal.ir.OpRanges;
import dev.samw.compiler.internal.schedule.Address.Area;
import dev.samw.model.internal.interval.Interval;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/// Proves that a period's instructions stay within 32 bits, by bounding the magnitude of each value
/// where the inputs and the states are within [#bound].
///
/// A state may exceed that bound, so the loop checks it at run time. A total needs no check: it may
/// start far larger, and grows too slowly to overflow within one call.
final class Int32RangeAnalysis {
  /// Typical inventory levels would soon exceed a smaller bound.
  private static final int MIN_BOUND = 1 << 10;

  /// The maximum magnitude of a total when a call starts, and its maximum growth in the call.
  private static final int MAX_TOTAL = 1 << 29;

  private final List<Instruction> instructions;
  private final Map<Address, Double> tabulated;
  private final Set<Address> states;
  private final Set<Address> totals = new HashSet<>();
  private int bound = MIN_BOUND;

  private Int32RangeAnalysis(
      List<Instruction> instructions, Map<Address, Double> tabulated, Set<Address> states) {
    this.instructions = instructions;
    this.tabulated = tabulated;
    this.states = states;
  }

  /// Returns the proof with the widest bound, or nothing where a value may not be an integer.
  static Optional<Int32RangeAnalysis> prove(
      List<Instruction> instructions, double[] numbers, Routine.Strides strides) {
    Map<Address, Double> tabulated = new HashMap<>();
    Set<Address> states = new HashSet<>();
    for (Instruction instruction : instructions) {
      Address address =
          instruction instanceof Instruction.Load load
              ? load.address()
              : instruction instanceof Instruction.Store store ? store.address() : null;
      if (address == null) {
        continue;
      }
      if (!address.terms().isEmpty() || (address.area() == Area.ROW && address.cycle() == 0)) {
        return Optional.empty();
      }
      if (address.area() == Area.FRAME) {
        states.add(address);
      } else if (address.area() == Area.CONSTANT || address.area() == Area.PERIOD) {
        tabulated.put(address, findMaxMagnitude(address, numbers, strides));
      }
    }
    Int32RangeAnalysis bounds = new Int32RangeAnalysis(instructions, tabulated, states);
    return bounds.maximiseBound() ? Optional.of(bounds) : Optional.empty();
  }

  int bound() {
    return bound;
  }

  /// Returns each state's offset, with its maximum magnitude when a call starts.
  Map<Integer, Integer> states() {
    Map<Integer, Integer> magnitudes = new HashMap<>();
    states.forEach(
        state -> magnitudes.put(state.offset(), totals.contains(state) ? MAX_TOTAL : bound));
    return magnitudes;
  }

  /// Returns the next values of the states that may leave the bound.
  List<Integer> findValuesToCheck() {
    double[] magnitudes = computeMagnitudes(2.0 * MAX_TOTAL);
    List<Integer> values = new ArrayList<>();
    for (Instruction.Store store : findStores()) {
      if (!totals.contains(store.address()) && magnitudes[store.value()] > bound) {
        values.add(store.value());
      }
    }
    return values;
  }

  private boolean maximiseBound() {
    if (!fitsInt32()) {
      return false;
    }
    for (Instruction.Store store : findStores()) {
      totals.add(store.address());
      if (!fitsInt32() || !isAccumulator(store)) {
        totals.remove(store.address());
      }
    }
    do {
      bound *= 2;
    } while (bound < MAX_TOTAL && fitsInt32());
    bound /= 2;
    return true;
  }

  private boolean isAccumulator(Instruction.Store store) {
    return computeMagnitudes(MAX_TOTAL)[store.value()] > MAX_TOTAL;
  }

  /// The magnitudes are convex in that of the totals, so testing its two endpoints suffices.
  private boolean fitsInt32() {
    for (double total : new double[] {MAX_TOTAL, 2.0 * MAX_TOTAL}) {
      double[] magnitudes = computeMagnitudes(total);
      for (double magnitude : magnitudes) {
        if (!(magnitude <= Integer.MAX_VALUE)) {
          return false;
        }
      }
      for (Instruction.Store store : findStores()) {
        double growth = magnitudes[store.value()] - total;
        if (totals.contains(store.address()) && growth * Int32Program.MAX_PERIODS > MAX_TOTAL) {
          return false;
        }
      }
    }
    return true;
  }

  /// Returns the maximum magnitude of each value, or NaN where it may not be an integer.
  ///
  /// Each range is widened to be symmetric about 0, which keeps the magnitudes convex in `total`.
  private double[] computeMagnitudes(double total) {
    double[] magnitudes = new double[instructions.size()];
    for (int i = 0; i < magnitudes.length; i++) {
      Instruction instruction = instructions.get(i);
      if (instruction instanceof Instruction.Load load) {
        Address at = load.address();
        magnitudes[i] = totals.contains(at) ? total : tabulated.getOrDefault(at, (double) bound);
      } else if (instruction instanceof Instruction.Compute compute) {
        Interval range =
            OpRanges.apply(compute.op(), k -> toRange(magnitudes[compute.operands().get(k)]));
        magnitudes[i] = range.isInteger() ? Math.max(-range.low(), range.high()) : Double.NaN;
      } else if (!(instruction instanceof Instruction.Store)) {
        magnitudes[i] = Double.NaN;
      }
    }
    return magnitudes;
  }

  private static Interval toRange(double magnitude) {
    return Interval.hull(-magnitude, magnitude);
  }

  private List<Instruction.Store> findStores() {
    return instructions.stream()
        .filter(Instruction.Store.class::isInstance)
        .map(Instruction.Store.class::cast)
        .toList();
  }

  /// Returns the maximum magnitude in a constant or a table by period, or NaN for a non-integer.
  private static double findMaxMagnitude(
      Address address, double[] numbers, Routine.Strides strides) {
    boolean single = address.area() == Area.CONSTANT;
    int step = single ? numbers.length : strides.period();
    double largest = 0;
    for (int i = address.offset() + (single ? 0 : strides.constants());
        i < numbers.length;
        i += step) {
      largest =
          numbers[i] == (int) numbers[i] ? Math.max(largest, Math.abs(numbers[i])) : Double.NaN;
    }
    return largest;
  }
}
