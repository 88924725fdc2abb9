package dev.samw.model.internal.checked;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// A name that has a value in each period. An array's expressions are evaluated for each element in
/// turn, with its indices at the levels from 0.
///
/// @param definition for state and tallies, the starting value; for the others, this period's
/// @param next for state and tallies, the next period's value, or null where it keeps its value
/// @param past the values before the first period: each element's latest, then each one's before
///   that, and so on. Earlier ones are 0
public record Variable(
    String name,
    Role role,
    Shape shape,
    Definition definition,
    @Nullable Expression next,
    ImmutableDoubleArray past)
    implements Serializable {
  /// Starts the name of a variable that the user did not write, as no name in a model can.
  public static final String HIDDEN = "~";

  /// Follows [#HIDDEN] in the name of the tally that counts periods. Whatever divides by it needs
  /// at least one.
  public static final String PERIODS = "periods";

  /// The role of a variable in a period.
  public enum Role {
    STATE,
    /// What a `delay` brings in this period. It is known from the period's start.
    TRANSIT,
    /// A draw that is seen before the action is taken.
    OBSERVED,
    ACTION,
    RANDOM,
    LET,
    /// An accumulator for an outcome. It is like state, but is updated only in counted periods.
    TALLY;

    /// Whether one period hands its value to the next.
    public boolean isCarried() {
      return this == STATE || this == TALLY;
    }
  }

  /// Makes one with no next value and no past.
  public Variable(String name, Role role, Shape shape, Definition definition) {
    this(name, role, shape, definition, null, ImmutableDoubleArray.of());
  }

  public boolean isHidden() {
    return name.startsWith(HIDDEN);
  }

  /// Returns the name of an element, which is also that of its stream of uniform numbers.
  public String elementName(int element) {
    return shape.elementName(name, element);
  }

  /// Returns the expressions of its definition, and then that of its next value.
  public List<Expression> expressions() {
    return Stream.concat(definition.expressions().stream(), Stream.ofNullable(next)).toList();
  }

  public Variable withDefinition(Definition other) {
    return new Variable(name, role, shape, other, next, past);
  }

  public Variable withNext(Expression other) {
    return new Variable(name, role, shape, definition, other, past);
  }

  /// Returns a copy in which each of its [#expressions] was replaced.
  public Variable map(UnaryOperator<Expression> change) {
    return new Variable(
        name, role, shape, definition.map(change), next == null ? null : change.apply(next), past);
  }
}
