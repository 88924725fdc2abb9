package dev.samw.model.internal.rule;

import static java.util.stream.Collectors.partitioningBy;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.ElementNames;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Positions;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.checked.Variable.Role;
import dev.samw.model.internal.checked.VariableLabels;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.table.internal.Table;
import dev.samw.table.internal.TableRows;
import dev.samw.table.internal.options.TableOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/// Installs the table that `exact` saved in a model, as the rule of its actions.
public final class ActionTable {
  private static final Pattern LAG = Pattern.compile("lag\\((.+), ?(\\d{1,9})\\)");
  private static final Pattern PHASE = Pattern.compile("t ?% ?([1-9]\\d{0,8})");
  private static final Set<String> VALUES = Set.of("value to go", "relative value");

  private final Path file;
  private final Map<String, double[]> columns = new LinkedHashMap<>();

  private ActionTable(Path file, CheckedModel model) {
    var labels = new VariableLabels(model);
    this.file = file;
    Table table = Table.open(file, List.of(), new TableOptions(TableOptions.Syntax.NONE, Map.of()));
    List<String> names = table.names();
    List<Integer> selected =
        IntStream.range(0, names.size())
            .filter(column -> !VALUES.contains(names.get(column)))
            .boxed()
            .toList();
    Map<Boolean, List<Integer>> byLabels =
        selected.stream()
            .collect(partitioningBy(column -> !labels.getLabels(names.get(column)).isEmpty()));
    TableRows rows =
        table.load(byLabels.getOrDefault(false, List.of()), byLabels.getOrDefault(true, List.of()));
    for (int column : selected) {
      List<String> choices = labels.getLabels(names.get(column));
      int variable = model.indexOf(ElementNames.stripIndices(names.get(column)));
      boolean isAction = variable >= 0 && model.variables().get(variable).role() == Role.ACTION;
      double[] values =
          choices.isEmpty()
              ? rows.parseNumbers(column)
              : readLabelIndices(rows, column, choices, isAction);
      for (int row = 0; row < rows.size(); row++) {
        if (!Double.isFinite(values[row])) {
          throw DiagnosticMessage.of(
                  Code.INVALID_TABLE,
                  "the column ",
                  ModelSource.quote(names.get(column)),
                  " has no number here.")
              .withRemedy("Give each row a complete state and its action.")
              .at(rows.location(row))
              .toException();
        }
      }
      columns.put(names.get(column), values);
    }
  }

  /// Returns the index of each row's label, which may also be written as that number, or behind the
  /// apostrophe that keeps a spreadsheet from reading it as a formula.
  private static double[] readLabelIndices(
      TableRows rows, int column, List<String> labels, boolean isAction) {
    Map<String, Integer> positions = new HashMap<>();
    IntStream.range(0, labels.size()).forEach(i -> positions.put(Integer.toString(i), i));
    IntStream.range(0, labels.size()).forEach(i -> positions.put("'" + labels.get(i), i));
    IntStream.range(0, labels.size()).forEach(i -> positions.put(labels.get(i), i));
    double[] values = new double[rows.size()];
    for (int row = 0; row < values.length; row++) {
      String text = rows.getText(column, row);
      Integer position = positions.get(text);
      // A state may hold a number that is no label, such as -1 for none.
      if (position == null && !isAction && text.matches("-?\\d{1,9}")) {
        position = Integer.valueOf(text);
      }
      if (position == null) {
        throw DiagnosticMessage.of(
                Code.INVALID_TABLE,
                ModelSource.quote(text),
                isAction
                    ? " is not one of this action's choices."
                    : " is not one of this state's labels.")
            .withRemedy("Write one of its labels, such as ", ModelSource.quote(labels.get(0)), ".")
            .at(rows.location(row))
            .toException();
      }
      values[row] = position;
    }
    return values;
  }

  /// Whether a file's name is that of a table, and not of a saved result.
  public static boolean isTable(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(csv|tsv|xlsx?|ods)");
  }

  /// Returns a model that has one policy, which looks each state up in the table.
  public static CheckedModel applyTo(CheckedModel model, Path file) {
    return new ActionTable(file, model).applyTo(model);
  }

  private CheckedModel applyTo(CheckedModel model) {
    Map<String, double[]> keys = new LinkedHashMap<>(columns);
    Map<Integer, ImmutableDoubleArray> actions = new LinkedHashMap<>();
    for (int v = 0; v < model.variables().size(); v++) {
      Variable variable = model.variables().get(v);
      if (variable.role() == Role.ACTION && columns.containsKey(variable.elementName(0))) {
        actions.put(v, removeElements(variable, keys));
      }
    }
    if (actions.isEmpty()) {
      throw createError("no column is an action of this model.");
    }
    RuleBuilder rule = RuleBuilder.of(model, actions.keySet().iterator().next());
    Span span = rule.span();
    var lookup = new RowLookup(file, columns.values().iterator().next().length, span);
    keys.forEach((name, column) -> lookup.addKeyColumn(name, parseKey(rule, name), column));
    Expression row = lookup.buildRowIndex();
    actions.forEach((v, values) -> {
      Shape shape = model.variables().get(v).shape();
      Expression element = Positions.ofCurrentElement(shape, span);
      Expression position = Positions.appendIndex(row, shape.size(), element, span);
      rule.actions().put(v, Positions.readEntry(values, position, span));
    });
    return model.withRule(rule.build(ImmutableDoubleArray.of(), List.of()));
  }

  /// Removes an action's columns, and returns their numbers row by row.
  private ImmutableDoubleArray removeElements(Variable action, Map<String, double[]> from) {
    List<double[]> elements = new ArrayList<>();
    for (int element = 0; element < action.shape().size(); element++) {
      double[] column = from.remove(action.elementName(element));
      if (column == null) {
        throw createError(
            "there is no column " + ModelSource.quote(action.elementName(element)) + ".");
      }
      elements.add(column);
    }
    int size = elements.size();
    return ImmutableDoubleArray.of(
        IntStream.range(0, elements.get(0).length * size)
            .mapToDouble(i -> elements.get(i % size)[i / size])
            .toArray());
  }

  /// Returns the expression whose value the column with the name `header` holds.
  private Expression parseKey(RuleBuilder rule, String header) {
    CheckedModel model = rule.model();
    Span span = rule.span();
    Matcher phase = PHASE.matcher(header);
    Expression t = new Expression.Period(span);
    if (header.equals("t")) {
      return t;
    }
    if (phase.matches()) {
      return rule.apply(BinaryOperation.MODULO, t, rule.constant(Integer.parseInt(phase.group(1))));
    }
    Matcher lag = LAG.matcher(header);
    String name = lag.matches() ? lag.group(1) : header;
    int v = model.indexOf(ElementNames.stripIndices(name));
    Variable variable = v < 0 ? null : model.variables().get(v);
    if (variable != null
        && (lag.matches() || variable.role() == Role.STATE || variable.role() == Role.OBSERVED)) {
      for (int element = 0; element < variable.shape().size(); element++) {
        if (variable.elementName(element).equals(name)) {
          Expression position = new Constant(element, span);
          int ago = lag.matches() ? Integer.parseInt(lag.group(2)) : 0;
          return lag.matches()
              ? new Expression.Lag(v, position, new Constant(ago, span), false, ago, span)
              : Positions.readVariable(v, variable.shape(), position, span);
        }
      }
    }
    throw DiagnosticMessage.of(
            Code.INVALID_POLICY,
            "the column ",
            ModelSource.quote(header),
            " is nothing that a rule of this model can read.")
        .withRemedy(
            "Give the table that exact wrote for this model. To use one as a policy, keep any running total or any amount on its way under `state`.")
        .at(SourceLocation.of(file))
        .toException();
  }

  private InvalidInputException createError(String cause) {
    return DiagnosticMessage.of(Code.INVALID_POLICY, cause)
        .withRemedy(
            "Give the table that exact's ", Message.setting("table"), " wrote for this model.")
        .at(SourceLocation.of(file))
        .toException();
  }
}
