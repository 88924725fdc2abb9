package dev.samw.report.internal.chart;

import static dev.samw.report.internal.chart.ChartContext.formatPaths;
import static dev.samw.report.internal.format.Html.el;

import dev.samw.Estimate;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.sensitivity.ValueDistribution;
import dev.samw.internal.sensitivity.ValueDistribution.Bin;
import dev.samw.internal.sensitivity.ValueDistribution.Tail;
import dev.samw.report.internal.chart.Plot.Box;
import dev.samw.report.internal.format.Html;
import dev.samw.report.internal.format.Widgets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/// The distribution of a policy's value over sample paths, with its worst tail.
public record DistributionChart(ChartContext context, ValueDistribution distribution) {

  public static @Nullable Html draw(ChartContext context) {
    ValueDistribution distribution = context.sensitivity().distribution();
    return distribution == null ? null : new DistributionChart(context, distribution).toHtml();
  }

  private Html toHtml() {
    if (computeRange() == 0 && distribution.beyondProbability() == 0) {
      return el(
          "p",
          "The " + context.nameMeasure() + " was " + formatValue(distribution.median()),
          " on each of " + formatPaths(distribution.paths()) + ".");
    }
    return Html.of(el("p", describe()), Widgets.arrangeCharts(drawHistogram()));
  }

  /// Formats `value` with enough digits to locate it within the range of `distribution`.
  String formatValue(double value) {
    double span = computeRange();
    double extra = span > 0 && value != 0 ? StrictMath.log10(Math.abs(value) / span) : 3;
    return Decimals.formatSignificant(value, 3 + Math.clamp(Math.round(extra), 0, 10));
  }

  private double computeRange() {
    return distribution.bins().getLast().high() - distribution.bins().getFirst().low();
  }

  private String describe() {
    var text = new StringBuilder("A sample path is one simulated realization of the randomness.");
    text.append(
        " The median " + context.nameMeasure() + " is " + formatValue(distribution.median()));
    for (Tail tail : distribution.tails()) {
      text.append(
          ". The worst " + tail.percent() + "% of paths average " + formatValue(tail.mean()));
      // If the bad values are rarer than the tail, it begins among the ordinary ones.
      if (tail.from() != distribution.median()) {
        text.append(" and begin at " + formatValue(tail.from()));
      }
    }
    if (context.sensitivity().weighted()) {
      return text
          + ". Rare events were oversampled, so each of the "
          + formatPaths(distribution.paths())
          + " counts by its likelihood ratio.";
    }
    text.append(". The worst of " + formatPaths(distribution.paths()));
    return text + " was " + formatValue(distribution.worst()) + ".";
  }

  private Html drawHistogram() {
    double spike = computeSpikeHalfWidth();
    double percentPerPath = 100.0 / distribution.paths();
    List<Box> bars = new ArrayList<>();
    List<Box> tailBars = new ArrayList<>();
    for (Bin bin : distribution.bins()) {
      double pad = bin.low() == bin.high() ? spike : 0;
      bars.add(new Box(bin.low() - pad, bin.high() + pad, 0, bin.paths() * percentPerPath));
      if (bin.bad() > 0) {
        tailBars.add(new Box(bin.low() - pad, bin.high() + pad, 0, bin.bad() * percentPerPath));
      }
    }
    Estimate value = context.result().value();
    DoubleStream ends =
        DoubleStream.of(
            bars.getFirst().left(),
            bars.getLast().right(),
            value == null ? distribution.median() : value.mean());
    var plot =
        new Plot(
            ChartAxis.around(
                ChartContext.capitalize(context.nameMeasure()) + " on one sample path", ends),
            ChartAxis.fromZero("Sample paths (%)", bars.stream().mapToDouble(Box::top)));
    plot.drawBoxes("bar", bars);
    plot.drawBoxes("bad", tailBars);
    if (!tailBars.isEmpty()) {
      plot.addAreaKey("bad", "Worst " + distribution.tails().getFirst().percent() + "%");
      plot.addAreaKey("bar", "The rest");
    }
    if (value != null) {
      plot.drawVertical("guide", value.mean());
      plot.addLineKey("guide", "Expected " + context.nameMeasure());
    }
    return plot.toFigure(
        "Histogram over sample paths",
        distribution.beyondProbability() == 0 ? null : describeBeyond());
  }

  private String describeBeyond() {
    return context.sensitivity().weighted()
        ? "Values beyond the chart have a probability of about "
            + Decimals.formatSignificant(distribution.beyondProbability(), 1)
            + ". They count in every mean."
        : "The most extreme " + formatPaths(distribution.beyond()) + " lie beyond the chart.";
  }

  /// Returns half the width of the bar for a single value.
  private double computeSpikeHalfWidth() {
    List<Bin> bins = distribution.bins();
    double span =
        computeRange() > 0 ? computeRange() : Math.max(1, Math.abs(distribution.median()));
    double half = span / 60;
    for (int i = 1; i < bins.size(); i++) {
      half = Math.min(half, 0.45 * (bins.get(i).low() - bins.get(i - 1).low()));
    }
    return Math.max(half, span / 200);
  }
}
