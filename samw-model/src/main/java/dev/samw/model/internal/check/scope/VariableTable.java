package dev.samw.model.internal.check.scope;

import dev.samw.internal.number.Shape;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.checked.Variable.Role;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.SyntaxNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// A model's variables while it is checked: those of the file, and then the hidden ones in the
/// order of need. [dev.samw.model.internal.check.dependency.EvaluationOrder] gives them their final
/// numbers.
public final class VariableTable {
  /// A step under `let` as it was written, to be inlined where it is not visible.
  public record Step(Shape shape, SyntaxNode body) {}

  private final SizeBudget budget;
  private final List<@Nullable Variable> variables = new ArrayList<>();
  private final Map<Integer, Step> steps = new HashMap<>();

  /// For what is in transit, the amount that arrives in the very period in which it is sent.
  private final Map<Integer, Expression> immediate = new HashMap<>();

  public VariableTable(SizeBudget budget) {
    this.budget = budget;
  }

  /// Returns the number of a variable that is still to be defined.
  public int reserve(Shape shape, Span span) {
    budget.addElements(shape, span);
    variables.add(null);
    return variables.size() - 1;
  }

  public void set(int index, Variable variable) {
    variables.set(index, variable);
  }

  /// Sets the next value of the variable at `index`, unless that is -1 or has an error.
  public void setNext(int index, Expression next) {
    if (index >= 0 && find(index) != null) {
      set(index, get(index).withNext(next));
    }
  }

  /// Adds a variable that the user did not write, and returns its number.
  public int addHidden(String name, Role role, Shape shape, Definition definition) {
    int index = reserve(shape, definition.span());
    set(index, new Variable(Variable.HIDDEN + name, role, shape, definition));
    return index;
  }

  /// Returns a variable, or null if its definition has an error or is still to come.
  public @Nullable Variable find(int index) {
    return variables.get(index);
  }

  public Variable get(int index) {
    return Objects.requireNonNull(variables.get(index));
  }

  public int size() {
    return variables.size();
  }

  /// Returns all variables. None may have an error.
  public List<Variable> list() {
    return IntStream.range(0, size()).mapToObj(this::get).toList();
  }

  public void putStep(int index, Step step) {
    steps.put(index, step);
  }

  public @Nullable Step findStep(int index) {
    return steps.get(index);
  }

  public void putImmediate(int transit, Expression amount) {
    immediate.put(transit, amount);
  }

  public @Nullable Expression findImmediate(int transit) {
    return immediate.get(transit);
  }
}
