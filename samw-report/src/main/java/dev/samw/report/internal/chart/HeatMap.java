package dev.samw.report.internal.chart;

import static dev.samw.report.internal.chart.ChartContext.formatPaths;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.sensitivity.SensitivityResult.Axis;
import dev.samw.internal.sensitivity.SensitivityResult.Cell;
import dev.samw.internal.sensitivity.SensitivityResult.Surface;
import dev.samw.report.internal.chart.Plot.Box;
import dev.samw.report.internal.chart.Plot.Point;
import dev.samw.report.internal.format.Html;
import dev.samw.report.internal.format.Widgets;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/// How much worse each policy of a grid is, in a few steps of colour.
public final class HeatMap {
  private static final int COLOUR_COUNT = 7;

  private HeatMap() {}

  public static @Nullable Html draw(ChartContext context) {
    Surface surface = context.sensitivity().surface();
    if (surface == null || surface.cells().size() < 2) {
      return null;
    }
    double[] xs = computeEdges(surface.x(), surface.xs());
    double[] ys = computeEdges(surface.y(), surface.ys());
    var plot =
        new Plot(
            createAxis(surface.x(), surface.xs(), xs), createAxis(surface.y(), surface.ys(), ys));
    plot.drawBoxes("barred", List.of(new Box(xs[0], xs[xs.length - 1], ys[0], ys[ys.length - 1])));
    plot.drawRings(
        List.of(new Point(surface.x().home(), surface.y().home())), context.namePolicy());
    List<Cell> feasible =
        surface.cells().stream()
            .filter(cell -> !cell.infeasible() && !Double.isNaN(cell.difference()))
            .toList();
    double[] thresholds =
        chooseThresholds(feasible.stream().mapToDouble(c -> context.toLoss(c.difference())));
    for (int level = 0; level <= thresholds.length; level++) {
      double above = level == 0 ? Double.NEGATIVE_INFINITY : thresholds[level - 1];
      double upTo = level == thresholds.length ? Double.POSITIVE_INFINITY : thresholds[level];
      List<Box> boxes =
          feasible.stream()
              .filter(c ->
                  context.toLoss(c.difference()) > above && context.toLoss(c.difference()) <= upTo)
              .map(cell -> toBox(cell, xs, ys))
              .toList();
      if (!boxes.isEmpty()) {
        String style = "heat" + level * (COLOUR_COUNT - 1) / thresholds.length;
        plot.drawBoxes(style, boxes);
        plot.addAreaKey(style, formatRange(above, upTo));
      }
    }
    List<Box> infeasible =
        surface.cells().stream().filter(Cell::infeasible).map(cell -> toBox(cell, xs, ys)).toList();
    if (!infeasible.isEmpty()) {
      plot.drawBoxes("fails", infeasible);
      plot.addAreaKey("fails", "Violates a constraint");
    }
    if (surface.cells().size() < surface.xs().size() * surface.ys().size()) {
      plot.addAreaKey("barred", "Ruled out by the model");
    }
    return Widgets.arrangeCharts(
        plot.tall()
            .toFigure(
                (context.isMinimizing() ? "Extra " : "Lost ")
                    + Objects.requireNonNullElse(
                        context.model().outcomes().objective(), context.nameMeasure())
                    + " when "
                    + surface.x().name()
                    + " and "
                    + surface.y().name()
                    + " both change",
                Decimals.formatCount(surface.cells().size())
                    + " policies, each compared with the marked one on common random numbers, over "
                    + formatPaths(surface.paths())
                    + "."));
  }

  private static Box toBox(Cell cell, double[] xs, double[] ys) {
    return new Box(xs[cell.x()], xs[cell.x() + 1], ys[cell.y()], ys[cell.y() + 1]);
  }

  /// Cells meet half way between their positions.
  private static double[] computeEdges(Axis axis, List<Double> positions) {
    double[] scaled =
        positions.stream().mapToDouble(p -> axis.geometric() ? StrictMath.log(p) : p).toArray();
    int count = scaled.length;
    double[] edges = new double[count + 1];
    for (int i = 1; i < count; i++) {
      edges[i] = scaled[i - 1] / 2 + scaled[i] / 2;
    }
    edges[0] = scaled[0] - (edges[1] - scaled[0]);
    edges[count] = scaled[count - 1] + (scaled[count - 1] - edges[count - 1]);
    return axis.geometric() ? Arrays.stream(edges).map(StrictMath::exp).toArray() : edges;
  }

  private static ChartAxis createAxis(Axis axis, List<Double> positions, double[] edges) {
    double high = edges[edges.length - 1];
    boolean integral = positions.stream().allMatch(position -> position == Math.rint(position));
    return axis.geometric()
        ? ChartAxis.logarithmic(ChartContext.formatTitle(axis), edges[0], high)
        : ChartAxis.between(ChartContext.formatTitle(axis), edges[0], high, integral);
  }

  /// Returns round thresholds between the colours, closest together among the best policies.
  private static double[] chooseThresholds(DoubleStream losses) {
    double[] sorted = losses.filter(Double::isFinite).sorted().toArray();
    var digit = new MathContext(1, RoundingMode.CEILING);
    return DoubleStream.of(0.015, 0.05, 0.12, 0.25, 0.45, 0.7)
        .map(quantile ->
            sorted.length == 0 ? 0 : Math.max(0, sorted[(int) (quantile * sorted.length)]))
        .map(loss -> new BigDecimal(loss, MathContext.DECIMAL64).round(digit).doubleValue())
        .distinct()
        .toArray();
  }

  private static String formatRange(double above, double upTo) {
    if (Double.isInfinite(above)) {
      return upTo == 0 ? "None, or a gain" : "Up to " + Decimals.formatSignificant(upTo, 1);
    }
    String from = Decimals.formatSignificant(above, 1);
    return Double.isInfinite(upTo)
        ? "Over " + from
        : from + " to " + Decimals.formatSignificant(upTo, 1);
  }
}
