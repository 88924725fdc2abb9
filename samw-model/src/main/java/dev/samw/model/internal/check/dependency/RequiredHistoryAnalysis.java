package dev.samw.model.internal.check.dependency;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.checked.Variable.Role;
import dev.samw.model.internal.interpret.ExpressionEvaluator;
import dev.samw.model.internal.interpret.FirstAction;
import dev.samw.model.internal.interval.ExpressionRanges;
import dev.samw.model.internal.interval.Interval;
import dev.samw.model.internal.source.ModelErrorException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/// Finds what must be known of the past, to take up a model in the middle of a run.
public final class RequiredHistoryAnalysis {
  private final CheckedModel model;
  private final List<Interval> parameterRanges;

  /// By variable and element, how many periods back it is read.
  private final Map<Integer, int[]> depths = new HashMap<>();

  /// @param simulated whether paths will be run from there, and not only the rules applied once
  /// @param parameterRanges the values that each parameter takes in the policies that are applied
  public RequiredHistoryAnalysis(
      CheckedModel model, boolean simulated, List<Interval> parameterRanges) {
    this.model = model;
    this.parameterRanges = parameterRanges;
    BitSet needed = FirstAction.findDependencies(model);
    for (int v = 0; v < model.variables().size(); v++) {
      Variable variable = model.variables().get(v);
      if (simulated || needed.get(v)) {
        (simulated ? variable.expressions() : variable.definition().expressions())
            .forEach(root -> recordLags(root, variable.shape()));
        recordDelay(variable.definition());
      }
    }
    if (simulated) {
      recordLags(model.objective(), Shape.SCALAR);
      model.responses().forEach(response -> recordLags(response.value(), response.shape()));
    }
  }

  /// Returns the range of each parameter over all the policies of `space`.
  public static List<Interval> listDomainRanges(PolicySpace space) {
    return space.parameters().stream()
        .map(parameter -> Interval.hull(parameter.lowest(), parameter.highest()))
        .toList();
  }

  /// Returns the range of each parameter over the periods of `policy`, a row of `space`.
  public static List<Interval> listPolicyRanges(PolicySpace space, ImmutableDoubleArray policy) {
    double[] row = policy.toArray();
    return IntStream.range(0, space.parameters().size())
        .mapToObj(p -> Interval.hull(Arrays.copyOfRange(row, space.offset(p), space.offset(p + 1))))
        .toList();
  }

  public boolean needsHistory(int variable) {
    return depths.containsKey(variable);
  }

  /// Returns how many earlier values of an element are needed, under any of the policies.
  public int getDepth(int variable, int element) {
    int[] ofElements = depths.get(variable);
    return ofElements == null ? 0 : ofElements[element];
  }

  /// Only the user knows how far back something is still on its way, so one period is asked for.
  private void recordDelay(Definition definition) {
    if (definition instanceof Definition.Delay delay) {
      boolean fixed = delay.periods().isFixed();
      delay.expressions().stream()
          .flatMap(root -> root.walk().stream())
          .filter(part ->
              part.variableRead() >= 0 && !model.variables().get(part.variableRead()).isHidden())
          .forEach(read -> raiseDepth(read.variableRead(), -1, fixed ? delay.maxDelay() : 1));
    }
  }

  private void recordLags(Expression root, Shape shape) {
    Interval[] indexRanges = new Interval[Expression.MAX_LEVELS];
    Arrays.fill(indexRanges, Interval.ANY);
    for (int level = 0; level < shape.dimensions().size(); level++) {
      indexRanges[level] = Interval.ofIndices(shape.dimensions().get(level).size());
    }
    recordLags(root, shape, indexRanges);
  }

  /// @param indexRanges by level, the range of each index that is in scope at `node`
  private void recordLags(Expression node, Shape shape, Interval[] indexRanges) {
    var ranges = new ExpressionRanges(leaf -> getRange(leaf, indexRanges));
    Interval[] innerRanges = node instanceof Expression.Reduce ? indexRanges.clone() : indexRanges;
    if (node instanceof Expression.Reduce loop) {
      innerRanges[loop.level()] = ranges.compute(loop.low()).join(ranges.compute(loop.high()));
    } else if (node instanceof Expression.Lag lag) {
      recordLag(lag, shape, ranges);
    }
    node.children().forEach(child -> recordLags(child, shape, innerRanges));
  }

  private void recordLag(Expression.Lag lag, Shape shape, ExpressionRanges ranges) {
    boolean byElement =
        lag.position().isFixed()
            && lag.periods().isFixed()
            && lag.freeLevels() < 1 << shape.dimensions().size();
    if (!byElement) {
      raiseDepth(
          lag.variable(), -1, Math.min(lag.maxLag(), ranges.compute(lag.periods()).maxCount()));
      return;
    }
    ExpressionEvaluator evaluator = ExpressionEvaluator.of(0);
    for (int element = 0; element < shape.size(); element++) {
      evaluator.bindIndices(shape, element);
      try {
        raiseDepth(
            lag.variable(),
            (int) evaluator.evaluate(lag.position()),
            (int) evaluator.evaluate(lag.periods()));
      } catch (ModelErrorException ruledOut) {
        // Either an `if` rules this element out, or a run reports it.
      }
    }
  }

  private Interval getRange(Expression leaf, Interval[] indexRanges) {
    return switch (leaf) {
      case Expression.Index index -> indexRanges[index.level()];
      case Expression.Parameter parameter -> parameterRanges.get(parameter.index());
      case Expression.ParameterElement array ->
          parameterRanges.subList(array.first(), array.first() + array.size()).stream()
              .reduce(Interval::join)
              .orElseThrow();
      default -> Interval.ANY;
    };
  }

  /// Takes an element, or -1 for all.
  private void raiseDepth(int variable, int element, int depth) {
    if (depth > 0) {
      int[] ofElements =
          depths.computeIfAbsent(
              variable, _ -> new int[model.variables().get(variable).shape().size()]);
      for (int i = Math.max(0, element); i < (element < 0 ? ofElements.length : element + 1); i++) {
        ofElements[i] = Math.max(ofElements[i], depth);
      }
    }
  }

  /// Rejects a model in which an observed draw is informative about an unobserved one, since paths
  /// from a specified value would need the conditional distribution.
  public static void requireNoHiddenCause(CheckedModel model) {
    List<Variable> variables = model.variables();
    int lastObserved =
        IntStream.range(0, variables.size())
            .filter(v -> variables.get(v).role() == Role.OBSERVED)
            .max()
            .orElse(-1);
    Set<Integer> readByOthers = new HashSet<>();
    variables.stream()
        .filter(variable -> variable.role() != Role.OBSERVED)
        .flatMap(variable -> variable.expressions().stream())
        .flatMap(root -> root.walk().stream())
        .forEach(part -> readByOthers.add(part.variableRead()));
    for (int v = 0; v < lastObserved; v++) {
      Variable cause = variables.get(v);
      if (cause.role() == Role.RANDOM && (!cause.isHidden() || readByOthers.contains(v))) {
        DiagnosticMessage diagnostic =
            DiagnosticMessage.of(
                    Code.NOT_APPLICABLE,
                    "an observed draw is informative about an unobserved draw, and act cannot simulate conditionally on its value.")
                .withRemedy(
                    "Find the policy with solve, and apply it with ",
                    Message.setting("policy"),
                    " and no ",
                    Message.setting("report"),
                    ".");
        throw model.origin().source().locate(cause.definition().span(), diagnostic).toException();
      }
    }
  }
}
