package dev.samw.report.internal.chart;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.internal.policy.ParameterArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.result.Result;
import dev.samw.report.internal.format.Html;
import dev.samw.report.internal.format.Widgets;
import dev.samw.report.internal.text.PolicyText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// A curve for each array of a policy, along its last index, perhaps beside a second policy's.
public final class PolicyCharts {
  private static final int MAX_CURVES = 12;

  private PolicyCharts() {}

  public static @Nullable Html draw(Result result, @Nullable ImmutableDoubleArray against) {
    ImmutableDoubleArray policy = result.policy();
    if (policy == null) {
      return null;
    }
    List<ImmutableDoubleArray> policies =
        against == null ? List.of(policy) : List.of(policy, against);
    PolicySpace space = result.space();
    List<Html> charts = new ArrayList<>();
    for (ParameterArray array : space.arrays()) {
      // Labels have no order to draw a curve in.
      boolean labelled =
          array.slotsPerElement() == 1
              && array.shape().dimensions().stream().anyMatch(set -> !set.labels().isEmpty());
      if (array.slots() > 1 && !labelled) {
        int rowCount =
            array.slots() / PolicyText.getSlotShape(space, array).dimensions().getLast().size();
        for (int row = 0; row < rowCount && charts.size() < MAX_CURVES; row++) {
          charts.add(drawCurve(space, array, row, policies));
        }
      }
    }
    return Widgets.arrangeCharts(charts);
  }

  /// @param row the row-major position among all indices of `array` but the last
  private static Html drawCurve(
      PolicySpace space, ParameterArray array, int row, List<ImmutableDoubleArray> policies) {
    List<Dimension> sets = PolicyText.getSlotShape(space, array).dimensions();
    String name = new Shape(sets.subList(0, sets.size() - 1)).elementName(array.name(), row);
    String index = PolicyText.listIndexNames(space, array).getLast();
    int size = sets.getLast().size();
    int offset = array.offset() + row * size;
    int first = index.equals("t") ? space.firstPeriod() : 0;
    List<List<Plot.Point>> lines = new ArrayList<>();
    for (ImmutableDoubleArray policy : policies) {
      lines.add(
          IntStream.range(0, size)
              .mapToObj(i -> new Plot.Point(first + i, policy.get(offset + i)))
              .toList());
    }
    boolean timed = sets.getLast().name().equals("t");
    String xTitle = !timed ? index : index.equals("t") ? "Period" : "Period of the cycle, " + index;
    var plot =
        new Plot(
            ChartAxis.around(xTitle, lines.getFirst().stream().mapToDouble(Plot.Point::x)),
            ChartAxis.around(
                name, lines.stream().flatMap(List::stream).mapToDouble(Plot.Point::y)));
    for (int i = 0; i < lines.size(); i++) {
      plot.drawSeries(i, lines.get(i));
      if (lines.size() > 1) {
        plot.addSeriesKey(i, i == 0 ? "First policy" : "Second policy");
      }
    }
    return plot.toFigure(name + " by " + (timed ? "period" : index), null);
  }
}
