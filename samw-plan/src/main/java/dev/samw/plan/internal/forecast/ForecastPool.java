package dev.samw.plan.internal.forecast;

import dev.samw.plan.internal.sales.DemandHistory;
import dev.samw.plan.internal.sales.ReviewPeriod;
import dev.samw.plan.internal.sales.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/// Items that are forecast together: they share their seasons, and what their errors have shown.
public final class ForecastPool {
  /// The discount factors per period: a memory of about 250 days, 20 months, or 50 others.
  private static final double DAILY_DISCOUNT = 0.996;

  private static final double MONTHLY_DISCOUNT = 0.95;
  private static final double DEFAULT_DISCOUNT = 0.98;

  /// How often the seasonal indices are estimated again.
  private static final int REFITS_PER_YEAR = 13;

  private final boolean daily;
  private final double periodsPerYear;
  private final List<ItemForecaster> items = new ArrayList<>();
  private final WeekdayFactors weekdays = new WeekdayFactors();
  private final PoolErrors errors = new PoolErrors();
  private int now;

  public ForecastPool(Timeline timeline) {
    daily = timeline.period() == ReviewPeriod.DAY;
    periodsPerYear = timeline.periodsInYear();
  }

  /// Adds an item, before the first period.
  ///
  /// @param horizon how many periods each of its forecasts must cover
  public ItemForecaster add(DemandHistory history, int leadTime, int horizon) {
    items.add(new ItemForecaster(history, leadTime, horizon, this));
    return items.getLast();
  }

  /// Ends a period that all items have observed, and merges the `shared` errors in their order.
  public void advance(List<PoolErrors> shared) {
    errors.discount(discountFactor());
    shared.forEach(errors::add);
    if (daily && !Double.isNaN(errors.relativeSales())) {
      weekdays.observe(now, errors.relativeSales());
      weekdays.refit(day -> 1);
    }
    now++;
    int first = (int) Math.round(periodsPerYear);
    int interval = Math.max(1, first / REFITS_PER_YEAR);
    if (first > 1 && now >= first && (now - first) % interval == 0) {
      refitSeasons(interval);
    }
  }

  private void refitSeasons(int interval) {
    int from =
        Math.max(0, now - (int) Math.ceil(SeasonalIndexEstimator.MAX_YEARS * periodsPerYear));
    int periods = interval + items.stream().mapToInt(ItemForecaster::horizon).max().orElse(0);
    SeasonalIndexEstimator all = new SeasonalIndexEstimator(periodsPerYear, now - from);
    Map<String, List<ItemForecaster>> families = new LinkedHashMap<>();
    for (ItemForecaster item : items) {
      SeasonalIndexEstimator estimator = item.createSeasonalEstimator(periodsPerYear, from);
      double level = estimator.computeLevel();
      // Between counting every item alike, and letting the largest decide.
      all.add(estimator, level > 0 ? 1 / Math.sqrt(level) : 0);
      families.computeIfAbsent(item.family(), name -> new ArrayList<>()).add(item);
    }
    double[] none = new double[periods];
    Arrays.fill(none, 1);
    double[] pooled = all.estimateIndices(periods, false);
    double[] smooth = all.estimateIndices(periods, true);
    for (List<ItemForecaster> members : families.values()) {
      List<SeasonalIndexEstimator> pasts =
          members.stream().map(item -> item.createSeasonalEstimator(periodsPerYear, from)).toList();
      SeasonalIndexEstimator family = new SeasonalIndexEstimator(periodsPerYear, now - from);
      pasts.forEach(past -> family.add(past, 1));
      double[] shared = family.estimateIndices(family.adjustPooledIndices(all, pooled), false);
      for (int i = 0; i < members.size(); i++) {
        SeasonalIndexEstimator estimator = pasts.get(i);
        double[] adjusted = estimator.adjustPooledIndices(all, pooled);
        members
            .get(i)
            .setSeasons(
                new double[][] {
                  none,
                  pooled,
                  adjusted,
                  estimator.estimateIndices(smooth, true),
                  estimator.estimateIndices(adjusted, false),
                  shared
                });
      }
    }
  }

  boolean isDaily() {
    return daily;
  }

  /// Returns the factor by which past observations are discounted in each period.
  public double discountFactor() {
    return daily
        ? DAILY_DISCOUNT
        : periodsPerYear > 0 && periodsPerYear <= 12 ? MONTHLY_DISCOUNT : DEFAULT_DISCOUNT;
  }

  WeekdayFactors weekdays() {
    return weekdays;
  }

  PoolErrors errors() {
    return errors;
  }
}
