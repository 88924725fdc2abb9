package dev.samw.report.internal.chart;

import static dev.samw.report.internal.chart.ChartContext.formatPaths;
import static dev.samw.report.internal.format.Html.el;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.sensitivity.PeriodBand;
import dev.samw.internal.sensitivity.PeriodBand.Moment;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.report.internal.chart.Plot.Box;
import dev.samw.report.internal.chart.Plot.Point;
import dev.samw.report.internal.format.Html;
import dev.samw.report.internal.format.Widgets;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/// Where the state and the tracked names lie, period by period.
public final class FanCharts {
  /// Up to `MAX_BOXES` periods are drawn as boxes, since nothing lies between them.
  private static final int MAX_BOXES = 16;

  private static final double BOX_HALF_WIDTH = 0.3;

  private FanCharts() {}

  public static @Nullable Html draw(ChartContext context) {
    List<PeriodBand> bands = context.sensitivity().bands();
    if (bands.isEmpty()) {
      return null;
    }
    PolicySpace space = context.result().space();
    PeriodBand first = bands.getFirst();
    int periodCount = space.horizon() - space.firstPeriod();
    int warmup = context.model() instanceof CheckedModel checked ? checked.warmup() : 0;
    return Html.of(
        el(
            "p",
            "How " + formatPaths(first.paths()) + " unfold under the policy.",
            " State is shown as it stands at the start of a period.",
            context.model() instanceof CheckedModel ending && ending.until() != null
                ? " Once a path has ended, its state stays as it is and all else is 0."
                : null,
            first.periods() < periodCount
                ? " These are the first %s of %s periods."
                    .formatted(
                        Decimals.formatCount(first.periods()), Decimals.formatCount(periodCount))
                : null,
            first.pooled() > 1 ? " Each point pools " + first.pooled() + " periods." : null),
        Widgets.arrangeCharts(
            bands.stream()
                .map(band -> drawChart(band, warmup, context.sensitivity().weighted()))
                .toList()));
  }

  /// A band's paths are ordinary ones, whose mean misses `rareEvents`. Its median does not.
  private static Html drawChart(PeriodBand band, int warmup, boolean rareEvents) {
    ToDoubleFunction<Moment> centre = rareEvents ? Moment::p50 : Moment::mean;
    List<Moment> moments = band.moments();
    int first = moments.getFirst().period();
    int last = moments.getLast().period();
    boolean boxes = moments.size() <= MAX_BOXES;
    double margin = boxes ? 0.5 : 0;
    var plot =
        new Plot(
            ChartAxis.between("Period", first - margin, last + margin, true),
            ChartAxis.around(
                band.name(),
                moments.stream()
                    .flatMapToDouble(
                        m -> DoubleStream.of(m.p5(), m.p95(), centre.applyAsDouble(m)))));
    if (boxes) {
      plot.drawBoxes("outer", moments.stream().map(m -> toBox(m, m.p5(), m.p95())).toList());
      plot.drawBoxes("inner", moments.stream().map(m -> toBox(m, m.p25(), m.p75())).toList());
      plot.drawSeries(0, toPoints(band, centre));
    } else {
      plot.drawArea("outer", toPoints(band, Moment::p5), toPoints(band, Moment::p95));
      plot.drawArea("inner", toPoints(band, Moment::p25), toPoints(band, Moment::p75));
      plot.drawLine(Plot.getLineStyle(0), toPoints(band, centre));
    }
    plot.addLineKey(Plot.getLineStyle(0), rareEvents ? "Median" : "Mean");
    plot.addAreaKey("inner", "Middle 50%");
    plot.addAreaKey("outer", "Middle 90%");
    if (warmup > first && warmup <= last) {
      plot.drawVertical("guide", warmup - margin);
      plot.addLineKey("guide", "End of warm-up");
    }
    return plot.toFigure(band.name() + " over time", null);
  }

  private static Box toBox(Moment moment, double low, double high) {
    return new Box(moment.period() - BOX_HALF_WIDTH, moment.period() + BOX_HALF_WIDTH, low, high);
  }

  private static List<Point> toPoints(PeriodBand band, ToDoubleFunction<Moment> part) {
    return band.moments().stream().map(m -> new Point(m.period(), part.applyAsDouble(m))).toList();
  }
}
