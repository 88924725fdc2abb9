package dev.samw.report.internal.result;

import dev.samw.Estimate;
import dev.samw.Goal;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.process.Dynamics;
import dev.samw.internal.result.ConstantSample;
import dev.samw.internal.result.Result;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.interpret.ChoicesCheck;
import dev.samw.report.internal.document.Block;
import dev.samw.report.internal.document.Document;
import dev.samw.report.internal.format.JsonObject;
import dev.samw.report.internal.json.JsonValues;
import dev.samw.report.internal.json.ResultJson;
import dev.samw.report.internal.text.EstimateText;
import dev.samw.report.internal.text.ModelText;
import dev.samw.report.internal.text.PolicyText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// The report of `evaluate`: one policy, alone or against `second` on common random numbers.
///
/// @param infeasibilities where one of two policies is a rule file, and so was found within
///   `choices`, a sentence for each policy that leaves them
public record EvaluationReport(
    Result result,
    EvaluatedPolicy first,
    @Nullable EvaluatedPolicy second,
    List<String> infeasibilities)
    implements Report {

  public EvaluationReport(Result result, EvaluatedPolicy first, @Nullable EvaluatedPolicy second) {
    List<String> found = new ArrayList<>();
    if (second != null && (first.ruleFile() != null || second.ruleFile() != null)) {
      describeInfeasibility("The first policy", first).ifPresent(found::add);
      describeInfeasibility("The second policy", second).ifPresent(found::add);
    }
    this(result, first, second, List.copyOf(found));
  }

  private static Optional<String> describeInfeasibility(String subject, EvaluatedPolicy policy) {
    return ChoicesCheck.describeRareViolations((CheckedModel) policy.model(), policy.row())
        .map(violation -> Dynamics.formatInfeasibility(subject, violation));
  }

  @Override
  public JsonObject toJson() {
    JsonObject json = ResultJson.startEvaluation(first.model(), result);
    if (first.ruleFile() != null) {
      json.put("policy_file", first.ruleFile().toString());
    }
    if (second != null) {
      json.put("against", JsonValues.encodePolicy(second.model().policies(), second.row()))
          .put("difference", JsonValues.encodeEstimate(result.difference()));
      if (second.ruleFile() != null) {
        json.put("against_file", second.ruleFile().toString());
      }
    }
    return ResultJson.addCommonFields(json, first.model(), result)
        .put("warnings", collectWarnings());
  }

  @Override
  public List<Message> collectWarnings() {
    return ModelText.collectWarnings(
        first.model(),
        Stream.concat(result.warnings().stream(), infeasibilities.stream()).toList());
  }

  @Override
  public Document toDocument() {
    return toDocument(List.of());
  }

  /// Returns the document with `introduction` after its title.
  Document toDocument(List<Block> introduction) {
    var sections = new PolicySections(first.model(), result, introduction);
    Document document = sections.document();
    addPolicy(document, "Policy", first);
    sections.addValue();
    sections.addOutcomes();
    Estimate difference = result.difference();
    if (second != null && difference != null) {
      addPolicy(document, "Against", second);
      document.addAnswer(
          "First minus second, on common random numbers: ",
          EstimateText.formatEstimate(difference, result));
      document.addAnswer(describeWinner(difference));
    }
    return sections.finish(
        collectWarnings(), second == null || hasRuleFile() ? null : second.row());
  }

  private void addPolicy(Document document, String caption, EvaluatedPolicy policy) {
    if (policy.ruleFile() != null) {
      document.addParagraph(caption + ": the rule in " + policy.ruleFile());
    } else if (policy.row().size() == 0 && hasRuleFile()) {
      document.addParagraph(caption + ": the model's own rule");
    } else {
      document.add(PolicyText.tabulate(caption, policy.model().policies(), policy.row()));
    }
  }

  private boolean hasRuleFile() {
    return first.ruleFile() != null || (second != null && second.ruleFile() != null);
  }

  /// Says which policy is better, where `difference` is the first value minus the second.
  private Message describeWinner(Estimate difference) {
    if (!infeasibilities.isEmpty()) {
      return Message.of("A policy that leaves `choices` is infeasible, so the two are not ranked.");
    }
    if (EstimateText.isTie(difference)) {
      return Message.of(EstimateText.NO_DIFFERENCE);
    }
    boolean firstWins = (difference.mean() > 0) == (first.model().goal() == Goal.MAXIMIZE);
    String winner = firstWins ? "first" : "second";
    if (difference.low() > 0 || difference.high() < 0) {
      return Message.of("The ", winner, " policy is better.");
    }
    ConstantSample constant = Objects.requireNonNull(result.measurement()).constantSample();
    if (constant != null && constant.includesDifference()) {
      return Message.of("The ", winner, " policy was better on the sample paths.");
    }
    return Message.of(
        "The difference is not statistically significant. More ",
        Message.setting("paths"),
        " might settle it.");
  }
}
