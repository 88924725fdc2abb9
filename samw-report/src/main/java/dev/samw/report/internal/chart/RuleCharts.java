package dev.samw.report.internal.chart;

import static dev.samw.report.internal.format.Html.el;

import dev.samw.internal.number.Decimals;
import dev.samw.model.internal.rule.RuleProfile;
import dev.samw.model.internal.rule.RuleProfile.Level;
import dev.samw.report.internal.chart.Plot.Point;
import dev.samw.report.internal.format.Html;
import dev.samw.report.internal.format.Widgets;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/// A learned rule's actions against the inputs that explain the most variance.
public final class RuleCharts {
  private RuleCharts() {}

  public static @Nullable Html draw(List<RuleProfile> profiles) {
    if (profiles.isEmpty()) {
      return null;
    }
    return Html.of(
        el(
            "p",
            "Each chart shows the learned rule's action in the states that it visits, against one",
            " input. The other inputs make up the band."),
        Widgets.arrangeCharts(profiles.stream().map(RuleCharts::drawChart).toList()));
  }

  private static Html drawChart(RuleProfile profile) {
    List<Level> levels = profile.levels();
    var plot =
        new Plot(
            ChartAxis.around(profile.input(), levels.stream().mapToDouble(Level::input)),
            ChartAxis.around(
                profile.action(),
                levels.stream()
                    .flatMapToDouble(
                        level -> DoubleStream.of(level.low(), level.mean(), level.high()))));
    plot.drawArea("outer", toPoints(levels, Level::low), toPoints(levels, Level::high));
    plot.drawSeries(0, toPoints(levels, Level::mean));
    plot.addSeriesKey(0, "Mean");
    plot.addAreaKey("outer", "Middle 80%");
    return plot.toFigure(
        profile.action() + " against " + profile.input(),
        "This input alone accounts for "
            + Decimals.formatPercent(profile.explained(), 0)
            + " of the action's variance.");
  }

  private static List<Point> toPoints(List<Level> levels, ToDoubleFunction<Level> height) {
    return levels.stream()
        .map(level -> new Point(level.input(), height.applyAsDouble(level)))
        .toList();
  }
}
