package dev.samw.internal.result;

import dev.samw.internal.number.ImmutableDoubleArray;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// What a search found, before its winner is measured.
///
/// @param policy the winner's row, or null if there is none
/// @param rivals up to ten rows that could not be told apart from it, the strongest first
/// @param history the complete rounds, in order
/// @param feasibility null where the search has shown nothing about any
public record SearchResult(
    @Nullable ImmutableDoubleArray policy,
    @Nullable OptimalityGap gap,
    List<ImmutableDoubleArray> rivals,
    @Nullable MethodDetails details,
    List<RoundSummary> history,
    @Nullable SearchFeasibility feasibility) {

  public SearchResult(
      @Nullable ImmutableDoubleArray policy,
      @Nullable OptimalityGap gap,
      List<ImmutableDoubleArray> rivals,
      @Nullable MethodDetails details,
      List<RoundSummary> history) {
    this(policy, gap, rivals, details, history, null);
  }

  public SearchResult withoutGap() {
    return new SearchResult(policy, null, List.of(), details, history, feasibility);
  }

  /// Returns this with no claim about the optimality gap or the constraints.
  public SearchResult withoutClaims() {
    return new SearchResult(policy, null, List.of(), details, history);
  }

  /// What a run has found that stopped before its first step.
  public static final SearchResult NONE = of(null, null);

  /// Returns a result with no gap, rivals or history.
  public static SearchResult of(
      @Nullable ImmutableDoubleArray policy, @Nullable MethodDetails details) {
    return new SearchResult(policy, null, List.of(), details, List.of());
  }
}
