package dev.samw.model.internal.interpret;

import static dev.samw.internal.number.Decimals.format;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Shape;
import dev.samw.internal.policy.DecimalRanges;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.BoundsCheck.Use;
import dev.samw.model.internal.checked.Expression.Items;
import dev.samw.model.internal.checked.Reduction;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.Span;
import org.jspecify.annotations.Nullable;

/// Walks an expression. This is what every expression means, and when it is a
/// [ModelErrorException].
public final class ExpressionEvaluator {
  /// Some milliseconds of work at most.
  public static final int TERMS_PER_CHECK = 1 << 12;

  private static final double[] NONE = {};
  private static final int[] NO_OFFSETS = {};
  private static final String GUARD = "Guard it with `if(condition, a, b)`.";

  private final double[] parameters;
  private final double[] values;
  private final int[] offsets;
  private final boolean strict;
  private int period;
  private LagHistory past = LagHistory.NONE;
  private double tolerance;
  private double[] indices = NONE;
  private @Nullable LoopEvaluator loops;

  /// Reads the arrays as they are at each call.
  ///
  /// @param offsets where in `values` each variable's elements start
  /// @param strict whether any overflow is an error, to find where an infinite value began
  ExpressionEvaluator(double[] parameters, double[] values, int[] offsets, boolean strict) {
    this.parameters = parameters;
    this.values = values;
    this.offsets = offsets;
    this.strict = strict;
  }

  /// Returns an evaluator for expressions of `t` and these policy parameters alone.
  public static ExpressionEvaluator of(int period, double... parameters) {
    var evaluator = new ExpressionEvaluator(parameters, NONE, NO_OFFSETS, false);
    evaluator.period = period;
    return evaluator;
  }

  /// Returns an evaluator whose variables lie in an array, each from its offset on.
  public static ExpressionEvaluator ofVariables(double[] values, int... offsets) {
    return new ExpressionEvaluator(NONE, values, offsets, false);
  }

  /// Takes a check to run after every [#TERMS_PER_CHECK] terms of loops, which may throw to end
  /// them.
  public ExpressionEvaluator withCancellationCheck(Runnable check) {
    loops().setCancellationCheck(check);
    return this;
  }

  void enterPeriod(int period, LagHistory past) {
    this.period = period;
    this.past = past;
    invalidateCache();
  }

  /// Drops the remembered values of loops. Call it when anything that they may read has changed.
  void invalidateCache() {
    if (loops != null) {
      loops.invalidateCache();
    }
  }

  /// Gives the levels from 0 the indices of an element.
  public void bindIndices(Shape shape, int element) {
    int rest = element;
    for (int level = shape.dimensions().size() - 1; level >= 0; level--) {
      int size = shape.dimensions().get(level).size();
      indices()[level] = rest % size;
      rest /= size;
    }
  }

  /// Returns the value of the index at each level, for a loop to set.
  double[] indices() {
    if (indices.length == 0) {
      indices = new double[Expression.MAX_LEVELS];
    }
    return indices;
  }

  private LoopEvaluator loops() {
    if (loops == null) {
      loops = new LoopEvaluator(this);
    }
    return loops;
  }

  /// Returns the values of a range.
  public static double[] expandRange(double low, double high, double step, Span span) {
    try {
      return DecimalRanges.values(low, high, step);
    } catch (InvalidInputException e) {
      throw new ModelErrorException(span, DiagnosticMessage.listFrom(e).get(0));
    }
  }

  public double evaluate(Expression expression) {
    // The cases are tested in order, so the most frequent come first.
    return switch (expression) {
      case Expression.Binary binary -> evaluateBinary(binary);
      case Expression.Variable variable -> values[offsets[variable.index()]];
      case Expression.Constant constant -> constant.value();
      case Expression.Index index -> indices[index.level()];
      case Expression.Element element -> readElement(element);
      case Expression.Parameter parameter -> parameters[parameter.index()];
      case Expression.If choice -> evaluateIf(choice);
      case Expression.Entry entry -> readEntry(entry);
      case Expression.ParameterElement element -> readParameter(element);
      case Expression.Unary unary -> evaluateUnary(unary);
      case Expression.Period _ -> period;
      case Expression.Reduce loop -> loops().evaluate(loop);
      case Expression.Lag lag -> readLag(lag);
      case Expression.BoundsCheck check -> checkBounds(check);
    };
  }

  /// From now on, counts two sides of a comparison as equal if they differ by no more than
  /// `fraction` of their largest term. Integers still compare exactly.
  ExpressionEvaluator withTolerance(double fraction) {
    tolerance = fraction;
    return this;
  }

  /// Runs a step with a loop's index at each value that passes its filter.
  void forEachIndex(Expression.Reduce loop, Runnable step) {
    loops().forEachIndex(loop, step);
  }

  private boolean isNearlyEqual(Expression.Binary comparison, double a, double b) {
    return (a != Math.rint(a) || b != Math.rint(b))
        && Math.abs(a - b)
            <= tolerance
                * Math.max(findLargestTerm(comparison.left()), findLargestTerm(comparison.right()));
  }

  /// Rounding errors grow with the terms of a sum, however small the sum itself is.
  private double findLargestTerm(Expression side) {
    if (side instanceof Expression.Binary sum
        && (sum.operation() == BinaryOperation.ADD
            || sum.operation() == BinaryOperation.SUBTRACT)) {
      return Math.max(findLargestTerm(sum.left()), findLargestTerm(sum.right()));
    }
    if (side instanceof Expression.Reduce loop && loop.operation() == Reduction.SUM) {
      double[] largest = {0};
      loops()
          .forEachIndex(
              loop, () -> largest[0] = Math.max(largest[0], findLargestTerm(loop.term())));
      return largest[0];
    }
    return Math.abs(evaluate(side));
  }

  private double evaluateIf(Expression.If choice) {
    return evaluate(evaluate(choice.condition()) != 0 ? choice.then() : choice.otherwise());
  }

  private double readParameter(Expression.ParameterElement element) {
    return parameters[element.first() + (int) evaluate(element.position())];
  }

  private double readElement(Expression.Element element) {
    return values[offsets[element.variable()] + (int) evaluate(element.position())];
  }

  private double readLag(Expression.Lag lag) {
    int slot = offsets[lag.variable()] + (int) evaluate(lag.position());
    int periods = evaluateLagPeriods(lag);
    return periods == 0 ? values[slot] : past.getValue(slot, periods);
  }

  private double checkBounds(Expression.BoundsCheck bounded) {
    double index = evaluate(bounded.index());
    double bound = evaluate(bounded.bound());
    boolean inside = index >= (bounded.use() == Use.STEP ? 1 : 0) && index < bound;
    if (inside && index == Math.rint(index)) {
      return (int) index;
    }
    Span span = bounded.span();
    if (inside && (bounded.use() == Use.INDEX || bounded.use() == Use.EARLIER_ELEMENT)) {
      return requireInteger(index, span);
    }
    String array = "`" + bounded.array() + "`";
    throw switch (bounded.use()) {
      case INDEX ->
          ModelErrorException.undefined(
              span,
              "the index "
                  + format(index)
                  + " is outside "
                  + array
                  + ", where it runs from 0 to "
                  + format(bound - 1)
                  + ".",
              "Enlarge its set if the index needs more elements, or else rule that index out with `if`.");
      case EARLIER_ELEMENT ->
          ModelErrorException.undefined(
              span,
              "this element of "
                  + array
                  + " is not computed yet: an entry can read only its own earlier elements.",
              "Read one that comes earlier in the set, or use `lag` for last period's.");
      case TABLE_ROW ->
          ModelErrorException.undefined(
              span,
              bounded.array() + " has no row for this state.",
              "Give a state that the model can reach, and the table that exact wrote for this model and these constants.");
      case STEP ->
          ModelErrorException.undefined(
              span,
              "a loop goes up in integer steps, and this one is " + format(index) + ".",
              "Make it an integer from 1 up, as in `max(1, round(x))`.");
    };
  }

  private static int requireInteger(double index, Span span) {
    if (index != Math.rint(index)) {
      throw ModelErrorException.undefined(
          span, "the index " + format(index) + " is not an integer.", "Use `floor` or `round`.");
    }
    return (int) index;
  }

  double[] evaluateEntries(Items items) {
    return items instanceof Items.Fixed fixed
        ? fixed.numbers().toArray()
        : items.expressions().stream().mapToDouble(this::evaluate).toArray();
  }

  /// Returns how far back a lag reaches.
  public int evaluateLagPeriods(Expression.Lag lag) {
    double periods = evaluate(lag.periods());
    if (!(periods >= 0 && periods == Math.rint(periods))) {
      throw ModelErrorException.undefined(
          lag.span(),
          "this looks " + format(periods) + " periods back.",
          "Give an integer, 0 or more.");
    }
    if (periods == 0 && !lag.known()) {
      throw ModelErrorException.undefined(
          lag.span(),
          "a lag of 0 reads this period's value, which is not known yet at this point.",
          "Look at least 1 period back.");
    }
    return (int) periods;
  }

  private double evaluateUnary(Expression.Unary unary) {
    double x = evaluate(unary.operand());
    double result = unary.operation().apply(x);
    if (Double.isFinite(result) || !unary.operation().mustBeFinite()) {
      return result;
    }
    throw switch (unary.operation()) {
      case LOG ->
          ModelErrorException.undefined(
              unary.span(),
              "`log` needs a finite number above 0, and got " + format(x) + ".",
              GUARD);
      case SQRT ->
          ModelErrorException.undefined(
              unary.span(),
              "`sqrt` needs a finite number, 0 or more, and got " + format(x) + ".",
              GUARD);
      case LGAMMA ->
          ModelErrorException.undefined(
              unary.span(), "`lgamma` has no finite value at " + format(x) + ".", GUARD);
      default ->
          ModelErrorException.undefined(
              unary.span(),
              "exp(" + format(x) + ") is too large for a number.",
              "Keep its argument below 709.");
    };
  }

  private double evaluateBinary(Expression.Binary binary) {
    BinaryOperation operation = binary.operation();
    double a = evaluate(binary.left());
    if (operation == BinaryOperation.AND && a == 0) {
      return 0;
    }
    if (operation == BinaryOperation.OR && a != 0) {
      return 1;
    }
    double b = evaluate(binary.right());
    if (tolerance > 0 && operation.isComparison() && isNearlyEqual(binary, a, b)) {
      return operation.apply(0, 0);
    }
    double result = operation.apply(a, b);
    if (Double.isFinite(result) || !(strict || operation.mustBeFinite())) {
      return result;
    }
    throw nonFiniteError(binary.span(), operation, a, b);
  }

  private static ModelErrorException nonFiniteError(
      Span span, BinaryOperation operation, double a, double b) {
    if (operation == BinaryOperation.ERLANG_C) {
      return ModelErrorException.undefined(
          span,
          "`erlang_c` has no value for " + format(a) + " servers and a load of " + format(b) + ".",
          "Give both as 0 or more.");
    }
    if (b == 0 && operation != BinaryOperation.POWER) {
      return ModelErrorException.undefined(span, "this divides " + format(a) + " by zero.", GUARD);
    }
    if (operation == BinaryOperation.POWER && (a == 0 || (a < 0 && b != Math.rint(b)))) {
      return ModelErrorException.undefined(
          span, format(a) + " to the power " + format(b) + " has no value.", GUARD);
    }
    return ModelErrorException.undefined(
        span,
        "this overflows, from " + format(a) + " and " + format(b) + ".",
        "Use larger units, or cap what keeps growing with `min`.");
  }

  private double readEntry(Expression.Entry entry) {
    if (entry.list() instanceof Items.Fixed fixed) {
      return fixed.numbers().get(evaluateIndex(entry));
    }
    return evaluateEntries(entry.list())[evaluateIndex(entry)];
  }

  private int evaluateIndex(Expression.Entry entry) {
    double index = evaluate(entry.index());
    int size = entry.list().size();
    if (!(index >= 0 && index < size)) {
      throw ModelErrorException.undefined(
          entry.span(),
          ("the index " + format(index) + " is outside this list, whose positions run from 0 to ")
              + (size - 1)
              + ".",
          "Lengthen the list, wrap the index with `%` if the list repeats, or rule that index out with `if`.");
    }
    return requireInteger(index, entry.span());
  }
}
