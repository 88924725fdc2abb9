package dev.samw.model.internal.interpret;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.checked.Variable.Role;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/// Applies a policy's rules once, in the first period of a model whose state and observed draws are
/// specified.
public final class FirstAction {
  private FirstAction() {}

  /// Returns the variables whose value in a period the rules need, the actions among them.
  public static BitSet findDependencies(CheckedModel model) {
    BitSet needed = new BitSet();
    for (int v = model.variables().size() - 1; v >= 0; v--) {
      Variable variable = model.variables().get(v);
      if (variable.role() == Role.ACTION || (needed.get(v) && variable.role() == Role.LET)) {
        needed.set(v);
        Expression.walkAll(variable.definition().expressions())
            .filter(part ->
                part.variableRead() >= 0
                    && !(part instanceof Expression.Lag lag
                        && (!lag.known()
                            || (lag.periods() instanceof Constant back && back.value() > 0))))
            .forEach(read -> needed.set(read.variableRead()));
      }
    }
    return needed;
  }

  /// Returns the name of each element of each action.
  public static List<String> listNames(CheckedModel model) {
    return findActions(model)
        .mapToObj(model.variables()::get)
        .flatMap(action -> IntStream.range(0, action.shape().size()).mapToObj(action::elementName))
        .toList();
  }

  /// Returns a value for each of the [#listNames].
  public static ImmutableDoubleArray of(CheckedModel rest, ImmutableDoubleArray policy) {
    rest.requireRules();
    var frame = new PeriodFrame(rest);
    var memory = new PathHistory(rest, frame);
    memory.clear();
    frame.enterPeriod(rest.policies().firstPeriod(), policy.toArray(), memory);
    memory.deliverArrivals();
    BitSet needed = findDependencies(rest);
    for (int v = 0; v < rest.variables().size(); v++) {
      Role role = rest.variables().get(v).role();
      if (role == Role.STATE || (needed.get(v) && role != Role.TRANSIT)) {
        frame.compute(v);
      }
    }
    if (frame.isTerminal()) {
      DiagnosticMessage over =
          DiagnosticMessage.of(
                  Code.NOT_APPLICABLE,
                  "this holds in the given state, so the run is over and there is nothing to do.")
              .withRemedy("Check the state.");
      throw rest.origin()
          .source()
          .locate(Objects.requireNonNull(rest.until()).span(), over)
          .toException();
    }
    return ImmutableDoubleArray.of(
        findActions(rest)
            .flatMap(v -> IntStream.range(frame.offset(v), frame.offset(v + 1)))
            .mapToDouble(slot -> frame.get(slot) + 0.0)
            .toArray());
  }

  private static IntStream findActions(CheckedModel model) {
    return IntStream.range(0, model.variables().size())
        .filter(v -> model.variables().get(v).role() == Role.ACTION);
  }
}
