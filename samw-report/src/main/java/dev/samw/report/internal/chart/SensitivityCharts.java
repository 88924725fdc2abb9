package dev.samw.report.internal.chart;

import static dev.samw.report.internal.chart.ChartContext.formatPaths;
import static dev.samw.report.internal.format.Html.el;

import dev.samw.Estimate;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.RoundedEstimate;
import dev.samw.internal.sensitivity.SensitivityResult;
import dev.samw.internal.sensitivity.SensitivityResult.Axis;
import dev.samw.internal.sensitivity.SensitivityResult.Slice;
import dev.samw.report.internal.chart.Plot.Box;
import dev.samw.report.internal.chart.Plot.Point;
import dev.samw.report.internal.format.Html;
import dev.samw.report.internal.format.Widgets;
import dev.samw.report.internal.text.ModelText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// The value along each decision variable through the policy, so that a flat or sharp optimum
/// shows.
public record SensitivityCharts(ChartContext context) {
  public Html toHtml() {
    List<Slice> drawn = new ArrayList<>();
    List<Html> notes = new ArrayList<>();
    for (Slice slice : context.sensitivity().slices()) {
      if (slice.points().size() > 1) {
        drawn.add(slice);
      } else {
        notes.add(
            el(
                "p",
                "No other value of " + slice.axis().name(),
                " that was tried satisfies the model's condition while the rest stay fixed."));
      }
    }
    if (drawn.isEmpty()) {
      return Html.of(notes);
    }
    return Html.of(
        el(
            "p",
            "Each chart changes one decision variable and holds the rest fixed. Where a curve is flat, the exact value"
                + " matters little. Every point is compared with the policy on the same"
                + " out-of-sample paths, and the confidence interval is that of the difference."),
        Widgets.arrangeCharts(drawn.stream().map(this::drawChart).toList()),
        notes);
  }

  private Html drawChart(Slice slice) {
    Axis axis = slice.axis();
    DoubleStream positions = slice.points().stream().mapToDouble(SensitivityResult.Point::position);
    ChartAxis xAxis =
        axis.geometric()
            ? ChartAxis.logarithmic(ChartContext.formatTitle(axis), positions)
            : ChartAxis.around(ChartContext.formatTitle(axis), positions);
    double radius = chooseDisplayRadius(slice);
    double base = getBaseValue();
    double edge = base + context.toLoss(getTolerance());
    DoubleStream ends =
        slice.points().stream()
            .map(SensitivityResult.Point::difference)
            .flatMapToDouble(d -> DoubleStream.of(d.low(), d.mean(), d.high()))
            .map(difference -> base + Math.max(-radius, Math.min(difference, radius)));
    String measure =
        context.result().value() == null
            ? "Change in " + ModelText.nameObjective(context.model())
            : ModelText.formatObjectiveHeading(context.model());
    ChartAxis yAxis = ChartAxis.around(measure, DoubleStream.concat(ends, DoubleStream.of(edge)));
    var plot = new Plot(xAxis, yAxis);
    List<Box> infeasible = findInfeasibleBands(slice, xAxis, yAxis);
    plot.drawBoxes("fails", infeasible);
    plot.drawBoxes(
        "zone",
        List.of(new Box(xAxis.low(), xAxis.high(), Math.min(base, edge), Math.max(base, edge))));
    if (hasBand(slice)) {
      plot.drawArea("inner", toPoints(slice, Estimate::low), toPoints(slice, Estimate::high));
    }
    plot.drawSeries(0, toPoints(slice, Estimate::mean));
    plot.drawRings(List.of(new Point(axis.home(), base)), context.namePolicy());
    String confidence = Decimals.formatPercent(context.result().confidence());
    if (hasBand(slice)) {
      plot.addAreaKey("inner", confidence + " confidence interval");
    }
    plot.addAreaKey("zone", "Tolerance");
    if (!infeasible.isEmpty()) {
      plot.addAreaKey("fails", "Violates a constraint");
    }
    boolean clipped =
        slice.points().stream().anyMatch(p -> Math.abs(p.difference().mean()) > radius);
    return plot.toFigure(
        "Changing " + axis.name(),
        Objects.requireNonNullElseGet(describeImprovement(slice), () -> describeFlatRange(slice))
            + (clipped ? " The curve runs off the chart." : "")
            + " On "
            + formatPaths(slice.paths())
            + ".");
  }

  /// Differences that never varied give no confidence interval, nor do paths that gave none for the
  /// policy's own value.
  private boolean hasBand(Slice slice) {
    Estimate value = context.result().value();
    return (value == null || Double.isFinite(value.low()) || Double.isFinite(value.high()))
        && slice.points().stream().anyMatch(point -> point.difference().halfWidth() > 0);
  }

  /// Returns a band for each run of infeasible points, which extends half way to the next point.
  private static List<Box> findInfeasibleBands(Slice slice, ChartAxis xAxis, ChartAxis yAxis) {
    List<SensitivityResult.Point> points = slice.points();
    List<Box> bands = new ArrayList<>();
    double left = xAxis.low();
    for (int i = 0; i < points.size(); i++) {
      boolean last = i == points.size() - 1;
      if (last || points.get(i + 1).infeasible() != points.get(i).infeasible()) {
        double right =
            last ? xAxis.high() : points.get(i).position() / 2 + points.get(i + 1).position() / 2;
        if (points.get(i).infeasible()) {
          bands.add(new Box(left, right, yAxis.low(), yAxis.high()));
        }
        left = right;
      }
    }
    return bands;
  }

  private double getTolerance() {
    return context.sensitivity().tolerance();
  }

  private double getBaseValue() {
    Estimate value = context.result().value();
    return value == null ? 0 : value.mean();
  }

  /// Returns the largest difference to show. A far end, or a penalty, would flatten the rest.
  private double chooseDisplayRadius(Slice slice) {
    double[] sizes =
        slice.points().stream()
            .mapToDouble(point -> Math.abs(point.difference().mean()))
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    if (sizes.length == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double near = 3 * Math.max(sizes[(sizes.length - 1) / 4], getTolerance());
    double radius = Math.max(near, Math.abs(getBaseValue()) / 3);
    return sizes[sizes.length - 1] > 2 * radius ? radius : Double.POSITIVE_INFINITY;
  }

  private List<Point> toPoints(Slice slice, ToDoubleFunction<Estimate> part) {
    return slice.points().stream()
        .map(point ->
            new Point(point.position(), getBaseValue() + part.applyAsDouble(point.difference())))
        .toList();
  }

  /// Names the best neighbour that clearly gains more than the tolerance, if there is one.
  private @Nullable String describeImprovement(Slice slice) {
    return slice.points().stream()
        .filter(point -> !point.infeasible() && computeMaxLoss(point) < -getTolerance())
        .min(Comparator.comparingDouble(point -> context.toLoss(point.difference().mean())))
        .map(point ->
            (slice.axis().kind() == Axis.Kind.VALUE ? "The value " : "A change of ")
                + context.formatPosition(slice.axis(), point.position())
                + " does better: the difference is "
                + RoundedEstimate.of(point.difference())
                + ".")
        .orElse(null);
  }

  /// Says how far the parameter can move before the loss may pass the tolerance.
  private String describeFlatRange(Slice slice) {
    List<SensitivityResult.Point> points = slice.points();
    int center =
        IntStream.range(0, points.size())
            .filter(i -> points.get(i).position() == slice.axis().home())
            .findFirst()
            .orElseThrow();
    int from = center;
    int to = center;
    while (from > 0 && isWithinTolerance(points.get(from - 1))) {
      from--;
    }
    while (to < points.size() - 1 && isWithinTolerance(points.get(to + 1))) {
      to++;
    }
    String tolerance = Decimals.formatSignificant(getTolerance(), 3);
    if (from == to) {
      return "The nearest values tried may lose more than the tolerance of "
          + tolerance
          + (context.result().constraints().isEmpty() ? "." : ", or violate a constraint.");
    }
    return (slice.axis().kind() == Axis.Kind.VALUE ? "The values" : "The changes")
        + " tried from "
        + context.formatPosition(slice.axis(), points.get(from).position())
        + " to "
        + context.formatPosition(slice.axis(), points.get(to).position())
        + " lose at most "
        + tolerance
        + ".";
  }

  private boolean isWithinTolerance(SensitivityResult.Point point) {
    return !point.infeasible() && computeMaxLoss(point) <= getTolerance();
  }

  private double computeMaxLoss(SensitivityResult.Point point) {
    return Math.max(
        context.toLoss(point.difference().low()), context.toLoss(point.difference().high()));
  }
}
