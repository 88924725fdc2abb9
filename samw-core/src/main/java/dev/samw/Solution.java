package dev.samw;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.library.PolicyCodec;
import dev.samw.internal.library.PublicTypes;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.RoundedEstimate;
import dev.samw.internal.result.MethodDetails;
import dev.samw.internal.result.OptimalityGap;
import dev.samw.internal.result.OutcomeResult;
import dev.samw.internal.result.Result;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/// The answer of a run: a policy, what it is worth, and how far from the best it can be.
///
/// A run that was cut short gives its leader so far. If that came very early it has no value, or
/// even no policy: see [#hasValue] and [#hasPolicy].
///
/// @param <P> a policy
public final class Solution<P> {
  private final Result result;
  private final PolicyCodec<P> codec;
  private final List<String> warnings;

  Solution(Result result, PolicyCodec<P> codec, List<String> notices) {
    this.result = result;
    this.codec = codec;
    warnings =
        Stream.concat(notices.stream(), result.warnings().stream().map(Message::toString)).toList();
  }

  /// Returns whether there is a [#policy]. There always is unless the run was cut short.
  public boolean hasPolicy() {
    return result.policy() != null;
  }

  /// Returns the policy that was chosen or evaluated.
  ///
  /// @throws IllegalStateException unless [#hasPolicy]
  public P policy() {
    ImmutableDoubleArray row = result.policy();
    if (row == null) {
      throw new IllegalStateException("The run stopped before it had a policy: " + ending());
    }
    return codec.policy(row);
  }

  /// Returns whether there is a [#value]. There always is unless the run was cut short.
  public boolean hasValue() {
    return result.value() != null;
  }

  /// Returns the policy's expected cost or reward, or the objective of a [Study], measured on paths
  /// that had no part in its choice.
  ///
  /// @throws IllegalStateException unless [#hasValue]
  public Estimate value() {
    Estimate value = result.value();
    if (value == null) {
      throw new IllegalStateException("The run stopped before it had a value: " + ending());
    }
    return value;
  }

  /// Returns the optimality gap: how much better the best policy of the set can be, at the run's
  /// confidence. Only a race can say, and only of events that its first round could expect to meet
  /// ten times. Under constraints it covers the policies that meet each with its [Limit#margin] to
  /// spare.
  public OptionalDouble gap() {
    OptimalityGap gap = result.gap();
    return gap == null ? OptionalDouble.empty() : OptionalDouble.of(gap.bound());
  }

  /// Returns whether there is a [#gap], and it is within the tolerance.
  public boolean withinTolerance() {
    OptimalityGap gap = result.gap();
    return gap != null && gap.isWithinTolerance();
  }

  /// Returns up to ten policies that could not be told apart from the chosen one.
  public List<P> rivals() {
    return result.rivals().stream().map(codec::policy).toList();
  }

  /// Returns the value less that of the policy that it was evaluated against, if there was one.
  public Optional<Estimate> difference() {
    return Optional.ofNullable(result.difference());
  }

  /// Returns the mean per period of each name under a model file's `track`.
  public Map<String, Estimate> tracked() {
    return Collections.unmodifiableMap(result.track());
  }

  /// Returns each outcome of a [Study] or a model file. An element of an array has a name such as
  /// `service[3]`. An outcome that is undefined is left out, with a warning.
  public Map<String, Estimate> outcomes() {
    Map<String, Estimate> outcomes = new LinkedHashMap<>();
    for (OutcomeResult outcome : result.outcomes()) {
      outcome
          .byElement()
          .forEach((name, found) -> found.ifPresent(estimate -> outcomes.put(name, estimate)));
    }
    return Collections.unmodifiableMap(outcomes);
  }

  /// Returns whether the policy is shown to meet every constraint, at the run's confidence. A
  /// constraint on a response that had one value on all paths counts if that value satisfies it. If
  /// a search found none that does, its policy is the one that came nearest.
  public boolean feasible() {
    return result.isFeasible();
  }

  /// Returns the text of each constraint, and whether it counts as met for [#feasible].
  public Map<String, Boolean> limits() {
    Map<String, Boolean> limits = new LinkedHashMap<>();
    result
        .constraints()
        .forEach(limit ->
            limits.merge(limit.constraint().label(), limit.isSatisfied(), Boolean::logicalAnd));
    return Collections.unmodifiableMap(limits);
  }

  /// Returns the best few policies where [Solver#top] asked for them, this one first. Each has its
  /// value, its outcomes, and its [#difference] from this one.
  public List<Solution<P>> top() {
    return result.top().stream()
        .map(ranked -> new Solution<>(result.of(ranked), codec, List.of()))
        .toList();
  }

  /// Returns a SAMW method's estimate of the best value.
  public OptionalDouble estimate() {
    return result.details() instanceof MethodDetails.Samw samw
        ? OptionalDouble.of(samw.estimate())
        : OptionalDouble.empty();
  }

  /// Returns the bound of the paper's Lemma 3.1 on the best sample mean, which is no bound on the
  /// true optimum. Only [Solver#samw] has one, and only if every value fell inside its range.
  public OptionalDouble sampleBound() {
    return result.details() instanceof MethodDetails.Samw samw && samw.bound() != null
        ? OptionalDouble.of(samw.bound())
        : OptionalDouble.empty();
  }

  /// Returns a SAMW method's ten heaviest policies with their probabilities, heaviest first.
  public Map<P, Double> weights() {
    return result.details() instanceof MethodDetails.Samw samw
        ? weights(samw.weights(), codec)
        : Map.of();
  }

  static <P> Map<P, Double> weights(List<MethodDetails.Weight> heaviest, PolicyCodec<P> codec) {
    Map<P, Double> weights = new LinkedHashMap<>();
    heaviest.forEach(w -> weights.merge(codec.policy(w.policy()), w.weight(), Double::sum));
    return Collections.unmodifiableMap(weights);
  }

  /// Returns the reasons to doubt the answer, each with its remedy. Show them to someone.
  public List<String> warnings() {
    return warnings;
  }

  /// Returns why the run ended.
  public Ending ending() {
    return PublicTypes.toEnding(result.stopped());
  }

  /// Returns how many pairs of a policy and a path were simulated.
  public long simulations() {
    return result.work().paths();
  }

  /// Returns the names of the model's draws whose tails were importance sampled, if any.
  public List<String> importanceSampledDraws() {
    return result.sampling().plan().listDrawNames();
  }

  /// Returns how many policies were infeasible under [Solver#skipFailures].
  public long failedPolicies() {
    return Objects.requireNonNullElse(result.work().failedPolicies(), 0L);
  }

  /// Returns a summary for a person, with the warnings. Its wording may change.
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(hasPolicy() ? "Policy: " + policy() : "No policy");
    if (hasPolicy() && !feasible()) {
      text.insert(0, "Not shown to meet the constraints.\n");
    }
    if (hasValue()) {
      text.append("\nValue: ").append(RoundedEstimate.of(value()));
    }
    difference()
        .ifPresent(paired -> text.append("\nDifference: ").append(RoundedEstimate.of(paired)));
    outcomes()
        .forEach(
            (name, estimate) -> text.append("\n" + name + ": " + RoundedEstimate.of(estimate)));
    gap()
        .ifPresent(gap ->
            text.append("\nGap: at most ")
                .append(Decimals.formatSignificant(gap, 2, RoundingMode.CEILING)));
    if (failedPolicies() > 0) {
      text.append("\nFailed policies: ").append(failedPolicies());
    }
    if (ending() != Ending.DONE) {
      text.append("\nCut short: ").append(ending());
    }
    warnings.forEach(warning -> text.append("\nWarning: ").append(warning));
    return text.toString();
  }
}
