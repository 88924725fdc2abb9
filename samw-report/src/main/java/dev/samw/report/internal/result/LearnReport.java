package dev.samw.report.internal.result;

import dev.samw.Estimate;
import dev.samw.Goal;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.result.Result;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.rule.RuleProfile;
import dev.samw.model.internal.rule.RuleSource;
import dev.samw.report.internal.chart.RuleCharts;
import dev.samw.report.internal.document.Block;
import dev.samw.report.internal.document.Document;
import dev.samw.report.internal.format.JsonObject;
import dev.samw.report.internal.json.JsonValues;
import dev.samw.report.internal.json.ResultJson;
import dev.samw.report.internal.json.SavedRule;
import dev.samw.report.internal.text.EstimateText;
import dev.samw.report.internal.text.ModelText;
import dev.samw.report.internal.text.PolicyText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/// The report of `learn`.
///
/// @param steady the numbers to show instead of some actions' formulas
/// @param result the evaluation of the learned rule, against the baseline if there is one
/// @param baseline the evaluation of the model's own rule on the same paths, or null
/// @param baselineViolation says how often that rule leaves `choices`, or null if it does not
/// @param profiles simulates the data of the page's charts
public record LearnReport(
    CheckedModel model,
    RuleSource rule,
    Map<String, Double> steady,
    Result result,
    @Nullable Result baseline,
    @Nullable String baselineViolation,
    Supplier<List<RuleProfile>> profiles)
    implements Report {

  @Override
  public List<Message> collectWarnings() {
    var warnings = new ArrayList<>(ModelText.collectWarnings(model, result.warnings()));
    Estimate gain = computeGain();
    if (baseline != null && baseline.isFeasible() && gain != null && gain.high() < 0) {
      warnings.add(
          Message.of(
              "The model's own rule did better than the learned one. Keep it, or search longer with a smaller ",
              Message.setting("tolerance"),
              "."));
    }
    return warnings;
  }

  @Override
  public JsonObject toJson() {
    JsonObject json =
        ResultJson.of(model, result)
            .put("method", "learn")
            .put("warnings", collectWarnings())
            .put("rule", SavedRule.toJson(model, rule));
    if (baseline != null) {
      var fields =
          new JsonObject()
              .put("policy", JsonValues.encodePolicy(baseline.space(), baseline.policy()))
              .put("value", JsonValues.encodeEstimate(baseline.value()));
      if (!baseline.constraints().isEmpty() || baselineViolation != null) {
        fields.put("feasible", baseline.isFeasible() && baselineViolation == null);
      }
      json.put("own_rule", fields).put("gain", JsonValues.encodeEstimate(computeGain()));
    }
    return json;
  }

  @Override
  public Document toDocument() {
    var sections = new PolicySections(model, result, List.of());
    Document document = sections.document();
    addRule(document);
    sections.addValue();
    sections.addOutcomes();
    if (baseline != null) {
      addComparison(document, baseline);
    }
    document
        .addParagraph(
            "learn gives no bound on the optimality gap. To check this rule, try another ",
            Message.setting("seed"),
            ", or exact if the model is small.")
        .addGraphic(_ -> RuleCharts.draw(profiles.get()));
    return sections.finish(collectWarnings(), null);
  }

  private void addRule(Document document) {
    switch (rule.kind()) {
      case CONSTANT ->
          document.add(
              tabulateFormulas("Learned rule, which is a constant, or the choice nearest to it"));
      case LINEAR -> document.add(tabulateFormulas("Learned rule, which is linear"));
      case OWN ->
          document.addParagraph(
              "Learned rule: the model's own, within its choices. Nothing clearly better was found.");
      case NETWORK ->
          document.addParagraph(
              Message.of("Learned rule: a small network. The file of ", Message.setting("out")),
              Message.of(" works as a ", Message.setting("policy"), ", and "),
              Message.of(Message.setting("print-model"), " shows its formulas."));
    }
  }

  private Block tabulateFormulas(String caption) {
    List<List<String>> rows = new ArrayList<>();
    for (Map<String, String> formulas : List.of(rule.steps(), rule.actions())) {
      formulas.forEach((name, formula) -> {
        Double number = steady.get(name);
        rows.add(List.of(name + ": " + (number == null ? formula : Decimals.formatExact(number))));
      });
    }
    return Block.Table.of("formulas", caption, "l", rows);
  }

  private void addComparison(Document document, Result baseline) {
    ImmutableDoubleArray policy = baseline.policy();
    if (policy != null) {
      document.add(
          PolicyText.tabulate("The model's own rule, at its best", baseline.space(), policy));
    }
    if (baselineViolation != null) {
      document.addParagraph(
          "The model's own rule " + baselineViolation,
          ", so it is infeasible, and is not compared with the learned rule.");
    }
    Estimate value = baseline.value();
    Estimate learned = result.value();
    Estimate gain = computeGain();
    if (value == null || learned == null || gain == null) {
      return;
    }
    String text =
        "The model's own rule gives "
            + EstimateText.formatEstimate(value, baseline)
            + (baseline.isFeasible() ? ". " : ", and is not shown to satisfy the constraints. ")
            + (EstimateText.isTie(gain)
                ? EstimateText.NO_DIFFERENCE
                : "On common random numbers, the learned rule gains "
                    + EstimateText.formatEstimate(gain, result)
                    + ".");
    if (gain.low() > 0 && learned.mean() > 0 && value.mean() > 0) {
      String percent = Decimals.formatSignificant(100 * gain.mean() / learned.mean(), 2) + "%";
      text +=
          model.goal() == Goal.MINIMIZE
              ? " So the model's own rule costs " + percent + " more."
              : " So the model's own rule earns " + percent + " less.";
    }
    document.addParagraph(text);
  }

  /// Returns the paired difference with the sign that is positive if the learned rule is better, or
  /// null if the two were not compared.
  private @Nullable Estimate computeGain() {
    Estimate difference = result.difference();
    return difference == null || model.goal() == Goal.MAXIMIZE
        ? difference
        : new Estimate(0 - difference.mean(), 0 - difference.high(), 0 - difference.low());
  }
}
