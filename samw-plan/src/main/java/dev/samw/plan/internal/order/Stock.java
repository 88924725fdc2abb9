package dev.samw.plan.internal.order;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.plan.internal.parameters.InventoryParameters;

/// One item's stock on hand and on its way, which moves through the periods as the model's does.
public final class Stock {
  /// What happened in a period.
  ///
  /// @param missed the part of its demand that was not served
  /// @param shortfall the units that cost a shortage, which under backorders are the entire backlog
  public record Outcome(double cost, double missed, double shortfall, double endingStock) {}

  private final int leadTime;
  private final boolean backorders;
  private final double holding;
  private final double setup;
  private final double waste;

  /// What arrives in each period from today, before its demand.
  private final double[] due;

  /// The stock on hand by the last period in which it can be sold. Empty if it keeps.
  private final double[] expiring;

  /// Below 0, a backlog.
  private double onHand;

  /// Starts with newly arrived stock on hand, and nothing on its way.
  public Stock(InventoryParameters parameters, double onHand) {
    leadTime = parameters.leadTime();
    backorders = parameters.hasBackorders();
    holding = parameters.holdingCost();
    setup = parameters.setupCost();
    waste = parameters.wasteCost();
    due = new double[leadTime + 1];
    expiring = new double[parameters.shelfLife()];
    due[0] = Math.max(0, onHand);
    this.onHand = Math.min(0, onHand);
  }

  /// Returns stock as a buyer counted it. What is on hand is taken to have come one period ago, and
  /// what is due after a new order would be is taken to come with it.
  public static Stock counted(
      InventoryParameters parameters, double onHand, ImmutableDoubleArray due) {
    Stock stock = new Stock(parameters, 0);
    stock.onHand = onHand;
    if (stock.expiring.length > 0) {
      stock.expiring[Math.max(0, stock.expiring.length - 2)] = Math.max(0, onHand);
    }
    for (int ahead = 0; ahead < due.size(); ahead++) {
      stock.due[Math.min(ahead, stock.leadTime)] += due.get(ahead);
    }
    return stock;
  }

  /// Returns the stock on hand and on its way, less any backlog.
  public double position() {
    return suppliedBy(leadTime);
  }

  /// Returns the stock on hand, and all that arrives up to and in a period.
  double suppliedBy(int ahead) {
    double supplied = onHand;
    for (int i = 0; i <= Math.min(ahead, leadTime); i++) {
      supplied += due[i];
    }
    return supplied;
  }

  /// Returns how much of that supply is too old to be sold after a period.
  double expiredBy(int ahead) {
    int life = expiring.length;
    if (life == 0) {
      return Double.NEGATIVE_INFINITY;
    }
    if (ahead >= life - 1) {
      return suppliedBy(ahead - life + 1);
    }
    double expired = Math.min(0, onHand);
    for (int i = 0; i <= ahead; i++) {
      expired += expiring[i];
    }
    return expired;
  }

  /// Places an order, takes the arrival, meets the demand and throws out what has expired.
  public Outcome simulatePeriod(double order, double demand, double shortage) {
    due[leadTime] += order;
    double arrived = due[0];
    shift(due);
    double net = onHand + arrived - demand;
    double shortfall = Math.max(0, -net);
    double endingStock = Math.max(0, net);
    double wasted = 0;
    if (expiring.length > 0) {
      expiring[expiring.length - 1] += arrived;
      // The oldest units sell first, so what is left is the newest.
      double left = endingStock;
      for (int i = expiring.length - 1; i >= 0; i--) {
        expiring[i] = Math.min(expiring[i], left);
        left -= expiring[i];
      }
      wasted = expiring[0];
      endingStock -= wasted;
      shift(expiring);
    }
    onHand = backorders ? endingStock - shortfall : endingStock;
    return new Outcome(
        holding * endingStock + shortage * shortfall + waste * wasted + (order > 0 ? setup : 0),
        Math.min(demand, shortfall),
        shortfall,
        endingStock);
  }

  private static void shift(double[] byPeriod) {
    System.arraycopy(byPeriod, 1, byPeriod, 0, byPeriod.length - 1);
    byPeriod[byPeriod.length - 1] = 0;
  }
}
