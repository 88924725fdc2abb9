package dev.samw.report.internal.result;

import static dev.samw.report.internal.format.TextFormat.formatCount;

import dev.samw.Goal;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.request.Method;
import dev.samw.internal.result.ConstraintResult;
import dev.samw.internal.result.MethodDetails;
import dev.samw.internal.result.OptimalityGap;
import dev.samw.internal.result.Result;
import dev.samw.model.internal.checked.Model;
import dev.samw.report.internal.document.Block;
import dev.samw.report.internal.document.Document;
import dev.samw.report.internal.format.JsonObject;
import dev.samw.report.internal.format.TextFormat;
import dev.samw.report.internal.json.ResultJson;
import dev.samw.report.internal.text.EstimateText;
import dev.samw.report.internal.text.ModelText;
import dev.samw.report.internal.text.OutcomeText;
import dev.samw.report.internal.text.PolicyText;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;

/// The report of `solve`: the policy, its value and its optimality gap, and then the evidence.
public record SolveReport(Model model, Result result) implements Report {
  @Override
  public JsonObject toJson() {
    return ResultJson.of(model, result);
  }

  @Override
  public List<Message> collectWarnings() {
    return ModelText.collectWarnings(model, result.warnings());
  }

  @Override
  public Document toDocument() {
    return toDocument(List.of());
  }

  /// Returns the document with `introduction` after its title.
  Document toDocument(List<Block> introduction) {
    var sections = new PolicySections(model, result, introduction);
    Document document = sections.document();
    ImmutableDoubleArray policy = result.policy();
    if (policy != null) {
      document.add(PolicyText.tabulate(choosePolicyCaption(), result.space(), policy));
      sections.addValue();
      addGap(document);
      addFailures(document);
      sections.addOutcomes();
      document.add(tabulateAlternatives());
    } else if (result.details() == null) {
      Method method = result.method();
      document.addAnswer(
          method != null && method.isTree()
              ? Message.of(
                  "The tree was not finished, so there is no estimate. Lower ",
                  Message.setting("paths"),
                  ".")
              : "There is no policy yet: not one round was finished.");
    }
    switch (result.details()) {
      case MethodDetails.Samw samw -> addSamwDetails(document, samw);
      case MethodDetails.Tree tree ->
          document.addAnswer(
              "Estimate of the best expected %s: %s. A tree gives no policy and no confidence interval."
                  .formatted(
                      ModelText.nameMeasure(model) + ModelText.describeSummation(model),
                      Decimals.formatSignificant(tree.estimate(), 4)));
      case MethodDetails.Sweep _ -> {}
      case null -> {}
    }
    return sections.finish(collectWarnings(), null);
  }

  private String choosePolicyCaption() {
    BigInteger count = result.policies();
    if (BigInteger.ONE.equals(count)) {
      return "The only policy";
    }
    OptimalityGap gap = result.gap();
    String best =
        gap != null && gap.isWithinTolerance()
            ? "Best"
            : result.isFeasible() ? "Best found" : "Nearest";
    return count == null ? best : best + " of " + ModelText.formatPolicyCount(count);
  }

  private void addGap(Document document) {
    OptimalityGap gap = result.gap();
    if (BigInteger.ONE.equals(result.policies()) || !result.isFeasible()) {
      return;
    }
    if (gap == null) {
      if (result.value() != null && !Double.isFinite(result.value().halfWidth())) {
        document.addParagraph("No optimality gap is claimed.");
        return;
      }
      document.addParagraph(
          result.method() == Method.RACE
              ? "There were too few sample paths to bound the optimality gap."
              : "This method gives no bound on the optimality gap.");
      return;
    }
    if (!model.isRandom() && gap.bound() == 0) {
      document.addParagraph(
          "Optimality gap: 0. Nothing is random, so the policies were compared exactly.");
      return;
    }
    document.addParagraph(
        "Optimality gap: with " + Decimals.formatPercent(gap.confidence()) + " confidence, ",
        describeRivals(),
        " is better",
        gap.bound() == 0 ? "" : " by more than " + EstimateText.formatGapBound(gap),
        gap.isWithinTolerance() ? " (the tolerance is " : " (above the tolerance, ",
        EstimateText.formatTolerance(gap) + ").",
        model.isRandom() && !(result.sampling().probed() && result.sampling().everyPolicy())
            ? describeScreening(gap)
            : "");
  }

  private void addFailures(Document document) {
    Long count = result.work().failedPolicies();
    if (count != null) {
      document.addParagraph(
          "Skipped as infeasible, since a simulation failed: "
              + formatCount(count, "policy", "policies")
              + ".");
    }
  }

  private String describeRivals() {
    List<ConstraintResult> constraints = result.constraints();
    if (constraints.isEmpty()) {
      return "no policy in the set";
    }
    List<String> margins = constraints.stream().map(OutcomeText::formatMargin).distinct().toList();
    boolean shown =
        constraints.stream().noneMatch(each -> each.status() == ConstraintResult.Status.HELD);
    return (shown
            ? "it satisfies the constraints, and no policy that satisfies them with "
            : "no policy that satisfies the constraints with ")
        + (margins.size() == 1 ? margins.getFirst() : "their margins")
        + " to spare";
  }

  /// Says which events are too rare for `gap` to cover.
  private Message describeScreening(OptimalityGap gap) {
    Long steps = result.work().steps();
    long periods = steps == null ? 0 : gap.firstPaths() * (steps / result.work().paths());
    return Message.of(
        " Each policy was first screened on " + formatCount(gap.firstPaths(), "sample path"),
        periods > gap.firstPaths() ? " (" + formatCount(periods, "period") + ")" : "",
        ". If an event too rare to show up there could change the choice, use ",
        Message.setting("first-paths", gap.suggestFirstPaths()),
        ".");
  }

  private Block tabulateAlternatives() {
    if (!result.top().isEmpty()) {
      return Block.Table.withHeadings(
          "top", "Top policies", "lr", OutcomeText.tabulateTop(model, result));
    }
    return Block.Table.of(
        "rivals",
        "Statistically indistinguishable from it",
        "l",
        result.rivals().stream().map(rival -> List.of(formatPolicy(rival))).toList());
  }

  private void addSamwDetails(Document document, MethodDetails.Samw samw) {
    String text =
        "The method's own estimate is %s, after %s at beta %s."
            .formatted(
                Decimals.formatSignificant(samw.estimate(), 4),
                formatCount(samw.iterations(), "iteration"),
                Decimals.formatSignificant(samw.beta(), 5));
    Double bound = samw.bound();
    if (bound != null) {
      boolean cost = model.goal() == Goal.MINIMIZE;
      text +=
          " On those sample paths no policy's sample mean is "
              + (cost ? "below " : "above ")
              + Decimals.formatSignificant(
                  bound, 4, cost ? RoundingMode.FLOOR : RoundingMode.CEILING)
              + ", which is no bound on the true optimum.";
    } else if (result.method() == Method.SAMW) {
      text += " Some values fell outside the range, so there is no bound on the sample means.";
    }
    List<List<String>> rows =
        samw.weights().stream()
            .map(w -> List.of(Decimals.formatSignificant(w.weight(), 3), formatPolicy(w.policy())))
            .toList();
    document
        .addParagraph(text)
        .add(Block.Table.of("weights", "Policies with the largest weights", "l", rows));
  }

  private String formatPolicy(ImmutableDoubleArray row) {
    return PolicyText.formatInline(result.space(), row, 2 * TextFormat.WIDTH);
  }
}
