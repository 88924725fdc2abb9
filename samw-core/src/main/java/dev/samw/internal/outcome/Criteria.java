package dev.samw.internal.outcome;

import dev.samw.internal.number.ImmutableDoubleArray;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// A problem's objective, its constraints, and the other outcomes to report.
///
/// @param objective what is to be made small or large
/// @param truncationResponse the response that is 1 where a path reached the horizon before its
///   stopping condition
public record Criteria(
    Estimand objective,
    List<Constraint> constraints,
    List<NamedOutcome> outcomes,
    @Nullable Integer truncationResponse)
    implements Serializable {
  /// The expected value alone.
  public static final Criteria NONE = new Criteria(Estimand.Mean.VALUE, List.of(), List.of(), null);

  /// Whether a search needs nothing but the paths' values.
  public boolean isUnconstrainedMean() {
    return constraints.isEmpty() && hasMeanObjective();
  }

  /// Whether the objective is the mean of the paths' values.
  public boolean hasMeanObjective() {
    return objective instanceof Estimand.Mean mean && mean.response() == 0;
  }

  /// Returns the objective, and then what each constraint constraints.
  public List<Estimand> searchedEstimands() {
    return Stream.concat(Stream.of(objective), constraints.stream().map(Constraint::estimand))
        .toList();
  }

  /// Returns each constraint's margin, as the user gave it or by default.
  public ImmutableDoubleArray statedMargins() {
    return ImmutableDoubleArray.of(
        constraints.stream().mapToDouble(Constraint::statedMargin).toArray());
  }

  /// Returns how many responses a search must ask for, beside the value.
  public int searchedResponses() {
    return searchedEstimands().stream().flatMapToInt(Estimand::responses).max().orElse(0);
  }
}
