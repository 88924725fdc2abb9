package dev.samw.model.internal.checked;

import dev.samw.internal.number.Shape;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Expression.Items;
import dev.samw.model.internal.checked.Variable.Role;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/// The labels by which a person knows the values of variables that stand for members of a set.
///
/// Those are the actions whose choices are a set, the variables whose starting value or outcomes
/// are written as labels, and the state variables that are copied from any of these.
public final class VariableLabels {
  private final CheckedModel model;
  private final Map<String, List<String>> byVariable = new HashMap<>();

  public VariableLabels(CheckedModel model) {
    this.model = model;
    for (Choices choices : model.choices()) {
      if (choices.options() instanceof Choices.Listed listed && !listed.labels().isEmpty()) {
        byVariable.put(model.variables().get(choices.variable()).name(), listed.labels());
      }
    }
    List<List<String>> sets = listSets();
    for (Variable variable : model.variables()) {
      sets.stream()
          .filter(set -> variable.role() != Role.ACTION && isWrittenIn(set, variable.definition()))
          .findFirst()
          .ifPresent(set -> byVariable.put(variable.name(), set));
    }
    for (Variable variable : model.variables()) {
      if (variable.role() == Role.STATE && variable.next() != null) {
        findCopiedLabels(variable.next())
            .ifPresent(set -> byVariable.putIfAbsent(variable.name(), set));
      }
    }
  }

  /// Returns the labels of a variable, in the order of their values.
  ///
  /// @param name that of the variable or of an element, which may stand inside `lag(name, n)`
  public List<String> getLabels(String name) {
    String variable = ElementNames.stripIndices(name.replaceFirst("^lag\\((.+),.*", "$1"));
    return byVariable.getOrDefault(variable, List.of());
  }

  /// Returns the label of a value of the variable `name`, if it has one.
  public Optional<String> of(String name, double value) {
    return findLabel(getLabels(name), value);
  }

  /// Returns the entry of `labels` at the index `value`, if there is one.
  public static Optional<String> findLabel(List<String> labels, double value) {
    return value >= 0 && value < labels.size() && value == Math.rint(value)
        ? Optional.of(labels.get((int) value))
        : Optional.empty();
  }

  /// Returns the labels of each set that is the choices of an action or the index of an array.
  private List<List<String>> listSets() {
    Stream<Shape> shapes =
        Stream.concat(
            model.variables().stream().map(Variable::shape),
            model.origin().constants().stream().map(NamedConstant::shape));
    return Stream.concat(
            model.choices().stream()
                .map(c -> getLabels(model.variables().get(c.variable()).name())),
            shapes.flatMap(shape -> shape.dimensions().stream()).map(Dimension::labels))
        .filter(labels -> !labels.isEmpty())
        .distinct()
        .toList();
  }

  /// Whether `definition` is a constant or a `choice` whose values are all written as `labels`.
  private boolean isWrittenIn(List<String> labels, Definition definition) {
    String text = model.origin().source().getText(definition.span());
    return switch (definition) {
      case Definition.Formula(Constant(double value, _)) ->
          findLabel(labels, value).equals(Optional.of(text));
      case Definition.Choice(Items.Fixed(var values), _, _) -> {
        List<String> words = List.of(text.split("[\\s,()\\[\\]=]+", -1));
        yield values.stream()
            .allMatch(x -> findLabel(labels, x).filter(words::contains).isPresent());
      }
      default -> false;
    };
  }

  /// Returns the labels of the variable that `value`, or a branch of it, is a copy of.
  private Optional<List<String>> findCopiedLabels(Expression value) {
    if (value instanceof Expression.If choice) {
      return findCopiedLabels(choice.then()).or(() -> findCopiedLabels(choice.otherwise()));
    }
    return value.variableRead() < 0
        ? Optional.empty()
        : Optional.ofNullable(byVariable.get(model.variables().get(value.variableRead()).name()));
  }
}
