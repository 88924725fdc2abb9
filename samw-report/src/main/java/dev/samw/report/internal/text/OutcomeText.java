package dev.samw.report.internal.text;

import dev.samw.Estimate;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.RoundedEstimate;
import dev.samw.internal.outcome.Constraint;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.outcome.NamedOutcome;
import dev.samw.internal.result.ConstraintResult;
import dev.samw.internal.result.ConstraintResult.Status;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.StopReason;
import dev.samw.model.internal.checked.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// The table rows of outcomes, constraints and ranked policies.
public final class OutcomeText {
  private static final int MAX_OUTCOME_COLUMNS = 4;
  private static final int MAX_POLICY_LENGTH = 40;

  /// An outcome with more elements comes last, so that a truncated table still shows the others.
  private static final int MAX_LEADING_ELEMENTS = 24;

  private static final Pattern NUMBER_BOUND = compileBoundPattern("[-.\\d][-.\\d_e]*\\s*%?");
  private static final Pattern PERCENT_BOUND = compileBoundPattern("[-.\\d][-.\\d_e]*\\s*%");

  private OutcomeText() {}

  /// Matches a constraint that has the pattern `number`, and nothing else, on one side.
  private static Pattern compileBoundPattern(String number) {
    return Pattern.compile("[<>]=?\\s*" + number + "$|^" + number + "\\s*[<>]");
  }

  /// Returns what must be read before a policy that is not shown to be feasible, or else null.
  public static @Nullable Message describeInfeasibility(Result result) {
    if (result.policy() == null || result.isFeasible()) {
      return null;
    }
    if (result.constraints().stream().allMatch(each -> each.isSatisfied() || each.isUnprovable())) {
      return Message.of(
          "This policy is not shown to satisfy the constraints, since no sample can show a bound of 0"
              + " or 100% on something random.");
    }
    if (result.method() != null) {
      return Message.of(
          "No policy was shown to satisfy the constraints. The one below ",
          result.stopped() == StopReason.DONE
              ? "comes nearest."
              : "came nearest before the run stopped.");
    }
    return combine(result.constraints()) == Status.MISSED
        ? Message.of(
            result.constraints().stream().anyMatch(OutcomeText::isShownViolated)
                ? "This policy violates the constraints."
                : "This policy violated the constraints on all the sample paths.")
        : Message.of(
            "This policy is not shown to satisfy the constraints. More ",
            Message.setting("paths"),
            " might settle that.");
  }

  /// Returns the status of all `constraints` together, which is the least favourable one.
  private static Status combine(List<ConstraintResult> constraints) {
    return Stream.of(Status.MISSED, Status.UNDECIDED, Status.HELD)
        .filter(status -> constraints.stream().anyMatch(each -> each.status() == status))
        .findFirst()
        .orElse(Status.MET);
  }

  /// Returns a row for each constraint: its text, status, mean and interval. A constraint on an
  /// array shows its unsatisfied elements, or else the tightest.
  public static List<List<String>> tabulateConstraints(Result result) {
    Map<String, List<ConstraintResult>> byText = new LinkedHashMap<>();
    for (ConstraintResult checked : result.constraints()) {
      byText.computeIfAbsent(checked.constraint().text(), _ -> new ArrayList<>()).add(checked);
    }
    List<List<String>> rows = new ArrayList<>();
    for (List<ConstraintResult> elements : byText.values()) {
      var unsatisfied = elements.stream().filter(checked -> !checked.isSatisfied()).toList();
      if (elements.size() > 1 && unsatisfied.isEmpty()) {
        var tightest =
            Collections.min(elements, Comparator.comparingDouble(OutcomeText::computeSlack));
        Constraint constraint = tightest.constraint();
        String status =
            "all %s %s, tightest at "
                .formatted(Decimals.formatCount(elements.size()), formatStatus(combine(elements)));
        rows.add(toRow(constraint.text(), status + constraint.element(), tightest));
      } else {
        for (ConstraintResult each : unsatisfied.isEmpty() ? elements : unsatisfied) {
          rows.add(toRow(formatWithBound(each.constraint()), formatStatus(each), each));
        }
      }
    }
    return rows;
  }

  /// A bound that is written as a name says nothing beside the value, so its number is added. Two
  /// outcomes are compared by their difference, against 0.
  private static String formatWithBound(Constraint constraint) {
    double bound = constraint.bound();
    String note = bound == 0 ? "left minus right" : Decimals.formatSignificant(bound, 12);
    boolean isNumber = NUMBER_BOUND.matcher(constraint.text()).find();
    return constraint.label() + (isNumber ? "" : " (" + note + ")");
  }

  private static double computeSlack(ConstraintResult checked) {
    Estimate value = checked.value();
    return value == null ? Double.POSITIVE_INFINITY : checked.constraint().slack(value.mean());
  }

  /// Whether more than a sample that did not vary shows `checked` to be violated.
  private static boolean isShownViolated(ConstraintResult checked) {
    Estimate value = checked.value();
    return checked.status() == Status.MISSED
        && (value == null
            || Double.isFinite(checked.constraint().atLeast() ? value.high() : value.low()));
  }

  private static String formatStatus(ConstraintResult checked) {
    return checked.status() == Status.MISSED && !isShownViolated(checked)
        ? "violated on all paths"
        : formatStatus(checked.status());
  }

  private static String formatStatus(Status status) {
    return switch (status) {
      case MET -> "satisfied";
      case HELD -> "held on all paths";
      case MISSED -> "violated";
      case UNDECIDED -> "undecided";
    };
  }

  private static List<String> toRow(String name, String status, ConstraintResult checked) {
    List<String> row = new ArrayList<>(List.of(name, status));
    Estimate value = checked.value();
    row.addAll(
        value != null && isInPercent(checked)
            ? toCells(RoundedEstimate.percent(value))
            : toCells(value));
    return row;
  }

  /// Whether the user wrote the bound as a percentage, and so expects its values as such.
  private static boolean isInPercent(ConstraintResult checked) {
    return PERCENT_BOUND.matcher(checked.constraint().text()).find();
  }

  public static String formatMargin(ConstraintResult checked) {
    double margin = checked.margin();
    return isInPercent(checked) ? Decimals.formatPercent(margin) : Decimals.format(margin);
  }

  /// Whether the row of a constraint already shows the estimate of the scalar outcome `name`.
  private static boolean isConstrained(Result result, String name) {
    String pattern = Pattern.quote(name) + "\\s*[<>].*";
    return result.constraints().stream()
        .filter(checked -> checked.constraint().text().matches(pattern))
        .anyMatch(checked -> result.outcome(name).equals(Optional.ofNullable(checked.value())));
  }

  /// Returns a row for each element of each outcome: its name, its mean and its interval.
  public static List<List<String>> tabulateOutcomes(Result result) {
    return result.outcomes().stream()
        .filter(outcome -> !outcome.shape().isScalar() || !isConstrained(result, outcome.name()))
        .sorted(Comparator.comparing(outcome -> outcome.elements().size() > MAX_LEADING_ELEMENTS))
        .flatMap(outcome -> outcome.byElement().entrySet().stream())
        .map(element -> toRow(element.getKey(), element.getValue().orElse(null)))
        .toList();
  }

  /// Returns the same for each tracked name.
  public static List<List<String>> tabulateTrack(Result result) {
    return result.track().entrySet().stream().map(e -> toRow(e.getKey(), e.getValue())).toList();
  }

  private static List<String> toRow(String name, @Nullable Estimate value) {
    return Stream.concat(Stream.of(name), toCells(value).stream()).toList();
  }

  private static List<String> toCells(@Nullable Estimate value) {
    return value == null ? List.of("unknown", "") : toCells(RoundedEstimate.of(value));
  }

  private static List<String> toCells(RoundedEstimate rounded) {
    return List.of(rounded.mean(), rounded.isExact() ? "" : rounded.formatInterval());
  }

  /// Returns a heading and a row for each of the top policies.
  public static List<List<String>> tabulateTop(Model model, Result result) {
    List<Result> ranked = result.top().stream().map(result::of).toList();
    List<List<String>> rows = tabulateResults(model, ranked);
    rows.getFirst().add(2, "Difference from winner");
    for (int i = 0; i < ranked.size(); i++) {
      Estimate difference = ranked.get(i).difference();
      rows.get(i + 1)
          .add(2, i == 0 || difference == null ? "" : RoundedEstimate.of(difference).toString());
    }
    return rows;
  }

  /// Returns a heading, and for each result its policy, its value, its scalar outcomes and its
  /// feasibility.
  public static List<List<String>> tabulateResults(Model model, List<Result> results) {
    Criteria criteria = results.getFirst().criteria();
    List<String> names = streamScalarOutcomes(criteria).limit(MAX_OUTCOME_COLUMNS).toList();
    boolean constrained = !criteria.constraints().isEmpty();
    var heading = new ArrayList<>(List.of("Policy", ModelText.formatObjectiveHeading(model)));
    heading.addAll(names);
    if (constrained) {
      heading.add("Constraints");
    }
    List<List<String>> rows = new ArrayList<>(List.of(heading));
    for (Result result : results) {
      ImmutableDoubleArray policy = result.policy();
      String text =
          policy == null
              ? "none yet"
              : PolicyText.formatInline(result.space(), policy, MAX_POLICY_LENGTH);
      var row = new ArrayList<>(List.of(text, toCells(result.value()).getFirst()));
      names.forEach(name -> row.add(toCells(result.outcome(name).orElse(null)).getFirst()));
      if (constrained) {
        row.add(formatStatus(policy == null ? Status.UNDECIDED : combine(result.constraints())));
      }
      rows.add(row);
    }
    return rows;
  }

  public static Stream<String> streamScalarOutcomes(Criteria criteria) {
    return criteria.outcomes().stream().filter(o -> o.shape().isScalar()).map(NamedOutcome::name);
  }
}
