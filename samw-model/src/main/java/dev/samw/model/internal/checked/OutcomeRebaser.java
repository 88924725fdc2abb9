package dev.samw.model.internal.checked;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.number.Shape;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.internal.outcome.Constraint;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.outcome.Estimand;
import dev.samw.internal.outcome.NamedOutcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/// Renumbers a model's outcomes for a run that starts in a later period, and so counts other
/// periods. An outcome or a constraint that needs a period before that is left out.
final class OutcomeRebaser {
  private static final int DROPPED = -1;

  private final CheckedModel model;
  private final int period;

  /// For each response, its new index.
  private final int[] moved;

  /// @param isUnknown accepts the responses that need a running statistic with no value so far
  OutcomeRebaser(CheckedModel model, int period, Predicate<Response> isUnknown) {
    this.model = model;
    this.period = period;
    int horizon = model.policies().horizon();
    moved = new int[1 + model.responseCount()];
    int old = 1;
    int start = 1;
    for (Response response : model.responses()) {
      boolean dropped = isUnknown.test(response);
      for (int element = 0; element < response.shape().size(); element++) {
        if (response.eachPeriod()) {
          for (int t = model.warmup(); t < horizon; t++) {
            moved[old++] = t < period ? DROPPED : start + t - period;
          }
        } else {
          moved[old++] = dropped ? DROPPED : start;
        }
        start += response.eachPeriod() ? horizon - period : 1;
      }
    }
  }

  Outcomes rebaseOutcomes() {
    Criteria old = model.criteria();
    if (!isAvailable(old.objective())) {
      throw DiagnosticMessage.of(
              Code.NOT_APPLICABLE,
              "the objective reads periods before ",
              period,
              ", which are over.")
          .withRemedy(
              "Start from the first period, or give the model an objective that does not name single periods.")
          .at(SourceLocation.of(model.origin().source().name()))
          .toException();
    }
    List<Constraint> constraints =
        old.constraints().stream()
            .filter(constraint -> isAvailable(constraint.estimand()))
            .map(constraint ->
                new Constraint(
                    constraint.text(),
                    constraint.element(),
                    renumber(constraint.estimand()),
                    constraint.atLeast(),
                    constraint.bound(),
                    constraint.margin(),
                    constraint.strict()))
            .toList();
    List<NamedOutcome> named =
        old.outcomes().stream().flatMap(outcome -> rebaseOutcome(outcome).stream()).toList();
    Integer capped = old.truncationResponse();
    var criteria =
        new Criteria(
            renumber(old.objective()), constraints, named, capped == null ? null : moved[capped]);
    return new Outcomes(model.responses(), criteria, model.outcomes().objective());
  }

  private Optional<NamedOutcome> rebaseOutcome(NamedOutcome outcome) {
    List<Dimension> sets = new ArrayList<>(outcome.shape().dimensions());
    List<Estimand> elements = outcome.elements();
    if (!sets.isEmpty()
        && sets.get(sets.size() - 1).name().equals("t")
        && period > model.warmup()) {
      int counted = sets.get(sets.size() - 1).size();
      elements =
          IntStream.range(0, elements.size())
              .filter(i -> model.warmup() + i % counted >= period)
              .mapToObj(elements::get)
              .toList();
      sets.set(sets.size() - 1, Outcomes.periodDimension(period, model.policies().horizon()));
    }
    return elements.stream().allMatch(this::isAvailable)
        ? Optional.of(
            new NamedOutcome(
                outcome.name(), new Shape(sets), elements.stream().map(this::renumber).toList()))
        : Optional.empty();
  }

  private boolean isAvailable(Estimand estimand) {
    return estimand.responses().allMatch(response -> moved[response] != DROPPED);
  }

  private Estimand renumber(Estimand estimand) {
    return switch (estimand) {
      case Estimand.Mean mean -> new Estimand.Mean(moved[mean.response()], mean.isProbability());
      case Estimand.Deviation deviation -> new Estimand.Deviation(moved[deviation.response()]);
      case Estimand.Quantile quantile ->
          new Estimand.Quantile(moved[quantile.response()], quantile.level());
      case Estimand.Cvar cvar -> new Estimand.Cvar(moved[cvar.response()], cvar.level());
      case Estimand.Combined combined ->
          new Estimand.Combined(
              combined.formula(), combined.arguments().stream().map(this::renumber).toList());
      case Estimand.Constant constant -> constant;
    };
  }
}
