package dev.samw.report.internal.result;

import static dev.samw.report.internal.format.TextFormat.formatCount;

import dev.samw.Estimate;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.request.Method;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.MethodDetails;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.Sampling;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.result.Work;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Model;
import dev.samw.report.internal.chart.ChartContext;
import dev.samw.report.internal.chart.DistributionChart;
import dev.samw.report.internal.chart.FanCharts;
import dev.samw.report.internal.chart.HeatMap;
import dev.samw.report.internal.chart.PolicyCharts;
import dev.samw.report.internal.chart.SearchCharts;
import dev.samw.report.internal.chart.SensitivityCharts;
import dev.samw.report.internal.chart.Tiles;
import dev.samw.report.internal.document.Block;
import dev.samw.report.internal.document.Document;
import dev.samw.report.internal.document.PageInputs;
import dev.samw.report.internal.format.Html;
import dev.samw.report.internal.format.TextFormat;
import dev.samw.report.internal.format.Widgets;
import dev.samw.report.internal.text.EstimateText;
import dev.samw.report.internal.text.ModelText;
import dev.samw.report.internal.text.OutcomeText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// The sections that the reports about one simulated policy have in common.
final class PolicySections {
  private final Model model;
  private final Result result;
  private final Document document;

  /// Starts the document with the title, `introduction`, and any notice of an early stop.
  PolicySections(Model model, Result result, List<Block> introduction) {
    this.model = model;
    this.result = result;
    document =
        new Document(
            result.method() == null ? "Policy evaluation" : "Best policy",
            ModelText.formatTitle(model),
            OutcomeText.describeInfeasibility(result));
    introduction.forEach(document::add);
    if (result.stopped() == StopReason.TIME) {
      document.addAlert("Stopped at the time limit. ", EstimateText.MORE_TIME, " it finish.");
    } else if (result.stopped() == StopReason.INTERRUPT) {
      document.addAlert("Interrupted. This is the result so far.");
    }
    document.addGraphic(inputs -> Tiles.ofPolicy(createContext(inputs)));
  }

  Document document() {
    return document;
  }

  /// Adds the estimate of the objective, and those of the constraints.
  void addValue() {
    Estimate value = result.value();
    document.addAnswer(
        ModelText.formatObjectiveHeading(model) + ModelText.describeSummation(model) + ": ",
        value != null
            ? EstimateText.formatEstimate(value, result)
            : "not estimated, for lack of time");
    addEstimates(
        "constraints",
        "Constraints",
        List.of("Constraint", "Status", "Value"),
        OutcomeText.tabulateConstraints(result));
  }

  /// Adds the estimates of the outcomes and of the tracked names.
  void addOutcomes() {
    addEstimates(
        "outcomes", "Outcomes", List.of("Outcome", "Value"), OutcomeText.tabulateOutcomes(result));
    addEstimates(
        "track", "Mean per period", List.of("Name", "Mean"), OutcomeText.tabulateTrack(result));
    String constant = EstimateText.describeConstantSample(result);
    if (constant != null) {
      document.addParagraph(constant);
    }
  }

  private void addEstimates(
      String name, String caption, List<String> headings, List<List<String>> rows) {
    document.add(new Block.EstimateTable(name, caption, headings, result.confidence(), rows));
  }

  /// Adds `warnings`, the charts and the work, and returns the complete document.
  ///
  /// @param against a second policy of the same space, to draw beside the first
  Document finish(List<Message> warnings, @Nullable ImmutableDoubleArray against) {
    addSampling();
    return document
        .add(new Block.Warnings(warnings))
        .addGraphic(inputs ->
            Html.of(
                inputs.sensitivity().notes().stream()
                    .map(note -> Widgets.createWarning(inputs.format(note)))
                    .toList()))
        .startSection("The policy")
        .addGraphic(inputs -> PolicyCharts.draw(result, against))
        .startSection("Sensitivity analysis")
        .addGraphic(inputs -> new SensitivityCharts(createContext(inputs)).toHtml())
        .addGraphic(inputs -> HeatMap.draw(createContext(inputs)))
        .startSection("Distribution over sample paths")
        .addGraphic(inputs -> DistributionChart.draw(createContext(inputs)))
        .startSection("Over time")
        .addGraphic(inputs -> FanCharts.draw(createContext(inputs)))
        .startSection("Computation")
        .addParagraph(describeWork())
        .addGraphic(inputs -> new SearchCharts(createContext(inputs)).toHtml())
        .startSection("Reproduce it")
        .add(new Block.Reproduction(result.seed(), result.stopped(), model));
  }

  /// Says which rare events the result covers.
  private void addSampling() {
    Sampling sampling = result.sampling();
    Measurement measured = result.measurement();
    if (sampling.isWeighted()) {
      document.addParagraph(
          "Rare events: importance sampling covers the extremes of "
              + String.join(", ", sampling.plan().listDrawNames())
              + ". A coincidence of several rare events is not covered.");
    } else if (sampling.probed() && measured != null) {
      document.addParagraph(
          "Rare events: one draw's extremes are covered, but not a coincidence of several.");
    }
    if (!sampling.probed()
        && measured != null
        && model instanceof CheckedModel
        && model.isRandom()) {
      document.addParagraph(
          "Some draws were not probed for rare events. An event that "
              + formatCount(measured.paths(), "sample path")
              + " would seldom meet is not covered.");
    }
  }

  private ChartContext createContext(PageInputs inputs) {
    return new ChartContext(model, result, inputs.sensitivity());
  }

  private String describeWork() {
    Work work = result.work();
    Long steps = work.steps();
    Method method = result.method();
    return (method != null ? "Method " + method.label() + ", seed " : "Seed ")
        + result.seed()
        + ": "
        + (result.details() instanceof MethodDetails.Sweep sweep
            ? formatCount(sweep.sweeps(), "sweep") + ", "
            : "")
        + formatCount(work.paths(), "simulation")
        + (steps == null || steps == work.paths() ? "" : ", " + formatCount(steps, "period"))
        + ", "
        + TextFormat.formatSeconds(work.seconds());
  }
}
