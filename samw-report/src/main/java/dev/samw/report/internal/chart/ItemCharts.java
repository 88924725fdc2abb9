package dev.samw.report.internal.chart;

import static dev.samw.report.internal.format.Html.el;

import dev.samw.internal.diagnostic.SettingFormatter;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.RoundedEstimate;
import dev.samw.plan.internal.Backtest;
import dev.samw.plan.internal.ItemPlan;
import dev.samw.plan.internal.Plan;
import dev.samw.plan.internal.RuleKind;
import dev.samw.plan.internal.order.OrderReplay;
import dev.samw.plan.internal.parameters.InventoryParameter;
import dev.samw.plan.internal.rule.FittedLevels;
import dev.samw.plan.internal.sales.ReviewPeriod;
import dev.samw.report.internal.chart.ChartAxis.Tick;
import dev.samw.report.internal.chart.Plot.Box;
import dev.samw.report.internal.chart.Plot.Point;
import dev.samw.report.internal.format.Html;
import dev.samw.report.internal.format.HtmlTable;
import dev.samw.report.internal.format.Widgets;
import dev.samw.report.internal.text.EstimateText;
import dev.samw.report.internal.text.PlanText;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/// One item's levels, history and backtest.
public record ItemCharts(Plan plan, ItemPlan item) {
  private static final int MAX_BARS = 110;

  /// In fewer periods, the middle date could lie so far off centre as to touch an end's.
  private static final int MIN_PERIODS_FOR_THREE_TICKS = 20;

  public Html toHtml(SettingFormatter formatter) {
    Backtest test = item.backtest();
    return Html.of(
        el("p", describeLevels()),
        item.warnings().stream()
            .map(w -> Widgets.createWarning(w.text().format(formatter)))
            .toList(),
        Widgets.arrangeCharts(drawHistory(), test == null ? null : drawStock(test)),
        Widgets.arrangeCharts(
            test == null ? null : drawBacktest(test), test == null ? null : tabulateScores(test)));
  }

  private String namePeriod() {
    return plan.timeline().period().label();
  }

  private String describeLevels() {
    FittedLevels fit = item.fit();
    RoundedEstimate cost = RoundedEstimate.of(fit.cost());
    return (item.now().rule() == RuleKind.FORECAST
            ? "The levels follow the forecast. If sales went on as they were on average, the best fixed levels would cost "
            : "The levels are fixed. If sales go on as they were, they cost ")
        + cost.mean()
        + " a "
        + namePeriod()
        + (cost.isExact() ? "" : " (" + EstimateText.formatInterval(cost, plan.confidence()) + ")")
        + (Double.isNaN(fit.fillRate())
            ? "."
            : ", with a fill rate of " + PlanText.formatPercent(fit.fillRate()) + ".")
        + (item.fromFillRate()
            ? " The fill rate asked for implies a shortage cost of "
                + PlanText.formatLevel(fit.parameters().get(InventoryParameter.SHORTAGE))
                + "."
            : "");
  }

  private Html drawHistory() {
    ImmutableDoubleArray sales = item.history();
    ChartAxis xAxis = createTimeAxis(0);
    ChartAxis yAxis = ChartAxis.fromZero("Sales in a " + namePeriod(), sales.stream());
    var plot = new Plot(xAxis, yAxis);
    Backtest test = item.backtest();
    if (test != null) {
      plot.drawBoxes("zone", List.of(new Box(test.start() - 0.5, xAxis.high(), 0, yAxis.high())));
      plot.addAreaKey("zone", "Replayed in the backtest");
    }
    if (sales.size() <= MAX_BARS) {
      plot.drawBoxes(
          "sold",
          streamPeriods(0)
              .filter(t -> sales.get(t) > 0)
              .mapToObj(t -> new Box(t - 0.4, t + 0.4, 0, sales.get(t)))
              .toList());
    } else {
      plot.drawLine("thin", streamPeriods(0).mapToObj(t -> new Point(t, sales.get(t))).toList());
    }
    long unknown = sales.size() - item.periods();
    if (unknown > 0) {
      plot.drawBoxes("unknown", findUnknownRuns(yAxis.high()));
      plot.addAreaKey("unknown", "Unknown");
    }
    return plot.toFigure("History", null);
  }

  /// Returns a box for each run of unknown periods.
  private List<Box> findUnknownRuns(double top) {
    List<Box> gaps = new ArrayList<>();
    int next = 0;
    for (int known :
        IntStream.concat(streamPeriods(0), IntStream.of(item.history().size())).toArray()) {
      if (known == item.history().size() || !Double.isNaN(item.history().get(known))) {
        if (known > next) {
          gaps.add(new Box(next - 0.5, known - 0.5, 0, top));
        }
        next = known + 1;
      }
    }
    return gaps;
  }

  /// Draws the backtest's sales beside what was forecast, and the stock that was left.
  private Html drawStock(Backtest test) {
    List<Point> sold =
        toBacktestPoints(
            test,
            ImmutableDoubleArray.of(
                item.history().stream().skip(test.start()).filter(Double::isFinite).toArray()));
    List<Point> forecasts = toBacktestPoints(test, test.plan().forecasts());
    List<Point> stock = toBacktestPoints(test, test.plan().stock());
    var plot =
        new Plot(
            createTimeAxis(test.start()),
            ChartAxis.fromZero(
                "Units",
                Stream.of(sold, forecasts, stock).flatMap(List::stream).mapToDouble(Point::y)));
    plot.drawBoxes(
        "sold.faint",
        sold.stream()
            .filter(sale -> sale.y() > 0)
            .map(sale -> new Box(sale.x() - 0.4, sale.x() + 0.4, 0, sale.y()))
            .toList());
    plot.addAreaKey("sold.faint", "Sales");
    plot.drawLine(Plot.getLineStyle(0), forecasts);
    plot.addLineKey(Plot.getLineStyle(0), "Forecast");
    plot.drawLine(Plot.getLineStyle(2), stock);
    plot.addLineKey(Plot.getLineStyle(2), "Stock left under the plan");
    return plot.toFigure("Forecast and stock", null);
  }

  private Html drawBacktest(Backtest test) {
    List<Point> planCosts = accumulateCosts(test, test.plan());
    List<Point> smoothingCosts = accumulateCosts(test, test.smoothing());
    var plot =
        new Plot(
            createTimeAxis(test.start()),
            ChartAxis.fromZero(
                "Cumulative cost",
                Stream.concat(planCosts.stream(), smoothingCosts.stream()).mapToDouble(Point::y)));
    plot.drawSeries(1, smoothingCosts);
    plot.drawSeries(0, planCosts);
    plot.addSeriesKey(0, "Plan");
    plot.addSeriesKey(1, "Smoothing");
    return plot.toFigure("Backtest", null);
  }

  private List<Point> accumulateCosts(Backtest test, OrderReplay replay) {
    double[] totals = replay.costs().toArray();
    for (int i = 1; i < totals.length; i++) {
      totals[i] += totals[i - 1];
    }
    return toBacktestPoints(test, ImmutableDoubleArray.of(totals));
  }

  /// Returns a point for each of `values`, one at each known period of the backtest.
  private List<Point> toBacktestPoints(Backtest test, ImmutableDoubleArray values) {
    int[] known =
        streamPeriods(test.start()).filter(t -> !Double.isNaN(item.history().get(t))).toArray();
    return IntStream.range(0, values.size())
        .mapToObj(i -> new Point(known[i], values.get(i)))
        .toList();
  }

  private Html tabulateScores(Backtest test) {
    return HtmlTable.of(
        "scores",
        List.of("In the backtest", "Cost a " + namePeriod(), "Fill rate"),
        List.of(
            toScoreRow("Plan", test.plan().cost(), test.plan().fillRate()),
            toScoreRow("Smoothing", test.smoothing().cost(), test.smoothing().fillRate()),
            toScoreRow("Best fixed levels", test.fixed().cost(), test.fixed().fillRate()),
            toScoreRow("Safety-stock formula", test.formula().cost(), test.formula().fillRate())));
  }

  private static List<String> toScoreRow(String name, double cost, double fillRate) {
    return List.of(name, PlanText.formatCost(cost), PlanText.formatPercent(fillRate));
  }

  private IntStream streamPeriods(int from) {
    return IntStream.range(from, item.history().size());
  }

  /// Returns the axis from one period to the last, by date where there are dates.
  private ChartAxis createTimeAxis(int from) {
    int count = item.history().size() - from;
    List<LocalDate> starts = plan.timeline().starts();
    if (starts.isEmpty()) {
      return ChartAxis.between("Period, from 0", from - 0.5, from + count - 0.5, true);
    }
    boolean months = plan.timeline().period() == ReviewPeriod.MONTH;
    List<Tick> ticks =
        IntStream.of(
                from,
                count < MIN_PERIODS_FOR_THREE_TICKS ? from : from + count / 2,
                from + count - 1)
            .distinct()
            .mapToObj(t -> new Tick(t, starts.get(t).toString().substring(0, months ? 7 : 10)))
            .toList();
    return new ChartAxis(
        ChartContext.capitalize(namePeriod()), from - 0.5, from + count - 0.5, false, ticks);
  }
}
