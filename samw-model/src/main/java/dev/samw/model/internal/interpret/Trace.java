package dev.samw.model.internal.interpret;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/// Every name in each period of one path. Position 0 of a column is the first period simulated.
public final class Trace {
  /// Covers the rows, their columns, and the command's other allocations.
  private static final int BYTES_PER_VALUE = 4 * Double.BYTES;

  private final PolicySpace space;
  private final double[] policy;
  private final Map<String, Integer> parameters = new LinkedHashMap<>();
  private final Map<String, Integer> slots = new LinkedHashMap<>();

  /// For each period, every slot and then the objective.
  private final List<double[]> rows = new ArrayList<>();

  private final int width;
  private final double value;

  Trace(CheckedModel model, double[] policy, PathSimulator.PathDraws draws) {
    space = model.policies();
    this.policy = policy.clone();
    space.parameters().forEach(parameter -> parameters.put(parameter.name(), parameters.size()));
    int[] offsets = Slots.computeOffsets(model);
    width = offsets[offsets.length - 1];
    for (int v = 0; v < model.variables().size(); v++) {
      Variable variable = model.variables().get(v);
      for (int slot = offsets[v]; !variable.isHidden() && slot < offsets[v + 1]; slot++) {
        slots.put(variable.elementName(slot - offsets[v]), slot);
      }
    }
    var walk = new PathSimulator(model, false);
    walk.setObserver(this::addRow);
    value = walk.simulatePath(period -> policy, draws);
  }

  private void addRow(PeriodFrame frame, double objective) {
    if ((rows.size() + 1L) * (width + 1) * BYTES_PER_VALUE > Runtime.getRuntime().maxMemory()) {
      throw DiagnosticMessage.of(Code.TOO_LARGE, "The trace of one path does not fit in memory.")
          .withRemedy(
              "Shorten the horizon, or give Java more, as with ",
              Message.setting("heap", "8g"),
              ".")
          .toException();
    }
    double[] row = new double[width + 1];
    Arrays.setAll(row, slot -> slot < width ? frame.get(slot) : objective);
    rows.add(row);
  }

  /// Returns the policy parameters, then the state, actions, draws and steps. An array has a name
  /// for each element.
  public List<String> names() {
    return Stream.concat(parameters.keySet().stream(), slots.keySet().stream()).toList();
  }

  /// Returns a name's value in each period that was simulated. For state, that is at the period's
  /// start.
  public double[] column(String name) {
    Integer slot = slots.get(name);
    if (slot != null) {
      return column(slot);
    }
    Integer parameter = parameters.get(name);
    if (parameter == null) {
      throw new IllegalArgumentException("The model has no name " + name);
    }
    double[] column = new double[rows.size()];
    Arrays.setAll(column, i -> policy[space.slot(parameter, space.firstPeriod() + i)]);
    return column;
  }

  private double[] column(int slot) {
    return rows.stream().mapToDouble(row -> row[slot]).toArray();
  }

  /// Returns each period's cost or reward, with no discount, and in the warm-up too.
  public double[] objective() {
    return column(width);
  }

  /// Returns the path's value.
  public double value() {
    return value;
  }
}
