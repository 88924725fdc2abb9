package dev.samw.report.internal.csv;

import dev.samw.Estimate;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.result.OptimalityGap;
import dev.samw.internal.result.Result;
import dev.samw.report.internal.text.VariedRun;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/// The table of `solve --table`: a row for each run, or for each of its top policies. A cell is
/// text, a number, or null where it is empty.
public final class ResultTable {
  private final Set<Column> columns =
      new TreeSet<>(Comparator.comparing(Column::group).thenComparingInt(Column::order));
  private final Map<String, Column> columnsByName = new HashMap<>();
  private final List<Map<Column, Object>> rows = new ArrayList<>();

  /// The groups of columns, in order.
  private enum Group {
    CONSTANT,
    RANK,
    POLICY,
    VALUE,
    OUTCOME
  }

  /// A column. Two groups may hold one name, as a parameter called `value` would.
  private record Column(Group group, int order, String heading) {}

  public ResultTable(List<VariedRun> runs) {
    for (VariedRun run : runs) {
      Result result = run.result();
      if (result.top().isEmpty()) {
        addRow(run, result, 0);
      }
      for (int i = 0; i < result.top().size(); i++) {
        addRow(run, result.of(result.top().get(i)), i + 1);
      }
    }
  }

  private void addRow(VariedRun run, Result result, int rank) {
    rows.add(new HashMap<>());
    run.values()
        .forEach((name, text) -> {
          OptionalDouble number = run.findNumber(name);
          put(Group.CONSTANT, name, number.isPresent() ? (Object) number.getAsDouble() : text);
        });
    if (rank > 0) {
      put(Group.RANK, "rank", rank);
    }
    PolicySpace space = result.space();
    ImmutableDoubleArray policy = result.policy();
    for (int p = 0; policy != null && p < space.parameters().size(); p++) {
      for (int slot = 0; slot < space.slots(p); slot++) {
        Parameter parameter = space.parameters().get(p);
        double value = policy.get(space.offset(p) + slot);
        put(
            Group.POLICY,
            space.slotName(p, slot),
            parameter.labels().isEmpty() ? (Object) value : parameter.formatValue(value));
      }
    }
    put(Group.VALUE, "value", result.value());
    if (rank > 0) {
      put(Group.VALUE, "difference", result.difference());
    }
    OptimalityGap gap = run.result().gap();
    if (gap != null && rank <= 1) {
      put(Group.VALUE, "gap", gap.bound());
    }
    if (!result.criteria().constraints().isEmpty()) {
      put(Group.VALUE, "feasible", result.isFeasible() ? "yes" : "no");
    }
    for (var outcome : result.outcomes()) {
      outcome.byElement().forEach((name, value) -> put(Group.OUTCOME, name, value.orElse(null)));
    }
  }

  private void put(Group group, String name, @Nullable Object cell) {
    if (cell instanceof Estimate estimate) {
      put(group, name, estimate.mean());
      put(group, name + "_low", estimate.low());
      put(group, name + "_high", estimate.high());
    } else if (cell != null) {
      Column column =
          columnsByName.computeIfAbsent(
              group + " " + name, key -> new Column(group, columnsByName.size(), name));
      columns.add(column);
      // The open end of an interval is an empty cell.
      if (!(cell instanceof Double number) || Double.isFinite(number)) {
        rows.getLast().put(column, cell);
      }
    }
  }

  /// Returns the headings, in which a name that is used twice ends in `_` the second time.
  public List<String> headings() {
    Set<String> headings = new LinkedHashSet<>();
    for (Column column : columns) {
      String heading = column.heading();
      while (!headings.add(heading)) {
        heading += "_";
      }
    }
    return List.copyOf(headings);
  }

  public List<List<@Nullable Object>> rows() {
    return rows.stream()
        .map(row -> columns.stream().<@Nullable Object>map(row::get).toList())
        .toList();
  }
}
