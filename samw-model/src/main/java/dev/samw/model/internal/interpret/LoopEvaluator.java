package dev.samw.model.internal.interpret;

import dev.samw.internal.number.Decimals;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Reduction;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelLimits;
import java.util.IdentityHashMap;

/// Runs the loops of expressions. It remembers each loop's last value, so that one inside an
/// array's entry, which does not read that entry's index, runs once and not once for each element.
final class LoopEvaluator {
  /// A loop's last value, and the indices that it was found at.
  private static final class CachedValue {
    final int levels;
    final double[] indices = new double[Expression.MAX_LEVELS];
    long era = -1;
    double value;

    CachedValue(int levels) {
      this.levels = levels;
    }

    boolean isAt(double[] others) {
      for (int rest = levels; rest != 0; rest &= rest - 1) {
        int level = Integer.numberOfTrailingZeros(rest);
        if (indices[level] != others[level]) {
          return false;
        }
      }
      return true;
    }
  }

  /// Combines terms as they come.
  private static final class Accumulator {
    final Reduction operation;
    int count;
    double value;
    double bestIndex;

    Accumulator(Reduction operation) {
      this.operation = operation;
      value = operation == Reduction.PRODUCT ? 1 : 0;
    }

    void add(double index, double term) {
      boolean first = count++ == 0;
      value =
          switch (operation) {
            case SUM, MEAN -> value + term;
            case PRODUCT -> value * term;
            case MIN -> first ? term : BinaryOperation.MIN.apply(value, term);
            case MAX -> first ? term : BinaryOperation.MAX.apply(value, term);
            case ARGMIN -> first || term < value ? updateBest(index, term) : value;
            case ARGMAX -> first || term > value ? updateBest(index, term) : value;
          };
    }

    private double updateBest(double index, double term) {
      bestIndex = index;
      return term;
    }

    double result() {
      return switch (operation) {
        case SUM, PRODUCT, MIN, MAX -> value;
        case MEAN -> value / count;
        case ARGMIN, ARGMAX -> bestIndex;
      };
    }
  }

  private final ExpressionEvaluator evaluator;
  private final double[] indices;
  private final IdentityHashMap<Expression.Reduce, CachedValue> cache = new IdentityHashMap<>(1);
  private Runnable check = () -> {};
  private long version;
  private long terms;

  LoopEvaluator(ExpressionEvaluator evaluator) {
    this.evaluator = evaluator;
    indices = evaluator.indices();
  }

  void setCancellationCheck(Runnable check) {
    this.check = check;
  }

  void invalidateCache() {
    version++;
  }

  double evaluate(Expression.Reduce loop) {
    CachedValue last = cache.computeIfAbsent(loop, absent -> new CachedValue(loop.freeLevels()));
    if (last.era != version || !last.isAt(indices)) {
      last.value = reduce(loop);
      last.era = version;
      System.arraycopy(indices, 0, last.indices, 0, indices.length);
    }
    return last.value;
  }

  private double reduce(Expression.Reduce loop) {
    var terms = new Accumulator(loop.operation());
    forEachIndex(loop, () -> terms.add(indices[loop.level()], evaluator.evaluate(loop.term())));
    if (terms.count == 0 && !loop.operation().allowsEmpty()) {
      throw ModelErrorException.undefined(
          loop.span(),
          "this has no terms, and so no value.",
          "Rule that case out with `if(condition, a, b)`.");
    }
    return terms.result();
  }

  /// Runs a step with the loop's index at each value that passes its filter.
  void forEachIndex(Expression.Reduce loop, Runnable step) {
    double low = evaluator.evaluate(loop.low());
    double high = evaluator.evaluate(loop.high());
    if (low != Math.rint(low) || high != Math.rint(high)) {
      throw ModelErrorException.undefined(
          loop.span(),
          "this runs from "
              + Decimals.format(low)
              + " to "
              + Decimals.format(high)
              + ", which are not both integers.",
          "Use `floor` or `round`.");
    }
    if (!(high - low < ModelLimits.MAX_LOOP_TERMS)) {
      throw ModelErrorException.tooLarge(
          loop.span(),
          "this has more terms than the limit of "
              + Decimals.formatCount(ModelLimits.MAX_LOOP_TERMS)
              + ".",
          "Take a shorter range.");
    }
    Expression filter = loop.filter();
    // While a model is checked, a loop may still share its level with one around it.
    double outer = indices[loop.level()];
    for (int i = 0; i <= high - low; i++) {
      if (++terms % ExpressionEvaluator.TERMS_PER_CHECK == 0) {
        check.run();
      }
      indices[loop.level()] = low + i;
      if (filter == null || evaluator.evaluate(filter) != 0) {
        step.run();
      }
    }
    indices[loop.level()] = outer;
  }
}
