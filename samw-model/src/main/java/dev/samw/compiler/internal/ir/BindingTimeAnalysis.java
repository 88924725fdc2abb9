package dev.samw.compiler.internal.ir;

import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/// Finds the variables that no policy affects, in any period, such as a market price.
final class BindingTimeAnalysis {
  private final List<List<Integer>> readers = new ArrayList<>();
  private final Deque<Integer> worklist = new ArrayDeque<>();

  private BindingTimeAnalysis() {}

  /// Returns [BindingTime#PATH] or [BindingTime#ALL] for each variable.
  static List<BindingTime> of(CheckedModel model) {
    return new BindingTimeAnalysis().analyze(model.variables());
  }

  private List<BindingTime> analyze(List<Variable> variables) {
    variables.forEach(variable -> readers.add(new ArrayList<>()));
    for (int i = 0; i < variables.size(); i++) {
      for (Expression expression : variables.get(i).expressions()) {
        visit(expression, i);
      }
      if (variables.get(i).role() == Variable.Role.TRANSIT) {
        worklist.add(i);
      }
    }
    List<BindingTime> bindingTimes =
        new ArrayList<>(Collections.nCopies(variables.size(), BindingTime.PATH));
    while (!worklist.isEmpty()) {
      int variable = worklist.pop();
      if (bindingTimes.set(variable, BindingTime.ALL) == BindingTime.PATH) {
        worklist.addAll(readers.get(variable));
      }
    }
    return bindingTimes;
  }

  private void visit(Expression expression, int reader) {
    boolean ringed = expression instanceof Expression.Lag lag && !LagLowering.isShort(lag);
    if (ringed || expression.readsPolicy()) {
      worklist.add(reader);
    } else if (expression.variableRead() >= 0) {
      readers.get(expression.variableRead()).add(reader);
    }
    expression.children().forEach(child -> visit(child, reader));
  }
}
