package dev.samw.report.internal.chart;

import static dev.samw.report.internal.format.Html.el;
import static dev.samw.report.internal.format.TextFormat.formatCount;
import static dev.samw.report.internal.format.Widgets.createTile;

import dev.samw.Estimate;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.RoundedEstimate;
import dev.samw.internal.result.OptimalityGap;
import dev.samw.internal.result.Result;
import dev.samw.internal.sensitivity.ValueDistribution;
import dev.samw.plan.internal.Backtest;
import dev.samw.plan.internal.Plan;
import dev.samw.report.internal.format.Html;
import dev.samw.report.internal.text.EstimateText;
import dev.samw.report.internal.text.ModelText;
import dev.samw.report.internal.text.PlanText;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// The headline numbers at the top of a page.
public final class Tiles {
  private Tiles() {}

  public static Html ofPolicy(ChartContext context) {
    Result result = context.result();
    List<Html> tiles = new ArrayList<>();
    Estimate value = result.value();
    if (value != null) {
      tiles.add(ofEstimate(ModelText.formatObjectiveHeading(context.model()), value, result));
    }
    Estimate difference = result.difference();
    if (difference != null) {
      tiles.add(ofEstimate("Paired difference", difference, result));
    }
    BigInteger count = result.policies();
    OptimalityGap gap = result.gap();
    if (gap != null && !BigInteger.ONE.equals(count)) {
      tiles.add(
          createTile(
              "Optimality gap, at most",
              EstimateText.formatGapBound(gap),
              (gap.isWithinTolerance() ? "within" : "above")
                  + " the tolerance of "
                  + EstimateText.formatTolerance(gap)));
    }
    ValueDistribution distribution = context.sensitivity().distribution();
    if (distribution != null && !distribution.tails().isEmpty()) {
      double mean = distribution.tails().getFirst().mean();
      tiles.add(
          createTile(
              "Tail mean",
              new DistributionChart(context, distribution).formatValue(mean),
              "of the worst 5% of sample paths"));
    }
    if (count != null && result.policy() != null) {
      tiles.add(
          createTile(
              "Policies in the set",
              Decimals.formatCount(count),
              formatCount(result.work().paths(), "simulation")));
    }
    return el("dl.tiles", tiles);
  }

  private static Html ofEstimate(String label, Estimate estimate, Result result) {
    RoundedEstimate rounded = RoundedEstimate.of(estimate);
    return createTile(
        label,
        rounded.mean(),
        estimate.low() == estimate.high() && !result.criteria().objective().hasTail()
            ? "the same on every path"
            : EstimateText.formatInterval(rounded, result.confidence()));
  }

  public static @Nullable Html ofPlan(Plan plan) {
    List<Backtest> tests = plan.backtests();
    if (tests.isEmpty()) {
      return null;
    }
    String note = "a " + plan.timeline().period().label() + ", in the backtest";
    double planCost = plan.backtestCost(test -> test.plan().cost());
    double smoothingCost = plan.backtestCost(test -> test.smoothing().cost());
    long won = tests.stream().filter(test -> test.plan().cost() < test.smoothing().cost()).count();
    long lost = tests.stream().filter(test -> test.plan().cost() > test.smoothing().cost()).count();
    return el(
        "dl.tiles",
        createTile("Plan's cost", PlanText.formatCost(planCost), note),
        createTile("Smoothing's cost", PlanText.formatCost(smoothingCost), note),
        createTile(
            "Plan cheaper for",
            formatCount(won, "item"),
            "%s costlier, %s the same"
                .formatted(
                    Decimals.formatCount(lost), Decimals.formatCount(tests.size() - won - lost))));
  }
}
