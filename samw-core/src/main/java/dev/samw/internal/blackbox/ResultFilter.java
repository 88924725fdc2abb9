package dev.samw.internal.blackbox;

import dev.samw.Estimate;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.result.ConstraintResult;
import dev.samw.internal.result.ConstraintResult.Status;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.MethodDetails;
import dev.samw.internal.result.OutcomeResult;
import dev.samw.internal.result.RankedPolicy;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.SearchResult;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// Removes from a result what its simulations do not support.
final class ResultFilter {
  private ResultFilter() {}

  static Result addWarning(Result result, Message warning) {
    List<Message> warnings = Stream.concat(result.warnings().stream(), Stream.of(warning)).toList();
    return result.withRun(result.stopped(), warnings, result.work());
  }

  static Result removeGap(Result result) {
    SearchResult found = result.searchResult();
    return result.withSearchResult(
        result.space(),
        new SearchResult(found.policy(), null, List.of(), found.details(), found.history()));
  }

  /// Removes the gap and both ends of each interval.
  ///
  /// @param satisfiedStatus replaces the status of each constraint that was satisfied
  static Result removeClaims(Result result, Status satisfiedStatus) {
    Measurement measured = result.measurement();
    return removeGap(result)
        .withMeasurements(
            measured == null ? null : removeClaims(measured, satisfiedStatus),
            removeClaims(result.constraints(), satisfiedStatus),
            result.top().stream()
                .map(ranked ->
                    new RankedPolicy(
                        ranked.policy(), removeClaims(ranked.measurement(), satisfiedStatus)))
                .toList());
  }

  private static Measurement removeClaims(Measurement measured, Status satisfiedStatus) {
    return new Measurement(
        measured.paths(),
        openInterval(measured.value()),
        measured.track(),
        openOptionalInterval(measured.difference()),
        measured.kurtosis(),
        measured.outcomes().stream().map(ResultFilter::openIntervals).toList(),
        removeClaims(measured.constraints(), satisfiedStatus),
        measured.truncatedFraction(),
        null);
  }

  private static List<ConstraintResult> removeClaims(
      List<ConstraintResult> constraints, Status satisfiedStatus) {
    return constraints.stream()
        .map(tested ->
            new ConstraintResult(
                tested.constraint(),
                tested.margin(),
                tested.isSatisfied() ? satisfiedStatus : tested.status(),
                openOptionalInterval(tested.value())))
        .toList();
  }

  private static OutcomeResult openIntervals(OutcomeResult outcome) {
    return new OutcomeResult(
        outcome.name(),
        outcome.shape(),
        outcome.elements().stream().map(each -> each.map(ResultFilter::openInterval)).toList());
  }

  private static @Nullable Estimate openOptionalInterval(@Nullable Estimate estimate) {
    return estimate == null ? null : openInterval(estimate);
  }

  private static Estimate openInterval(Estimate estimate) {
    return new Estimate(estimate.mean(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /// Removes each mention of a `failed` policy. SAMW's estimate averages over them, so it goes too.
  static Result removeFailedPolicies(Result result, FailedPolicies failed) {
    SearchResult found = result.searchResult();
    var filtered =
        new SearchResult(
            found.policy(),
            found.gap(),
            found.rivals().stream().filter(rival -> !failed.contains(rival)).toList(),
            found.details() instanceof MethodDetails.Samw ? null : found.details(),
            found.history().stream().filter(round -> !failed.contains(round.leader())).toList(),
            found.feasibility());
    return result
        .withSearchResult(result.space(), filtered)
        .withMeasurements(
            result.measurement(),
            result.constraints(),
            result.top().stream().filter(ranked -> !failed.contains(ranked.policy())).toList());
  }
}
