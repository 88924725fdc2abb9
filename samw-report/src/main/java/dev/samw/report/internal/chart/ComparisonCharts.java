package dev.samw.report.internal.chart;

import dev.samw.Estimate;
import dev.samw.internal.compare.Comparison;
import dev.samw.report.internal.format.Html;
import dev.samw.report.internal.format.Widgets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/// The estimate of each method, and the loss of its policy, against the simulation budget.
///
/// @param measure such as "cost"
public record ComparisonCharts(Comparison comparison, String measure) {
  public Html toHtml() {
    Double optimum = comparison.optimum();
    return Html.of(
        drawChart(
            "Estimate against periods simulated",
            "Estimated " + measure,
            Comparison.Point::estimate,
            optimum),
        drawChart(
            "Loss of the policy that a run returns",
            optimum == null
                ? "Loss in expected " + measure + " against the best policy found"
                : "Optimality gap in expected " + measure,
            Comparison.Point::loss,
            optimum == null ? null : Double.valueOf(0)));
  }

  private @Nullable Html drawChart(
      String title,
      String yTitle,
      Function<Comparison.Point, @Nullable Estimate> quantity,
      @Nullable Double optimum) {
    List<Comparison.Point> points =
        comparison.curves().stream().flatMap(curve -> curve.points().stream()).toList();
    List<Estimate> estimates = points.stream().map(quantity).filter(Objects::nonNull).toList();
    if (estimates.isEmpty()) {
      return null;
    }
    DoubleStream ends =
        estimates.stream().flatMapToDouble(e -> DoubleStream.of(e.low(), e.mean(), e.high()));
    var plot =
        new Plot(
            ChartAxis.logarithmic(
                "Periods simulated in one run",
                points.stream().mapToDouble(Comparison.Point::periods)),
            ChartAxis.around(
                yTitle,
                optimum == null ? ends : DoubleStream.concat(ends, DoubleStream.of(optimum))));
    if (optimum != null) {
      plot.drawHorizontal("optimum", optimum);
      plot.addLineKey("optimum", "Exact optimum");
    }
    for (int series = 0; series < comparison.curves().size(); series++) {
      Comparison.Curve curve = comparison.curves().get(series);
      List<Plot.Point> means = new ArrayList<>();
      for (Comparison.Point point : curve.points()) {
        Estimate estimate = quantity.apply(point);
        if (estimate != null) {
          plot.drawErrorBar(series, point.periods(), estimate.low(), estimate.high());
          means.add(new Plot.Point(point.periods(), estimate.mean()));
        }
      }
      if (!means.isEmpty()) {
        plot.drawSeries(series, means);
        plot.addSeriesKey(series, curve.label());
      }
    }
    String caption = "Where methods agree, one line hides another. The table gives them all.";
    return Widgets.arrangeCharts(plot.tall().toFigure(title, caption));
  }
}
