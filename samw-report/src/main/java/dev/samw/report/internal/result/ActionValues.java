package dev.samw.report.internal.result;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.checked.VariableLabels;
import dev.samw.report.internal.document.ArrayTable;
import dev.samw.report.internal.format.CsvRowWriter;
import dev.samw.report.internal.format.JsonObject;
import dev.samw.report.internal.json.JsonValues;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/// Formats the actions of a model, each a vector with a value for each of `names`.
final class ActionValues {
  /// Enough for any amount, and few enough to hide the rounding of a sum of decimals.
  private static final int DIGITS = 12;

  private final CheckedModel model;
  private final List<String> names;
  private final VariableLabels labels;
  private final List<List<String>> labelsByIndex;

  ActionValues(CheckedModel model, List<String> names) {
    this.model = model;
    this.names = names;
    labels = new VariableLabels(model);
    labelsByIndex = names.stream().map(labels::getLabels).toList();
  }

  @Nullable JsonObject encode(@Nullable ImmutableDoubleArray action) {
    return action == null ? null : JsonValues.groupByVariable(model, mapByName(action));
  }

  ArrayTable tabulateCurrent(ImmutableDoubleArray action) {
    return tabulate("Action in period " + model.policies().firstPeriod(), action);
  }

  ArrayTable tabulate(String caption, ImmutableDoubleArray action) {
    Map<String, Double> values = mapByName(action);
    var table = new ArrayTable(caption);
    for (Variable variable : model.variables()) {
      if (values.containsKey(variable.elementName(0))) {
        Shape shape = variable.shape();
        table.add(
            variable.name(),
            shape,
            shape.isScalar() ? "" : shape.dimensions().getLast().name(),
            element -> {
              double value = Objects.requireNonNull(values.get(variable.elementName(element)));
              return labels
                  .of(variable.name(), value)
                  .orElse(Decimals.formatSignificant(value, DIGITS));
            });
      }
    }
    return table;
  }

  /// Returns `order = 5`, or `(a = 1, b = 2)`.
  String formatInline(ImmutableDoubleArray action) {
    var text = names.size() == 1 ? new StringJoiner("") : new StringJoiner(", ", "(", ")");
    mapByName(action)
        .forEach((name, value) ->
            text.add(name + " = " + labels.of(name, value).orElse(Decimals.format(value))));
    return text.toString();
  }

  /// Adds a cell for each of `values`, which may also be a state with a value for each of `names`.
  void addCells(CsvRowWriter csv, ImmutableDoubleArray values) {
    for (int i = 0; i < values.size(); i++) {
      double value = values.get(i);
      VariableLabels.findLabel(labelsByIndex.get(i), value)
          .ifPresentOrElse(csv::addText, () -> csv.addNumber(value));
    }
  }

  private Map<String, Double> mapByName(ImmutableDoubleArray action) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      values.put(names.get(i), action.get(i));
    }
    return values;
  }
}
