package dev.samw.internal.run;

import dev.samw.Estimate;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.estimation.MeasurementRound;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.outcome.Assessment;
import dev.samw.internal.outcome.Assessment.Basis;
import dev.samw.internal.outcome.BatchEstimate;
import dev.samw.internal.outcome.Constraint;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.outcome.Estimand;
import dev.samw.internal.outcome.NamedOutcome;
import dev.samw.internal.request.Setting;
import dev.samw.internal.result.ConstantSample;
import dev.samw.internal.result.ConstraintResult;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.OutcomeResult;
import dev.samw.internal.simulator.Simulator;
import dev.samw.internal.statistics.Moments;
import dev.samw.internal.statistics.StudentT;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/// Converts the sums of a measurement into intervals, and warns of what they cannot show.
final class MeasurementReader {
  /// A Bernstein bound needs this many times the tail paths of an unweighted interval.
  private static final int WEIGHTED_TAIL_FACTOR = 4;

  private final Run run;
  private final MeasurementRound sample;
  private final Consumer<Message> warnings;
  private final Criteria criteria;
  private final long paths;
  private boolean hasConstantResult;
  private boolean hasOpenTail;

  /// The paths that the thinnest tail with an open interval needs.
  private long requiredPaths;

  MeasurementReader(Run run, MeasurementRound sample, Consumer<Message> warnings) {
    this.warnings = warnings;
    this.run = run;
    this.sample = sample;
    criteria = run.task().criteria();
    paths = (long) sample.moments(0).count();
  }

  Measurement read() {
    Estimate value =
        estimate(criteria.objective())
            .orElseThrow(
                () -> StatisticalWarnings.describeUndefined("The objective", paths).toException());
    Optional<Assessment> difference = sample.assessDifference();
    Map<String, Estimate> tracked = estimateTracked();
    List<OutcomeResult> outcomes = criteria.outcomes().stream().map(this::estimateOutcome).toList();
    List<ConstraintResult> constraints = testConstraints();
    boolean isDifferenceConstant =
        difference.filter(assessment -> assessment.basis() == Basis.CONSTANT_SAMPLE).isPresent();
    Measurement measurement =
        new Measurement(
            paths,
            openLongTail(value, sample.moments(0)),
            tracked,
            difference
                .map(assessed -> openLongTail(assessed.interval(), sample.differenceMoments()))
                .orElse(null),
            sample.kurtosis(),
            outcomes,
            constraints,
            sample.computeTruncatedFraction(),
            (hasConstantResult || isDifferenceConstant)
                ? new ConstantSample(boundUnseenProbability(), isDifferenceConstant)
                : null);
    if (hasOpenTail) {
      warnings.accept(StatisticalWarnings.describeOpenTail(paths));
    }
    warnOnTooFewPaths();
    warnOnTruncation(measurement.truncatedFraction());
    return measurement;
  }

  /// Opens the `interval` of a mean objective toward its long tail, if a few paths carry its
  /// variance. They do not show how large such values get, so a closed 95% interval would miss on
  /// that side 9% of the time for four events of exponential size, and 34% for a Pareto tail of
  /// shape 1.2. Values of 0 and 1 have no such risk.
  private Estimate openLongTail(Estimate interval, Moments values) {
    double halfWidth = interval.halfWidth();
    if (!criteria.objective().equals(Estimand.Mean.VALUE)
        || halfWidth == 0
        || Double.isInfinite(halfWidth)
        || !StatisticalWarnings.hasTooFewRareEvents(values.kurtosis(), paths)
        || new BatchEstimate(values, 0).proportion() != null) {
      return interval;
    }
    hasOpenTail = true;
    return values.cubes() > 0
        ? new Estimate(interval.mean(), interval.low(), Double.POSITIVE_INFINITY)
        : new Estimate(interval.mean(), Double.NEGATIVE_INFINITY, interval.high());
  }

  private Optional<Assessment> assess(Estimand estimand) {
    Optional<Assessment> assessed = sample.assess(estimand);
    assessed.ifPresent(assessment -> {
      hasConstantResult |= assessment.basis() == Basis.CONSTANT_SAMPLE;
      if (assessment.isOpen() && assessment.basis() != Basis.CONSTANT_SAMPLE) {
        requiredPaths = Math.max(requiredPaths, estimand.minPaths());
      }
    });
    return assessed;
  }

  private Optional<Estimate> estimate(Estimand estimand) {
    return assess(estimand).map(Assessment::interval);
  }

  /// Returns the upper confidence bound on the probability of an event that no path had.
  private double boundUnseenProbability() {
    double unweighted = -StrictMath.expm1(StrictMath.log1p(-run.settings().confidence()) / paths);
    return Math.min(
        1, unweighted * (run.task().simulator().isWeighted() ? Simulator.MAX_WEIGHT : 1));
  }

  private Map<String, Estimate> estimateTracked() {
    Simulator simulator = run.task().simulator();
    int response = simulator.responseCount() - simulator.tracked().size();
    Map<String, Estimate> track = new LinkedHashMap<>();
    for (String name : simulator.tracked()) {
      track.put(name, estimate(new Estimand.Mean(++response)).orElseThrow());
    }
    return Collections.unmodifiableMap(track);
  }

  private OutcomeResult estimateOutcome(NamedOutcome outcome) {
    List<Optional<Estimate>> elements = outcome.elements().stream().map(this::estimate).toList();
    int undefined = elements.indexOf(Optional.empty());
    if (undefined >= 0) {
      String name = outcome.shape().elementName(outcome.name(), undefined);
      warnings.accept(
          StatisticalWarnings.describeUndefined("The outcome `" + name + "`", paths).toMessage());
    }
    return new OutcomeResult(outcome.name(), outcome.shape(), elements);
  }

  private List<ConstraintResult> testConstraints() {
    List<ConstraintResult> constraints = new ArrayList<>();
    Set<String> warned = new HashSet<>();
    var judge =
        new ConstraintJudge(
            StudentT.computeCriticalValue(
                (1 - run.settings().confidence()) / 2, Math.max(2, paths)),
            run.task().simulator().kind() != Simulator.Kind.COMPILED);
    for (Constraint constraint : criteria.constraints()) {
      ConstraintResult result =
          judge.judge(
              sample.feasibilityTest(constraints.size()),
              assess(constraint.estimand()).orElse(null),
              sample.isDeterministic(constraint.estimand()));
      if (result.value() == null && warned.add(constraint.text())) {
        warnings.accept(
            StatisticalWarnings.describeUndefined(
                    "The constraint `" + constraint.label() + "`", paths)
                .toMessage());
      } else if (result.isUnprovable() && warned.add(constraint.text())) {
        warnings.accept(describeUnprovable(constraint));
      }
      constraints.add(result);
    }
    return List.copyOf(constraints);
  }

  private Message describeUnprovable(Constraint constraint) {
    return Message.of(
        "`" + constraint.text() + "` was on its bound on all " + Decimals.formatCount(paths),
        " paths that measured it, but no number of paths can show that a random event never happens.",
        " Its probability is below ",
        Decimals.formatSignificant(100 * boundUnseenProbability(), 2, RoundingMode.CEILING),
        "%. To get a verdict, move the bound off " + (constraint.bound() == 0 ? "0" : "100%"),
        ", for example to " + (constraint.bound() == 1 ? "99.9%." : "0.1%."));
  }

  private void warnOnTooFewPaths() {
    long required =
        Math.max(
            requiredPaths * (run.task().simulator().isWeighted() ? WEIGHTED_TAIL_FACTOR : 1),
            sample.hasTooFewWeightedPaths() ? Simulator.MIN_WEIGHTED_PATHS : 0);
    if (required > paths) {
      warnings.accept(
          Message.of(
              "A confidence interval is open, since ",
              Decimals.formatCount(paths),
              " paths are too few for the tail that decides it. Evaluate the policy with ",
              Setting.PATHS.mention(required),
              " or more."));
    }
  }

  private void warnOnTruncation(double fraction) {
    // A forced path may be truncated where no ordinary one would be, which its weight then shows.
    if (fraction * (double) paths >= 0.5) {
      warnings.accept(
          Message.of(
              Decimals.formatSignificant(
                      100 * fraction, fraction < 0.99 ? 2 : 4, RoundingMode.FLOOR)
                  + "% of the paths reached the horizon before `until` was true, and were ended there. If they should go on, raise `horizon`."));
    }
  }
}
