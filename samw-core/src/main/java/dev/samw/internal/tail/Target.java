package dev.samw.internal.tail;

import dev.samw.internal.outcome.Constraint;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.outcome.Estimand;
import dev.samw.internal.request.Task;
import dev.samw.internal.simulator.Simulator;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/// An estimand that rare events must not bias, and what counts as rare and as a bias for it.
///
/// @param purpose what the paths are for
/// @param paths the sample size that decides it. An event that these expect under ten times is rare
/// @param constraintMargin the margin if it is constrained, and otherwise NaN
record Target(Estimand estimand, Purpose purpose, long paths, double constraintMargin)
    implements Serializable {

  enum Purpose {
    /// A search compares policies by it, to within the tolerance.
    SEARCH_OBJECTIVE,
    /// A search tests it against a bound, to within the margin.
    SEARCH_CONSTRAINT,
    /// A measurement gives its interval, and that of its difference between two policies.
    MEASURED_OBJECTIVE,
    /// A measurement gives its interval.
    MEASURED_OUTCOME
  }

  boolean isSearched() {
    return purpose == Purpose.SEARCH_OBJECTIVE || purpose == Purpose.SEARCH_CONSTRAINT;
  }

  boolean isObjective() {
    return purpose == Purpose.SEARCH_OBJECTIVE || purpose == Purpose.MEASURED_OBJECTIVE;
  }

  /// Lists what a search estimates. A chance constraint is left out, since its binomial bound holds
  /// for an event that was never seen.
  static List<Target> listSearched(Criteria criteria, long paths) {
    List<Target> targets = new ArrayList<>();
    targets.add(new Target(criteria.objective(), Purpose.SEARCH_OBJECTIVE, paths, Double.NaN));
    for (Constraint constraint : criteria.constraints()) {
      if (!constraint.isChanceConstraint()) {
        targets.add(
            new Target(
                constraint.estimand(),
                Purpose.SEARCH_CONSTRAINT,
                paths,
                constraint.statedMargin()));
      }
    }
    return targets;
  }

  /// Lists what a measurement on `paths` paths estimates.
  static List<Target> listMeasured(Task task, long paths) {
    Criteria criteria = task.criteria();
    Set<Estimand> outcomes = new LinkedHashSet<>();
    criteria.constraints().forEach(constraint -> outcomes.add(constraint.estimand()));
    criteria.outcomes().forEach(outcome -> outcomes.addAll(outcome.elements()));
    Simulator simulator = task.simulator();
    for (int i = 0; i < simulator.tracked().size(); i++) {
      outcomes.add(new Estimand.Mean(simulator.responseCount() - i));
    }
    List<Target> targets = new ArrayList<>();
    targets.add(new Target(criteria.objective(), Purpose.MEASURED_OBJECTIVE, paths, Double.NaN));
    for (Estimand outcome : outcomes) {
      targets.add(new Target(outcome, Purpose.MEASURED_OUTCOME, paths, Double.NaN));
    }
    return targets;
  }
}
