package dev.samw.internal.result;

import dev.samw.Estimate;
import dev.samw.Goal;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.request.Method;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/// The answer of a run. Every policy in it is a row of `space`.
///
/// @param method the one that ran, so never [Method#AUTO]; null for an evaluation or a learned rule
/// @param confidence that of every interval
/// @param policies the size of the set; null for an evaluation, or where it was too hard to count
/// @param measurement null where there is no policy, or was no time to measure it
/// @param constraints one for each constraint of the task, or none where there is no policy
/// @param top the best few policies, the winner first, where they were asked for
public record Result(
    PolicySpace space,
    Goal goal,
    Criteria criteria,
    @Nullable Method method,
    long seed,
    double confidence,
    @Nullable BigInteger policies,
    SearchResult searchResult,
    @Nullable Measurement measurement,
    List<ConstraintResult> constraints,
    List<RankedPolicy> top,
    StopReason stopped,
    List<Message> warnings,
    Work work,
    Sampling sampling) {

  /// Returns this with another answer, whose policies are rows of another space.
  public Result withSearchResult(PolicySpace other, SearchResult found) {
    return new Result(
        other,
        goal,
        criteria,
        method,
        seed,
        confidence,
        policies,
        found,
        measurement,
        constraints,
        top,
        stopped,
        warnings,
        work,
        sampling);
  }

  /// Returns this with other out-of-sample estimates.
  public Result withMeasurements(
      @Nullable Measurement measured, List<ConstraintResult> tested, List<RankedPolicy> ranked) {
    return new Result(
        space,
        goal,
        criteria,
        method,
        seed,
        confidence,
        policies,
        searchResult,
        measured,
        tested,
        ranked,
        stopped,
        warnings,
        work,
        sampling);
  }

  /// Returns this as the end of a longer run.
  public Result withRun(StopReason reason, List<Message> all, Work total) {
    return new Result(
        space,
        goal,
        criteria,
        method,
        seed,
        confidence,
        policies,
        searchResult,
        measurement,
        constraints,
        top,
        reason,
        all,
        total,
        sampling);
  }

  public Result withSampling(Sampling other) {
    return new Result(
        space,
        goal,
        criteria,
        method,
        seed,
        confidence,
        policies,
        searchResult,
        measurement,
        constraints,
        top,
        stopped,
        warnings,
        work,
        other);
  }

  /// Returns the winner: null for a tree, or for a run stopped before it had a leader.
  public @Nullable ImmutableDoubleArray policy() {
    return searchResult.policy();
  }

  public @Nullable OptimalityGap gap() {
    return searchResult.gap();
  }

  public List<ImmutableDoubleArray> rivals() {
    return searchResult.rivals();
  }

  public @Nullable MethodDetails details() {
    return searchResult.details();
  }

  public List<RoundSummary> history() {
    return searchResult.history();
  }

  public @Nullable Estimate value() {
    return measurement == null ? null : measurement.value();
  }

  public @Nullable Estimate difference() {
    return measurement == null ? null : measurement.difference();
  }

  public Map<String, Estimate> track() {
    return measurement == null ? Map.of() : measurement.track();
  }

  public List<OutcomeResult> outcomes() {
    return measurement == null ? List.of() : measurement.outcomes();
  }

  /// Whether there is a policy, and it is shown to meet every constraint.
  public boolean isFeasible() {
    return policy() != null && constraints.stream().allMatch(ConstraintResult::isSatisfied);
  }

  /// Returns one of the best few policies as a separate result, as an evaluation would give it.
  public Result of(RankedPolicy ranked) {
    List<ConstraintResult> rankedConstraints =
        Objects.equals(ranked.policy(), policy())
            ? constraints
            : ranked.measurement().constraints();
    return new Result(
        space,
        goal,
        criteria,
        null,
        seed,
        confidence,
        policies,
        SearchResult.of(ranked.policy(), null),
        ranked.measurement(),
        rankedConstraints,
        List.of(),
        stopped,
        List.of(),
        work,
        sampling);
  }

  /// Returns an outcome that is a single number, where it was measured and is defined.
  public Optional<Estimate> outcome(String name) {
    return outcomes().stream()
        .filter(outcome -> outcome.name().equals(name))
        .findFirst()
        .flatMap(outcome -> outcome.elements().getFirst());
  }
}
