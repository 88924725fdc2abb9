package dev.samw.plan.internal;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.plan.internal.order.ImpliedLevels;
import dev.samw.plan.internal.order.ItemForecastHistory;
import dev.samw.plan.internal.order.OrderInputs;
import dev.samw.plan.internal.order.OrderReplay;
import dev.samw.plan.internal.order.Stock;
import dev.samw.plan.internal.parameters.CountedStock;
import dev.samw.plan.internal.parameters.InventoryParameters;
import dev.samw.plan.internal.rule.Demand;
import dev.samw.plan.internal.rule.OrderRule;
import dev.samw.plan.internal.sales.Timeline;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// Orders as the plan recommends in each period, knowing only the periods before it. Unless the
/// user chose a rule, fixed levels apply while the forecasts have been no more accurate than the
/// historical mean, and following them would have cost no less.
final class RecommendedRule implements OrderReplay.OrderPolicy {
  /// The forecasts of the first periods had little to go on, and are not held against the rule.
  private static final int WARMUP_PERIODS = 14;

  private final ItemInput item;
  private final Timeline timeline;
  private final @Nullable RuleKind specifiedRule;
  private final @Nullable ItemForecastHistory forecasts;
  private final Supplier<Levels> search;
  private final int trainingEnd;
  private @Nullable Levels levels;

  /// The replay of the fixed levels: its stock, its next period, and its cost less the forecast's.
  private @Nullable Stock replayed;

  private int next;
  private int compared;
  private double costDifference;

  /// Fixed levels, with the demand and the shortage cost that they were fitted to.
  record Levels(OrderRule rule, Demand demand, double shortage) {}

  /// Takes both rules.
  ///
  /// @param specifiedRule the user's choice, if any
  /// @param forecasts null if that is for fixed levels
  /// @param search finds those, and is only called if they come into question
  /// @param trainingEnd the first period that they have not seen
  RecommendedRule(
      ItemInput item,
      Timeline timeline,
      @Nullable RuleKind specifiedRule,
      @Nullable ItemForecastHistory forecasts,
      Supplier<Levels> search,
      int trainingEnd) {
    this.item = item;
    this.timeline = timeline;
    this.specifiedRule = specifiedRule;
    this.forecasts = forecasts;
    this.search = search;
    this.trainingEnd = trainingEnd;
  }

  /// Returns the rule for a period. Periods must be asked for in order.
  RuleKind selectKind(int period) {
    if (specifiedRule != null) {
      return specifiedRule;
    }
    return period < trainingEnd || getInputs(period).beatsTheMean() || isFixedCostlier(period)
        ? RuleKind.FORECAST
        : RuleKind.FIXED;
  }

  @Override
  public double getInitialStock(int period) {
    return selectKind(period) == RuleKind.FIXED
        ? levels().rule().orderUpToLevel(timeline.weekday(period))
        : new ImpliedLevels(item.parameters(), getInputs(period))
            .computeNominal()
            .orderUpToLevel(0);
  }

  @Override
  public double computeOrder(int period, Stock stock) {
    return selectKind(period) == RuleKind.FIXED
        ? computeFixedOrder(period, stock)
        : getInputs(period).computeOrder(item.parameters(), stock);
  }

  @Override
  public double forecast(int period, int ahead) {
    if (selectKind(period) == RuleKind.FORECAST) {
      return getInputs(period).forecast().mean(ahead);
    }
    Levels fixed = levels();
    return fixed.rule().byWeekday()
        ? fixed.demand().meanOn(timeline.weekday(period + ahead))
        : fixed.demand().mean();
  }

  /// Returns what to do in a period that is past the history.
  Recommendation recommend(int period) {
    InventoryParameters parameters = item.parameters();
    CountedStock stock = item.stock();
    RuleKind kind = selectKind(period);
    int weekday = timeline.weekday(period);
    OrderRule rule;
    Double order = null;
    if (kind == RuleKind.FIXED) {
      rule = levels().rule();
      order =
          stock == null ? null : rule.computeOrder(parameters, stock.inventoryPosition(), weekday);
    } else if (stock == null) {
      rule = new ImpliedLevels(parameters, getInputs(period)).computeNominal();
    } else {
      order =
          getInputs(period)
              .computeOrder(parameters, Stock.counted(parameters, stock.onHand(), stock.due()));
      rule =
          new ImpliedLevels(parameters, getInputs(period))
              .matchOrder(order, stock.inventoryPosition());
    }
    double[] forecast =
        IntStream.rangeClosed(0, parameters.leadTime())
            .mapToDouble(ahead -> forecast(period, ahead))
            .toArray();
    return new Recommendation(
        kind,
        ImmutableDoubleArray.of(forecast),
        rule.reorderPoint(weekday),
        rule.orderUpToLevel(weekday),
        order);
  }

  private boolean isFixedCostlier(int period) {
    Levels fixed = levels();
    ImmutableDoubleArray demand = item.history().demand();
    Stock stock = replayed == null ? new Stock(item.parameters(), 0) : replayed;
    replayed = stock;
    for (; next < Math.min(period, demand.size()); next++) {
      double forecastCost = Objects.requireNonNull(forecasts).cost(next, fixed.shortage());
      if (!Double.isNaN(forecastCost)) {
        double cost =
            stock
                .simulatePeriod(computeFixedOrder(next, stock), demand.get(next), fixed.shortage())
                .cost();
        costDifference += compared++ < WARMUP_PERIODS ? 0 : cost - forecastCost;
      }
    }
    return costDifference > 0;
  }

  private double computeFixedOrder(int period, Stock stock) {
    return levels()
        .rule()
        .computeOrder(item.parameters(), stock.position(), timeline.weekday(period));
  }

  private OrderInputs getInputs(int period) {
    return Objects.requireNonNull(forecasts).getInputs(period);
  }

  private Levels levels() {
    if (levels == null) {
      levels = search.get();
    }
    return levels;
  }
}
