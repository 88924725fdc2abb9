package dev.samw.model.internal.checked;

import dev.samw.model.internal.checked.Expression.Items;
import dev.samw.model.internal.source.Span;
import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;

/// All that is feasible for one action, given the period, the past and what is known before that
/// action. An array has choices for each element, which may read its earlier elements.
///
/// @param variable the action's index in [CheckedModel#variables]
public record Choices(int variable, Options options) implements Serializable {
  /// A range or a list.
  public sealed interface Options extends Serializable {
    /// Returns the expressions that it is made of.
    List<Expression> expressions();

    /// Returns a copy in which each of those was replaced.
    Options map(UnaryOperator<Expression> change);
  }

  /// `low..high step n`, or `low..high real`, whose step means nothing.
  public record Range(Expression low, Expression high, Expression step, boolean real, Span span)
      implements Options {
    @Override
    public List<Expression> expressions() {
      return List.of(low, high, step);
    }

    @Override
    public Options map(UnaryOperator<Expression> change) {
      return new Range(change.apply(low), change.apply(high), change.apply(step), real, span);
    }
  }

  /// A list, which may hold a value more than once.
  ///
  /// @param labels the name of each value from 0, where the values stand for labels
  public record Listed(Items items, List<String> labels) implements Options {
    @Override
    public List<Expression> expressions() {
      return items.expressions();
    }

    @Override
    public Options map(UnaryOperator<Expression> change) {
      return new Listed(items.map(change), labels);
    }
  }
}
