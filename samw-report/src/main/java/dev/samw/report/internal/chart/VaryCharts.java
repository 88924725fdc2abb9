package dev.samw.report.internal.chart;

import dev.samw.Estimate;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.result.Result;
import dev.samw.report.internal.format.Html;
import dev.samw.report.internal.format.Widgets;
import dev.samw.report.internal.text.ModelText;
import dev.samw.report.internal.text.OutcomeText;
import dev.samw.report.internal.text.VariedRun;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// The value, the outcomes and the policy against the first constant that is varied.
public final class VaryCharts {
  private static final int MAX_CURVES = 7;
  private static final int MAX_CHARTS = 6;

  private final List<VariedRun> runs;
  private final VariedRun first;

  /// The constant on the x axis.
  private final String constant;

  /// The runs of each curve, by the values of the other constants.
  private final Map<String, List<VariedRun>> curves = new LinkedHashMap<>();

  public VaryCharts(List<VariedRun> runs) {
    this.runs = runs;
    first = runs.getFirst();
    constant = first.values().keySet().iterator().next();
    for (VariedRun run : runs) {
      Map<String, String> others = new LinkedHashMap<>(run.values());
      others.remove(constant);
      curves.computeIfAbsent(VariedRun.formatLabel(others), _ -> new ArrayList<>()).add(run);
    }
  }

  public Html drawValue() {
    String title = ModelText.formatObjectiveHeading(first.model());
    return Widgets.arrangeCharts(drawChart(title, Result::value, true));
  }

  public Html drawOutcomes() {
    return Widgets.arrangeCharts(
        OutcomeText.streamScalarOutcomes(first.result().criteria())
            .limit(MAX_CHARTS)
            .map(name -> drawChart(name, result -> result.outcome(name).orElse(null), false))
            .toList());
  }

  /// Draws each decision variable, if there are few and all are scalars.
  public @Nullable Html drawPolicy() {
    PolicySpace space = first.result().space();
    if (space.width() > MAX_CHARTS
        || space.width() != space.parameters().size()
        || runs.stream().anyMatch(run -> run.result().space().width() != space.width())) {
      return null;
    }
    return Widgets.arrangeCharts(
        IntStream.range(0, space.width())
            .mapToObj(i -> drawChart(space.parameters().get(i).name(), r -> readSlot(r, i), false))
            .toList());
  }

  private static @Nullable Estimate readSlot(Result result, int slot) {
    ImmutableDoubleArray policy = result.policy();
    return policy != null
        ? new Estimate(policy.get(slot), policy.get(slot), policy.get(slot))
        : null;
  }

  /// Draws a curve for each value of the other constants. An infeasible case is off the curve.
  private Html drawChart(
      String title, Function<Result, @Nullable Estimate> quantity, boolean main) {
    List<Estimate> estimates =
        runs.stream().map(run -> quantity.apply(run.result())).filter(Objects::nonNull).toList();
    if (estimates.isEmpty()) {
      return Html.of();
    }
    boolean numeric = first.findNumber(constant).isPresent();
    var plot =
        new Plot(
            ChartAxis.around(
                numeric ? constant : constant + ", by its position in the list",
                runs.stream().mapToDouble(this::findX)),
            ChartAxis.around(
                title,
                estimates.stream()
                    .flatMapToDouble(e -> DoubleStream.of(e.low(), e.mean(), e.high()))));
    List<Plot.Point> infeasible = new ArrayList<>();
    int series = 0;
    for (var curve : curves.entrySet().stream().limit(MAX_CURVES).toList()) {
      List<Plot.Point> points = new ArrayList<>();
      for (VariedRun run :
          curve.getValue().stream().sorted(Comparator.comparingDouble(this::findX)).toList()) {
        Estimate value = quantity.apply(run.result());
        if (value != null) {
          double x = findX(run);
          (run.result().isFeasible() ? points : infeasible).add(new Plot.Point(x, value.mean()));
          plot.drawErrorBar(series, x, value.low(), value.high());
        }
      }
      plot.drawSeries(series, points);
      if (curves.size() > 1) {
        plot.addSeriesKey(series, curve.getKey());
      }
      series++;
    }
    plot.drawRings(infeasible, "Violates a constraint");
    String caption =
        "Each point is a separate solve, with its %s confidence interval.%s"
            .formatted(
                Decimals.formatPercent(first.result().confidence()),
                curves.size() > MAX_CURVES
                    ? " Only the first " + MAX_CURVES + " curves are drawn."
                    : "");
    return (main ? plot.tall() : plot).toFigure(title + " by " + constant, main ? caption : null);
  }

  /// Returns the value of the constant or, if that is a list, its position from 1.
  private double findX(VariedRun run) {
    Stream<String> values = runs.stream().map(other -> other.values().get(constant));
    return run.findNumber(constant)
        .orElseGet(() -> 1 + values.distinct().toList().indexOf(run.values().get(constant)));
  }
}
