package dev.samw.plan.internal.forecast;

import dev.samw.plan.internal.sales.DemandHistory;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/// Forecasts one item, as a weighted sum of smoothed levels under weekday and yearly factors. For
/// each period in turn, ask for a [#forecast] and then let it [#observe] the period.
public final class ItemForecaster {
  /// The weights are fitted to the demand up to an arrival, over at most `MAX_WINDOW` periods.
  private static final int MAX_WINDOW = 28;

  /// An item has ended after no fewer days, or longer periods, with no sale.
  private static final int DAYS_TO_END = 28;

  private static final int PERIODS_TO_END = 10;

  /// The forecasts made in one period, and what they and the sales have added up to since.
  private static final class Window {
    final double[] levels;
    final double[] blended;
    final double[] factors = new double[SeasonKind.COUNT];
    double sold;
    double unitVariance;

    Window(double[] levels, double[] blended) {
      this.levels = levels;
      this.blended = blended;
    }
  }

  private final DemandHistory history;
  private final ForecastPool pool;
  private final int window;
  private final int horizon;
  private final WeekdayFactors weekdays = new WeekdayFactors();
  private final ForecastWeights weights = new ForecastWeights(SmoothedLevels.COUNT);
  private final LifeCycle life;
  private final OrderUnit unit = new OrderUnit();
  private final Deque<Window> openWindows = new ArrayDeque<>();
  private ForecastErrors errors;
  private SmoothedLevels levels = new SmoothedLevels();
  private final SmoothedLevels sinceFirstSale = new SmoothedLevels();

  /// By kind and by period from `seasonsFrom`, or none before a year has passed.
  private double[][] seasons = {};

  private int seasonsFrom;
  private int now;

  ItemForecaster(DemandHistory history, int leadTime, int horizon, ForecastPool pool) {
    this.history = history;
    this.horizon = horizon;
    this.pool = pool;
    window = Math.min(leadTime + 1, MAX_WINDOW);
    errors = new ForecastErrors(pool.isDaily());
    life = new LifeCycle(pool.isDaily() ? DAYS_TO_END : PERIODS_TO_END);
  }

  /// Forecasts from the current period on.
  public DemandForecast forecast() {
    if (pool.isDaily()) {
      weekdays.refit(pool.weekdays()::get);
    }
    weights.refit(pool.errors());
    double[] all = levels.computeLevels((window - 1) / 2.0);
    double[] blended = new double[SeasonKind.COUNT];
    for (int i = 0; i < all.length && !life.hasEnded(); i++) {
      blended[i / SmoothedLevels.PER_SEASON_KIND] += weights.get(i) * all[i];
    }
    openWindows.add(new Window(all, blended));
    double[] means = new double[horizon];
    if (isSteady()) {
      // Following noise has a cost, which a demand that has long been steady need not pay.
      Arrays.setAll(means, ahead -> all[0] * weekdays.get(now + ahead));
      return new DemandForecast(means, errors.estimateSteadyDispersion(), 0, unit.get());
    }
    Arrays.setAll(means, ahead -> dot(blended, computeFactors(now + ahead)));
    return new DemandForecast(
        means, errors.estimateDispersion(pool.errors()), errors.estimateGrowth(window), unit.get());
  }

  /// Whether its forecasts have so far been closer than the mean of its history.
  public boolean beatsTheMean() {
    return life.isLaunched() || life.hasEnded() || errors.beatsTheMean(pool.errors());
  }

  /// Whether that mean has been no worse for long enough to be the forecast itself.
  public boolean isSteady() {
    return !beatsTheMean() && errors.hasLongHistory();
  }

  public LifeCycle lifeCycle() {
    return life;
  }

  /// Learns from the current period, and moves to the next. What the pool may learn is added.
  public void observe(PoolErrors shared) {
    double amount = now < history.demand().size() ? history.demand().get(now) : Double.NaN;
    if (!Double.isNaN(amount)) {
      double[] factors = computeFactors(now);
      if (life.hasSold()) {
        recordErrors(amount, factors, shared);
      }
      updateLevels(amount, factors);
    }
    if (openWindows.size() == window) {
      closeWindow(openWindows.remove(), shared);
    }
    now++;
  }

  private void recordErrors(double amount, double[] factors, PoolErrors shared) {
    Window latest = openWindows.getLast();
    errors.observe(
        amount,
        dot(latest.blended, factors),
        latest.levels[0] * factors[0],
        pool.discountFactor(),
        shared);
    shared.addSale(amount, levels.mean());
    for (Window earlier : openWindows) {
      earlier.sold += amount;
      earlier.unitVariance +=
          ForecastErrors.computeUnitVariance(dot(earlier.blended, factors), amount);
      for (int kind = 0; kind < factors.length; kind++) {
        earlier.factors[kind] += factors[kind];
      }
    }
  }

  private void updateLevels(double amount, double[] factors) {
    life.observe(now, amount);
    unit.observe(amount);
    if (life.hasSold()) {
      sinceFirstSale.observe(amount, factors);
      weekdays.observe(now, amount);
    }
    if (!life.isLaunched()) {
      levels.observe(amount, factors);
    } else if (levels != sinceFirstSale) {
      levels = sinceFirstSale;
      errors = new ForecastErrors(pool.isDaily());
    }
  }

  private void closeWindow(Window done, PoolErrors shared) {
    double forecast = dot(done.blended, done.factors);
    if (done.levels[0] == 0 || forecast + done.sold == 0) {
      return;
    }
    // So that a peak, whose errors are large, does not outweigh the rest of the year.
    double scale = Math.sqrt(Math.sqrt(forecast + done.sold));

    double[] windowErrors = new double[SmoothedLevels.COUNT];
    for (int i = 0; i < windowErrors.length; i++) {
      windowErrors[i] =
          (done.levels[i] * done.factors[i / SmoothedLevels.PER_SEASON_KIND] - done.sold) / scale;
    }
    weights.observe(windowErrors, pool.discountFactor(), shared);
    errors.observeSum(forecast - done.sold, done.unitVariance);
  }

  private double[] computeFactors(int period) {
    double[] factors = new double[SeasonKind.COUNT];
    for (int kind = 0; kind < factors.length; kind++) {
      factors[kind] =
          weekdays.get(period) * (seasons.length == 0 ? 1 : seasons[kind][period - seasonsFrom]);
    }
    return factors;
  }

  String family() {
    return history.family();
  }

  int horizon() {
    return horizon;
  }

  SeasonalIndexEstimator createSeasonalEstimator(double year, int from) {
    return SeasonalIndexEstimator.of(
        year,
        history.demand(),
        from,
        life.launch(),
        Math.min(now, history.demand().size()),
        now,
        weekdays);
  }

  void setSeasons(double[][] factors) {
    seasons = factors;
    seasonsFrom = now;
  }

  private static double dot(double[] levels, double[] factors) {
    double sum = 0;
    for (int i = 0; i < levels.length; i++) {
      sum += levels[i] * factors[i];
    }
    return sum;
  }
}
