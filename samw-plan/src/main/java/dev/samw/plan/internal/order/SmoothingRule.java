package dev.samw.plan.internal.order;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.model.internal.variate.StandardQuantiles;
import dev.samw.plan.internal.parameters.InventoryParameters;
import dev.samw.plan.internal.rule.Demand;
import dev.samw.plan.internal.rule.OrderRule;
import dev.samw.plan.internal.rule.SafetyStock;
import dev.samw.plan.internal.sales.ReviewPeriod;
import java.math.BigDecimal;
import java.util.stream.IntStream;

/// The backtest's baseline: exponential smoothing under weekday or month factors, with the
/// safety-stock formula's levels recomputed in each period.
public final class SmoothingRule implements OrderReplay.OrderPolicy {
  /// The textbook weights for the level and for the squared error.
  private static final double LEVEL_WEIGHT = 0.2;

  private static final double ERROR_WEIGHT = 0.05;

  private final ImmutableDoubleArray history;
  private final InventoryParameters parameters;
  private final BigDecimal unit;
  private final double safetyFactor;

  /// For each weekday or month, or a single 1 where periods are neither days nor months.
  private final double[] factors;

  private double level;
  private double squaredError;
  private int next;

  /// Takes its factors and its first level from the periods before the split.
  public SmoothingRule(
      ImmutableDoubleArray history,
      int split,
      ReviewPeriod period,
      BigDecimal unit,
      InventoryParameters parameters) {
    this.history = history;
    this.parameters = parameters;
    this.unit = unit;
    double shortage = parameters.shortageCost();
    double overage =
        parameters.holdingCost() > 0 ? parameters.holdingCost() : parameters.overageCost();
    safetyFactor =
        StandardQuantiles.normal(Math.clamp(shortage / (shortage + overage), 1e-12, 1 - 1e-12));
    factors =
        new double
            [period == ReviewPeriod.DAY ? Demand.WEEK : period == ReviewPeriod.MONTH ? 12 : 1];
    level = Demand.mean(selectKnown(0, 1, split));
    for (int season = 0; season < factors.length; season++) {
      double[] amounts = selectKnown(season, factors.length, split);
      factors[season] = amounts.length == 0 || level == 0 ? 1 : Demand.mean(amounts) / level;
    }
    squaredError =
        Demand.mean(
            IntStream.range(0, split)
                .mapToDouble(t -> history.get(t) - level * getFactor(t))
                .filter(Double::isFinite)
                .map(error -> error * error)
                .toArray());
  }

  @Override
  public double getInitialStock(int period) {
    return computeLevels(period).orderUpToLevel(0);
  }

  @Override
  public double computeOrder(int period, Stock stock) {
    return computeLevels(period).computeOrder(parameters, stock.position(), 0);
  }

  @Override
  public double forecast(int period, int ahead) {
    for (; next < period; next++) {
      double error = history.get(next) - level * getFactor(next);
      if (!Double.isNaN(error) && getFactor(next) > 0) {
        squaredError += ERROR_WEIGHT * (error * error - squaredError);
        level += LEVEL_WEIGHT * error / getFactor(next);
      }
    }
    return level * getFactor(period + ahead);
  }

  private OrderRule computeLevels(int period) {
    int periods = parameters.leadTime() + 1;
    double cover = 0;
    for (int ahead = 0; ahead < periods; ahead++) {
      cover += forecast(period, ahead);
    }
    cover += safetyFactor * Math.sqrt(squaredError * periods);
    return SafetyStock.computeLevels(Math.max(0, cover), Math.max(0, level), unit, parameters);
  }

  private double getFactor(int period) {
    return factors[period % factors.length];
  }

  private double[] selectKnown(int first, int stride, int end) {
    return IntStream.iterate(first, t -> t < end, t -> t + stride)
        .mapToDouble(history::get)
        .filter(Double::isFinite)
        .toArray();
  }
}
