package dev.samw.model.internal.interpret;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.process.Tracer;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.checked.Variable.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/// Records a model's tracked names and state under one policy, for as many periods as fit.
public final class ModelTracer implements Tracer {
  private static final int MAX_NAMES = 8;
  private static final int MAX_PERIODS = 10_000;

  /// The maximum number of values that a trace computes, since it cannot be cancelled.
  private static final int MAX_VALUES = 1_000_000;

  /// The number of paths whose longest sets the trace's length, where `until` ends paths.
  private static final int TRIAL_PATHS = 20;

  private final CheckedModel model;
  private final double[] row;
  private final List<String> names = new ArrayList<>();
  private final List<Integer> slots = new ArrayList<>();
  private final int periods;

  public ModelTracer(CheckedModel model, ImmutableDoubleArray policy) {
    this.model = model;
    row = policy.toArray();
    selectSlots();
    int pathLength = model.policies().horizon() - model.policies().firstPeriod();
    int maxPeriods =
        Math.min(
            pathLength, Math.max(1, Math.min(MAX_PERIODS, MAX_VALUES / (1 + Slots.count(model)))));
    periods =
        model.until() == null
            ? maxPeriods
            : IntStream.range(0, TRIAL_PATHS)
                .map(path -> simulatePath(0, path, maxPeriods, new ArrayList<>()))
                .reduce(1, Math::max);
  }

  /// Takes each variable's first element before any one's second, so that one large array does not
  /// crowd out the rest.
  private void selectSlots() {
    List<Variable> variables = model.variables();
    int[] offsets = Slots.computeOffsets(model);
    List<Integer> shown =
        Stream.concat(
                model.track().stream(),
                IntStream.range(0, variables.size())
                    .filter(v -> variables.get(v).role() == Role.STATE)
                    .boxed())
            .distinct()
            .toList();
    for (int element = 0; element < MAX_NAMES; element++) {
      for (int v : shown) {
        if (names.size() < MAX_NAMES && element < variables.get(v).shape().size()) {
          names.add(variables.get(v).elementName(element));
          slots.add(offsets[v] + element);
        }
      }
    }
  }

  @Override
  public List<String> names() {
    return List.copyOf(names);
  }

  @Override
  public int periods() {
    return periods;
  }

  @Override
  public List<double[]> trace(long seed, long path) {
    List<double[]> columns = new ArrayList<>();
    simulatePath(seed, path, periods, columns);
    return columns;
  }

  /// Adds a column for each name, and returns the periods simulated. Once a path has ended, its
  /// state stays as it is and all else is 0.
  private int simulatePath(long seed, long path, int maxPeriods, List<double[]> columns) {
    slots.forEach(slot -> columns.add(new double[maxPeriods]));
    var walk = new PathSimulator(model, false);
    int[] simulated = {0};
    walk.setObserver(
        (frame, objective) -> copySlots(frame, Integer.MAX_VALUE, simulated[0]++, columns));
    walk.simulatePeriods(
        period -> row,
        new RandomStreams(model, seed).of(path),
        model.policies().firstPeriod() + maxPeriods);
    int states = (int) model.variables().stream().filter(v -> v.role() == Role.STATE).count();
    for (int period = simulated[0]; period < maxPeriods; period++) {
      copySlots(walk.frame(), walk.frame().offset(states), period, columns);
    }
    return simulated[0];
  }

  private void copySlots(PeriodFrame frame, int slotsEnd, int period, List<double[]> columns) {
    for (int i = 0; i < slots.size(); i++) {
      columns.get(i)[period] = slots.get(i) < slotsEnd ? frame.get(slots.get(i)) : 0;
    }
  }
}
