package dev.samw.model.internal.checked;

import dev.samw.internal.number.Shape.Dimension;
import dev.samw.internal.outcome.Criteria;
import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// What a model asks about complete paths.
///
/// @param responses whose numbers, taken in order, are a simulator's responses from 1 on
/// @param objective as it was written, where it is an outcome and not a period's cost or reward
public record Outcomes(List<Response> responses, Criteria criteria, @Nullable String objective)
    implements Serializable {
  public static final Outcomes NONE = new Outcomes(List.of(), Criteria.NONE, null);

  /// Returns a copy in which the expression of each response was replaced.
  public Outcomes map(UnaryOperator<Expression> change) {
    return new Outcomes(
        responses.stream()
            .map(f -> new Response(f.shape(), change.apply(f.value()), f.eachPeriod()))
            .toList(),
        criteria,
        objective);
  }

  /// Returns the index of time of an outcome that has a value in each of some periods.
  public static Dimension periodDimension(int first, int horizon) {
    return new Dimension(
        "t",
        horizon - first,
        first == 0
            ? List.of()
            : IntStream.range(first, horizon).mapToObj(Integer::toString).toList());
  }
}
