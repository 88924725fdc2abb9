package dev.samw.benchmarks.calibration;

import static java.util.Objects.requireNonNull;

import dev.samw.internal.engine.Engine;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicySet;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.ConstraintResult;
import dev.samw.internal.result.OptimalityGap;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.ExecutionOptions;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/// Races one constrained model under seeds 1, 2, 3 and so on, and checks both of its claims.
final class ConstrainedExperiment {
  private final ConstrainedModel subject;
  private final Task task;

  /// What happened in some runs.
  ///
  /// @param feasible runs that claimed to meet the constraints
  /// @param falselyFeasible those of them whose policy truly misses one
  /// @param errors in which a gap is wrong if a policy with every margin to spare is better by more
  ///   than it, or if there is such a policy and a finished race found none. The interval is that
  ///   of the first constrained quantity
  record Counts(int feasible, int falselyFeasible, ErrorCounts errors) {
    Counts plus(Counts other) {
      return new Counts(
          feasible + other.feasible,
          falselyFeasible + other.falselyFeasible,
          errors.plus(other.errors));
    }

    /// The two claims share one confidence.
    boolean meetsConfidence() {
      return errors.meetsConfidence()
          && falselyFeasible + errors.gaps() <= ErrorCounts.allowed(errors.runs());
    }
  }

  ConstrainedExperiment(ConstrainedModel subject, Path root) {
    this.subject = subject;
    task = subject.model().task(root);
  }

  Counts race(int seeds) {
    return LongStream.rangeClosed(1, seeds)
        .parallel()
        .mapToObj(this::raceOnce)
        .reduce(Counts::plus)
        .orElseThrow();
  }

  private Counts raceOnce(long seed) {
    Result result =
        Engine.solve(
            task, Experiment.seeded(subject.model().settings(), seed), ExecutionOptions.NONE);
    ImmutableDoubleArray policy = requireNonNull(result.policy());
    ConstraintResult constraint = result.constraints().getFirst();
    PolicySet all = PolicySet.of(task.space());
    double best =
        IntStream.range(0, all.size())
            .mapToObj(all::row)
            .filter(row -> slack(constraint, row) >= constraint.margin() - Experiment.ROUNDING)
            .mapToDouble(this::reward)
            .max()
            .orElse(Double.NEGATIVE_INFINITY);
    OptimalityGap gap = result.gap();
    boolean foundNone = !result.isFeasible() && result.stopped() == StopReason.DONE;
    boolean hasGap = result.isFeasible() && gap != null;
    boolean gapWrong =
        (gap != null && result.isFeasible())
            ? best - reward(policy) > gap.bound() + Experiment.ROUNDING
            : foundNone && Double.isFinite(best);
    double truth = subject.constrainedValue().applyAsDouble(policy.get(0));
    return new Counts(
        result.isFeasible() ? 1 : 0,
        result.isFeasible() && slack(constraint, policy) < 0 ? 1 : 0,
        ErrorCounts.of(result, hasGap || foundNone, gapWrong, constraint.value(), truth));
  }

  private double slack(ConstraintResult constraint, ImmutableDoubleArray policy) {
    return constraint.constraint().slack(subject.constrainedValue().applyAsDouble(policy.get(0)));
  }

  private double reward(ImmutableDoubleArray policy) {
    return task.sign() * subject.model().truth().applyAsDouble(policy);
  }
}
