package dev.samw.plan.internal.order;

import dev.samw.plan.internal.forecast.DemandForecast;
import dev.samw.plan.internal.parameters.InventoryParameter;
import dev.samw.plan.internal.parameters.InventoryParameters;
import dev.samw.plan.internal.rule.Demand;
import dev.samw.plan.internal.rule.SafetyStock;
import java.util.function.DoubleUnaryOperator;

/// Chooses today's order under one forecast, to minimize the expected cost from its arrival on.
///
/// Where an order can follow in the next period, that is the cost of the period of arrival and of
/// what will expire. Where orders come in lots, it is the mean cost of a period until the next one
/// comes, as in Silver and Meal's rule, and nothing is ordered while going without costs less than
/// that.
public final class OrderOptimizer {
  /// Lengths of an order's cycle are tried one by one, and then in steps of this fraction.
  private static final double CYCLE_GROWTH = 0.15;

  private static final int MAX_CYCLE = 1000;

  /// Costs within this relative tolerance count as equal, and then the smaller order wins.
  private static final double TIE_TOLERANCE = 1e-9;

  private final DemandForecast forecast;
  private final OutflowProjection projection;
  private final int leadTime;
  private final int shelfLife;
  private final boolean backorders;
  private final double holding;
  private final double setup;
  private final double waste;

  /// Orders are multiples of this.
  private final double multiple;

  /// The mean demand of a period, once the order has come.
  private final double rate;

  /// The longest cycle worth trying, or 0 where the order need only look to its arrival.
  private final int maxCycle;

  public OrderOptimizer(InventoryParameters parameters, DemandForecast forecast) {
    this.forecast = forecast;
    projection = new OutflowProjection(parameters, forecast);
    leadTime = parameters.leadTime();
    shelfLife = parameters.shelfLife();
    backorders = parameters.hasBackorders();
    holding = parameters.holdingCost();
    setup = parameters.setupCost();
    // A unit that is thrown away in the period of its arrival is never held.
    waste = parameters.wasteCost() - (shelfLife == 1 ? holding : 0);
    multiple = parameters.has(InventoryParameter.PACK) ? parameters.packSize() : forecast.unit();
    rate = forecast.total(leadTime, leadTime + Demand.WEEK) / Demand.WEEK;
    double batch = SafetyStock.computeEoq(parameters, rate);
    boolean lots =
        batch > multiple
            || (shelfLife > 1 && multiple > forecast.unit() && 2 * multiple > shelfLife * rate)
            || (setup > 0 && shelfLife > 0);
    double cycle = rate > 0 ? Math.min(MAX_CYCLE, 2 * Math.max(batch, multiple) / rate + 2) : 1;
    maxCycle = lots ? (int) Math.min(cycle, shelfLife > 0 ? shelfLife : cycle) : 0;
  }

  /// Returns how many periods from today a forecast must cover for an item's orders.
  public static int computeHorizon(InventoryParameters parameters) {
    boolean lots =
        parameters.setupCost() > 0
            || parameters.has(InventoryParameter.PACK)
            || parameters.isPerishable();
    return parameters.leadTime() + (lots ? 2 : 1) * Demand.WEEK;
  }

  /// Returns the order for some stock, where a unit short costs this much.
  public double computeOrder(Stock stock, double shortage) {
    return new Costs(stock, shortage).optimize() * multiple;
  }

  /// Returns the mean demand in the period of arrival.
  double meanAtArrival() {
    return forecast.mean(leadTime);
  }

  /// Returns how much of the demand in the period of arrival would be missed after an order.
  double computeMissed(Stock stock, double order) {
    return Math.min(
        meanAtArrival(),
        projection.projectToArrival(stock).expectedShortage(stock.position() + order));
  }

  /// The expected costs of each number of multiples, for one stock.
  private final class Costs {
    private final double position;
    private final double shortage;
    private final LatticeDistribution atArrival;
    private final LatticeDistribution atExpiry;

    Costs(Stock stock, double shortage) {
      this.shortage = shortage;
      position = stock.position();
      atArrival = projection.projectToArrival(stock);
      atExpiry = shelfLife == 0 ? atArrival : projection.projectToExpiry(stock, atArrival);
    }

    double optimize() {
      if (atArrival.expectedShortage(position) <= TIE_TOLERANCE * multiple) {
        return 0;
      }
      return maxCycle > 0 ? optimizeCycle() : optimizeArrival();
    }

    private double optimizeArrival() {
      // A lost sale also prolongs the holding of a pack, and saves a fraction of a set-up.
      double extra =
          backorders || rate == 0
              ? 0
              : Math.min(
                      holding * (multiple - forecast.unit()) / (2 * rate),
                      shelfLife == 0 ? Double.MAX_VALUE : holding * shelfLife)
                  - setup / multiple;
      double price = Math.max(0, shortage + extra);
      double maxCount = Math.ceil((atArrival.max() - position) / multiple);
      return minimizeConvex(
          0, maxCount, count -> periodCost(count * multiple, price) + expiryCost(count));
    }

    private double optimizeCycle() {
      double waiting = periodCost(0, shortage);
      if (waiting <= periodCost(forecast.unit(), shortage)) {
        return 0;
      }
      double[] cumulativeDemand = new double[maxCycle];
      for (int i = 1; i < cumulativeDemand.length; i++) {
        cumulativeDemand[i] = cumulativeDemand[i - 1] + forecast.mean(leadTime + i);
      }
      double best = 0;
      double minCost = waiting * (1 - TIE_TOLERANCE);
      for (int periods = 1; periods <= maxCycle; periods += 1 + (int) (periods * CYCLE_GROWTH)) {
        int length = periods;
        double maxCount =
            Math.ceil((atArrival.max() + cumulativeDemand[length - 1] - position) / multiple);
        double count = minimizeConvex(1, maxCount, c -> cycleCost(c, cumulativeDemand, length));
        double cost = cycleCost(count, cumulativeDemand, length) / length;
        if (cost < minCost) {
          best = count;
          minCost = cost;
        }
      }
      return best;
    }

    /// Later periods are as unsure as that of arrival, since the next order can come sooner or
    /// later.
    private double cycleCost(double count, double[] cumulativeDemand, int periods) {
      double cost = setup + expiryCost(count);
      for (int i = 0; i < periods; i++) {
        cost += periodCost(count * multiple - cumulativeDemand[i], shortage);
      }
      return cost;
    }

    private double periodCost(double added, double price) {
      return holding * atArrival.expectedSurplus(position + added)
          + price * atArrival.expectedShortage(position + added);
    }

    private double expiryCost(double count) {
      return shelfLife == 0
          ? 0
          : waste
              * (atExpiry.expectedSurplus(position + count * multiple)
                  - atExpiry.expectedSurplus(position));
    }
  }

  /// Returns the smallest integer in `[from, to]` that minimizes the convex `cost`.
  private static double minimizeConvex(double from, double to, DoubleUnaryOperator cost) {
    double low = from;
    double high = to;
    while (high - low >= 1 && low + 1 > low) {
      double middle = Math.floor(low + (high - low) / 2);
      double here = cost.applyAsDouble(middle);
      if (cost.applyAsDouble(middle + 1) < here - 1e-14 * Math.abs(here)) {
        low = middle + 1;
      } else if (middle < high) {
        high = middle;
      } else {
        break;
      }
    }
    return low;
  }
}
