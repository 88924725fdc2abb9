package dev.samw.report.internal.result;

import dev.samw.Estimate;
import dev.samw.internal.compare.Comparison;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.RoundedEstimate;
import dev.samw.internal.result.StopReason;
import dev.samw.model.internal.checked.Model;
import dev.samw.report.internal.chart.ComparisonCharts;
import dev.samw.report.internal.document.Block;
import dev.samw.report.internal.document.Document;
import dev.samw.report.internal.format.JsonObject;
import dev.samw.report.internal.format.TextFormat;
import dev.samw.report.internal.json.JsonValues;
import dev.samw.report.internal.json.ResultJson;
import dev.samw.report.internal.text.EstimateText;
import dev.samw.report.internal.text.ModelText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// The report of `compare`, whose first chart is the paper's Figure 1 or 2.
public record ComparisonReport(Model model, Comparison comparison) implements Report {
  @Override
  public JsonObject toJson() {
    return ResultJson.newDocument(model)
        .put("seed", comparison.seed())
        .put("replications", comparison.replications())
        .put("optimum", comparison.optimum())
        .put("methods", comparison.curves().stream().map(ComparisonReport::encodeCurve).toList())
        .put("confidence", comparison.confidence())
        .put("stopped", comparison.stopped().label())
        .put("warnings", collectWarnings())
        .put("work", JsonValues.encodeWork(comparison.work()));
  }

  @Override
  public List<Message> collectWarnings() {
    return ModelText.collectWarnings(model, comparison.warnings());
  }

  @Override
  public Document toDocument() {
    var document = new Document("Methods compared", ModelText.formatTitle(model), null);
    if (comparison.stopped() != StopReason.DONE) {
      document.addAlert(
          EstimateText.describeStop(comparison.stopped()),
          ". These are the budgets that were finished.");
    }
    Double optimum = comparison.optimum();
    String measure = ModelText.nameMeasure(model);
    if (optimum != null) {
      document.addAnswer(
          "Exact best expected ", measure, ": ", Decimals.formatSignificant(optimum, 7));
    }
    return document
        .addGraphic(_ -> new ComparisonCharts(comparison, measure).toHtml())
        .startSection("Results by budget")
        .add(tabulatePoints())
        .addParagraph(
            "Means of " + Decimals.formatCount(comparison.replications()) + " replications, with ",
            Decimals.formatPercent(comparison.confidence()) + " confidence intervals.",
            " The estimate is the method's own. The loss is how much worse than ",
            optimum == null ? "the best one found" : "the optimum",
            " the policy that it returned truly is.")
        .add(new Block.Warnings(collectWarnings()))
        .addParagraph(
            "Seed ", comparison.seed(), ", ", TextFormat.formatSeconds(comparison.work().seconds()))
        .startSection("Reproduce it")
        .add(new Block.Reproduction(comparison.seed(), comparison.stopped(), model));
  }

  private Block tabulatePoints() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("method", "paths", "periods", "estimate", "loss"));
    for (Comparison.Curve curve : comparison.curves()) {
      String label = curve.label();
      for (Comparison.Point point : curve.points()) {
        Long paths = point.paths();
        rows.add(
            List.of(
                label,
                paths != null ? Decimals.formatCount(paths) : "",
                Decimals.formatCount(Math.round(point.periods())),
                formatCell(point.estimate()),
                formatCell(point.loss())));
        label = "";
      }
    }
    return Block.Table.withHeadings("points", "", "lrrl", rows);
  }

  private static String formatCell(@Nullable Estimate estimate) {
    return estimate == null ? "" : RoundedEstimate.of(estimate).toString();
  }

  private static JsonObject encodeCurve(Comparison.Curve curve) {
    return new JsonObject()
        .put("method", curve.label())
        .put("points", curve.points().stream().map(ComparisonReport::encodePoint).toList());
  }

  private static JsonObject encodePoint(Comparison.Point point) {
    return new JsonObject()
        .put("budget", point.budget())
        .put("paths", point.paths())
        .put("periods", point.periods())
        .put("estimate", JsonValues.encodeEstimate(point.estimate()))
        .put("loss", JsonValues.encodeEstimate(point.loss()));
  }
}
