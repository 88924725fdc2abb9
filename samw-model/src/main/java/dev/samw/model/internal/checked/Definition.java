package dev.samw.model.internal.checked;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.model.internal.checked.Expression.Items;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.variate.Distribution;
import dev.samw.model.internal.variate.InterpolatedQuantile;
import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// How a variable gets its value. A draw turns one uniform number, from the stream with the
/// variable's name at the position of the period, into a value that must be finite.
public sealed interface Definition extends Serializable {
  Span span();

  /// Returns the expressions that it evaluates, in order.
  List<Expression> expressions();

  /// Returns a copy in which each of its [#expressions] was replaced.
  Definition map(UnaryOperator<Expression> change);

  /// Whether the value is a random variate.
  default boolean isRandom() {
    return !(this instanceof Formula || this instanceof Delay || this instanceof Undecided);
  }

  /// A deterministic function of other values.
  record Formula(Expression expression) implements Definition {
    @Override
    public Span span() {
      return expression.span();
    }

    @Override
    public List<Expression> expressions() {
      return List.of(expression);
    }

    @Override
    public Definition map(UnaryOperator<Expression> change) {
      return new Formula(change.apply(expression));
    }
  }

  /// A draw from a distribution that takes numbers.
  record Draw(Distribution family, List<Expression> arguments, Span span) implements Definition {
    /// Whether it is drawn from [InterpolatedQuantile], as it is where its shape never changes.
    public boolean hasFixedShape() {
      int shaping = family.shapeArgumentCount();
      return shaping > 0 && arguments.subList(0, shaping).stream().allMatch(Expression::isFixed);
    }

    @Override
    public List<Expression> expressions() {
      return arguments;
    }

    @Override
    public Definition map(UnaryOperator<Expression> change) {
      return new Draw(family, arguments.stream().map(change).toList(), span);
    }
  }

  /// `choice`. With fixed lists it inverts the distribution of the sorted values. Where a list is
  /// computed, it takes the first entry whose running sum of weights passes `u` times their total,
  /// and a missing weight is 1.
  record Choice(Items values, @Nullable Items weights, Span span) implements Definition {
    @Override
    public List<Expression> expressions() {
      return weights == null
          ? values.expressions()
          : Stream.concat(values.expressions().stream(), weights.expressions().stream()).toList();
    }

    @Override
    public Definition map(UnaryOperator<Expression> change) {
      return new Choice(values.map(change), weights == null ? null : weights.map(change), span);
    }

    /// Whether either list is computed.
    public boolean isComputed() {
      return values instanceof Items.Computed || weights instanceof Items.Computed;
    }
  }

  /// `seasonal`: a choice among the entries at `t` modulo the cycle.
  ///
  /// @param values has NaN as padding where positions in the cycle differ in their number of
  ///   entries
  record Seasonal(ImmutableDoubleArray values, int cycle, Span span) implements Definition {
    @Override
    public List<Expression> expressions() {
      return List.of();
    }

    @Override
    public Definition map(UnaryOperator<Expression> change) {
      return this;
    }

    /// Returns the entries among which a period chooses. There is at least one.
    public double[] getEntries(int period) {
      return IntStream.iterate(period % cycle, i -> i < values.size(), i -> i + cycle)
          .mapToDouble(values::get)
          .filter(Double::isFinite)
          .toArray();
    }
  }

  /// A draw that a normal copula correlates with others. It consumes no uniform number itself.
  ///
  /// A normal draw is `mean + sd * score`, and a lognormal one is `exp` of that. Any other is drawn
  /// at the uniform number `normal_cdf(score)`, clamped to `[2^-53, 1 - 2^-53]`.
  ///
  /// @param marginal a [Draw], a [Choice] or a [Seasonal]
  /// @param score a standard normal, made of hidden draws
  record Correlated(Definition marginal, Expression score) implements Definition {
    @Override
    public Span span() {
      return marginal.span();
    }

    @Override
    public List<Expression> expressions() {
      return Stream.concat(marginal.expressions().stream(), Stream.of(score)).toList();
    }

    @Override
    public Definition map(UnaryOperator<Expression> change) {
      return new Correlated(marginal.map(change), change.apply(score));
    }
  }

  /// What earlier periods sent to arrive in this one, added up from 0 in the order of sending.
  ///
  /// Both expressions are evaluated at the end of each period, as `next` is. The amount then
  /// arrives `periods` periods later. With 0 periods nothing is sent, since the reader has added it
  /// itself.
  ///
  /// @param periods must be an integer of at least 0, or at least 1 unless `known`
  /// @param maxDelay the maximum of `periods`, or [Expression#UNBOUNDED]
  /// @param due what is on its way at the start: each element for the first period, then each for
  ///   the second, and so on
  record Delay(
      Expression amount,
      Expression periods,
      boolean known,
      int maxDelay,
      ImmutableDoubleArray due,
      Span span)
      implements Definition {
    @Override
    public List<Expression> expressions() {
      return List.of(periods, amount);
    }

    @Override
    public Definition map(UnaryOperator<Expression> change) {
      return new Delay(change.apply(amount), change.apply(periods), known, maxDelay, due, span);
    }
  }

  /// An action that has `choices` and no rule.
  record Undecided(Span span) implements Definition {
    @Override
    public List<Expression> expressions() {
      return List.of();
    }

    @Override
    public Definition map(UnaryOperator<Expression> change) {
      return this;
    }
  }
}
