package dev.samw.report.internal.chart;

import static dev.samw.report.internal.format.Html.el;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.result.MethodDetails;
import dev.samw.internal.result.MethodDetails.Snapshot;
import dev.samw.internal.result.MethodDetails.Weight;
import dev.samw.internal.result.OptimalityGap;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.RoundSummary;
import dev.samw.report.internal.chart.Plot.Point;
import dev.samw.report.internal.format.Html;
import dev.samw.report.internal.format.HtmlTable;
import dev.samw.report.internal.format.Widgets;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// The progress of a search: its surviving policies and optimality gap, or its weights.
public record SearchCharts(ChartContext context) {
  private static final int MAX_WEIGHT_CURVES = 5;

  public @Nullable Html toHtml() {
    Result result = context.result();
    if (result.method() == null) {
      return null;
    }
    return Html.of(
        result.value() == null
            ? null
            : el("p", "The chosen policy was evaluated on out-of-sample paths."),
        result.details() instanceof MethodDetails.Samw samw
            ? drawWeights(samw)
            : drawStages(result.history()));
  }

  private Html drawStages(List<RoundSummary> stages) {
    boolean bounded = stages.stream().anyMatch(stage -> stage.bound() != null);
    int columnCount = bounded ? 5 : 4;
    List<String> headings =
        List.of("Stage", "Policies", "Paths each", "Incumbent's mean", "Optimality gap");
    List<List<String>> rows =
        stages.stream()
            .limit(HtmlTable.MAX_ROWS)
            .map(stage -> toRow(stage).subList(0, columnCount))
            .toList();
    Html table =
        Html.of(
            HtmlTable.of("stages", headings.subList(0, columnCount), rows),
            rows.size() < stages.size() ? el("p.small", "Later stages are omitted.") : null);
    if (stages.size() < 2) {
      return table;
    }
    var xAxis =
        ChartAxis.around(
            "Stage, from 0 for \"" + stages.getFirst().name() + '"',
            DoubleStream.of(0, stages.size() - 1));
    return Html.of(
        bounded
            ? Widgets.arrangeCharts(drawSurvivors(stages, xAxis), drawGapBounds(stages, xAxis))
            : Widgets.arrangeCharts(drawProgress(stages, xAxis)),
        table);
  }

  private static List<String> toRow(RoundSummary stage) {
    Double bound = stage.bound();
    return List.of(
        stage.name(),
        Decimals.formatCount(stage.policies()),
        Decimals.formatCount(stage.paths()),
        Decimals.formatSignificant(stage.value(), 4),
        bound != null ? Decimals.formatSignificant(bound, 2, RoundingMode.CEILING) : "");
  }

  private static Html drawSurvivors(List<RoundSummary> stages, ChartAxis xAxis) {
    List<Point> points = toStagePoints(stages, stage -> (double) stage.policies());
    String caption = "A policy is eliminated once it is significantly worse than the incumbent.";
    return plotCounts(xAxis, "Policies simulated", points).toFigure("Surviving policies", caption);
  }

  private Html drawGapBounds(List<RoundSummary> stages, ChartAxis xAxis) {
    List<Point> points =
        toStagePoints(stages, stage -> stage.bound() == null ? Double.NaN : stage.bound());
    OptimalityGap gap = context.result().gap();
    DoubleStream guides = DoubleStream.of(0, gap == null ? 0 : gap.tolerance());
    DoubleStream ends = DoubleStream.concat(guides, points.stream().mapToDouble(Point::y));
    var plot = new Plot(xAxis, ChartAxis.around("Upper confidence bound", ends));
    if (gap != null) {
      plot.drawHorizontal("guide", gap.tolerance());
      plot.addLineKey("guide", "Tolerance");
    }
    plot.drawSeries(0, points);
    return plot.toFigure("Optimality gap by stage", null);
  }

  private Html drawProgress(List<RoundSummary> stages, ChartAxis xAxis) {
    String yTitle = "Incumbent's mean " + context.nameMeasure();
    return plotValues(xAxis, yTitle, toStagePoints(stages, RoundSummary::value))
        .toFigure("How the incumbent improved", null);
  }

  private static List<Point> toStagePoints(
      List<RoundSummary> stages, ToDoubleFunction<RoundSummary> part) {
    return IntStream.range(0, stages.size())
        .mapToObj(i -> new Point(i, part.applyAsDouble(stages.get(i))))
        .toList();
  }

  private Html drawWeights(MethodDetails.Samw samw) {
    ChartAxis xAxis =
        ChartAxis.logarithmic(
            "Iterations", samw.history().stream().mapToDouble(s -> (double) s.iterations()));
    Plot spreadPlot =
        plotCounts(
            xAxis, "Effective number of policies", toSnapshotPoints(samw, Snapshot::perplexity));
    List<Point> estimates = toSnapshotPoints(samw, Snapshot::estimate);
    Plot estimatePlot = plotValues(xAxis, "Estimated " + context.nameMeasure(), estimates);
    return Html.of(
        Widgets.arrangeCharts(drawTopWeights(samw, xAxis)),
        Widgets.arrangeCharts(
            spreadPlot.toFigure(
                "Concentration of the weights",
                "The number of equally likely policies that would have the weights' entropy."),
            estimatePlot.toFigure(
                "The method's own estimate",
                "It ends at "
                    + Decimals.formatSignificant(samw.estimate(), 4)
                    + ", and counts the poor policies that had weight along the way.")));
  }

  private Html drawTopWeights(MethodDetails.Samw samw, ChartAxis xAxis) {
    List<ImmutableDoubleArray> policies =
        samw.weights().stream().limit(MAX_WEIGHT_CURVES).map(Weight::policy).toList();
    List<List<Point>> lines =
        policies.stream()
            .map(policy -> toSnapshotPoints(samw, s -> findWeight(policy, s)))
            .toList();
    var plot =
        new Plot(
            xAxis,
            ChartAxis.fromZero(
                "Weight", lines.stream().flatMap(List::stream).mapToDouble(Point::y)));
    for (int i = 0; i < policies.size(); i++) {
      plot.drawSeries(i, lines.get(i));
      plot.addSeriesKey(i, context.formatPolicy(policies.get(i)));
    }
    return plot.toFigure(
        "How the weights moved",
        "The policies with the largest final weights. Each is drawn only while it is among the top ten.");
  }

  private static double findWeight(ImmutableDoubleArray policy, Snapshot snapshot) {
    return snapshot.weights().stream()
        .filter(weight -> weight.policy().equals(policy))
        .mapToDouble(Weight::weight)
        .findFirst()
        .orElse(Double.NaN);
  }

  private static List<Point> toSnapshotPoints(
      MethodDetails.Samw samw, ToDoubleFunction<Snapshot> part) {
    return samw.history().stream()
        .map(snapshot -> new Point((double) snapshot.iterations(), part.applyAsDouble(snapshot)))
        .toList();
  }

  private static Plot plotValues(ChartAxis xAxis, String yTitle, List<Point> points) {
    return new Plot(xAxis, ChartAxis.around(yTitle, points.stream().mapToDouble(Point::y)))
        .drawSeries(0, points);
  }

  /// Uses a logarithmic axis if the counts span more than a factor of ten.
  private static Plot plotCounts(ChartAxis xAxis, String yTitle, List<Point> points) {
    var all = points.stream().mapToDouble(Point::y).summaryStatistics();
    ChartAxis yAxis =
        all.getMax() > 10 * all.getMin()
            ? ChartAxis.logarithmic(yTitle, DoubleStream.of(all.getMin(), all.getMax()))
            : ChartAxis.around(yTitle, DoubleStream.of(0, all.getMin(), all.getMax()));
    return new Plot(xAxis, yAxis).drawSeries(0, points);
  }
}
