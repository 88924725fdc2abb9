package dev.samw.internal.run;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.outcome.Constraint;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.request.Setting;
import dev.samw.internal.result.ConstraintResult;
import dev.samw.internal.result.ConstraintResult.Status;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.SearchFeasibility;
import dev.samw.internal.result.SearchResult;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/// Joins what a search has shown about the constraints to what the winner's measurement shows.
final class ConstraintReview {
  private ConstraintReview() {}

  static List<ConstraintResult> review(
      Criteria criteria,
      SearchResult searchResult,
      @Nullable Measurement measured,
      Consumer<Message> warnings) {
    if (searchResult.policy() == null) {
      return List.of();
    }
    SearchFeasibility found = searchResult.feasibility();
    ImmutableDoubleArray margins = found == null ? criteria.statedMargins() : found.margins();
    List<ConstraintResult> constraints = new ArrayList<>();
    for (int i = 0; i < margins.size(); i++) {
      Constraint constraint = criteria.constraints().get(i);
      ConstraintResult outOfSample = measured == null ? null : measured.constraints().get(i);
      Status status = outOfSample == null ? Status.UNDECIDED : outOfSample.status();
      if (found != null && found.feasible()) {
        if (status == Status.MISSED) {
          warnings.accept(describeContradiction(constraint));
        } else if (outOfSample == null ? !isUnprovable(constraint) : !outOfSample.isFinal()) {
          status = Status.MET;
        }
      }
      constraints.add(
          new ConstraintResult(
              constraint,
              margins.get(i),
              status,
              outOfSample == null ? null : outOfSample.value()));
    }
    return List.copyOf(constraints);
  }

  private static boolean isUnprovable(Constraint constraint) {
    return constraint.isChanceConstraint() && constraint.allowsNoFailure();
  }

  private static Message describeContradiction(Constraint constraint) {
    String finding =
        "The policy met `"
            + constraint.label()
            + "` in the search, but missed it on the paths that measured it. The search met too few of the rare events that break it. ";
    return constraint.hasZeroOrOneBound()
        ? Message.of(
            finding,
            "No number of paths can show that an event never happens: allow it a small probability, such as 0.01%.")
        : Message.of(finding, "Run again with more ", Setting.MIN_PATHS.mention(), ".");
  }
}
