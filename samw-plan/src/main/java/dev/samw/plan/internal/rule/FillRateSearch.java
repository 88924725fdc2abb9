package dev.samw.plan.internal.rule;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Decimals;
import dev.samw.plan.internal.parameters.InventoryParameter;
import dev.samw.plan.internal.parameters.InventoryParameters;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.function.Function;

/// Finds about the lowest shortage cost at which the best rule achieves a fill rate.
public final class FillRateSearch {
  private static final int FACTOR = 4;
  private static final int MAX_EXPANSIONS = 10;

  /// A cost this close to the lowest changes the fraction of demand missed by about as little.
  private static final double TOLERANCE_RATIO = 1.03;

  /// The cost is tried as it is reported, so that giving it as a flag repeats the plan.
  private static final MathContext REPORTED_PRECISION = new MathContext(3);

  private final InventoryParameters parameters;
  private final Function<InventoryParameters, FittedLevels> fitter;

  private FillRateSearch(
      InventoryParameters parameters, Function<InventoryParameters, FittedLevels> fitter) {
    this.parameters = parameters;
    this.fitter = fitter;
  }

  /// Returns the fit at that cost. `parameters` must have a fill rate.
  public static FittedLevels search(
      InventoryParameters parameters, Function<InventoryParameters, FittedLevels> fitter) {
    FillRateSearch search = new FillRateSearch(parameters, fitter);
    FittedLevels first = search.fitAt(computeInitialCost(parameters));
    return search.isFeasible(first) ? search.searchDownward(first) : search.searchUpward(first);
  }

  /// Returns the newsvendor's cost for the fill rate, halved as the service level is lower.
  public static double computeInitialCost(InventoryParameters parameters) {
    double fillRate = parameters.get(InventoryParameter.FILL_RATE);
    return parameters.overageCost() * fillRate / (1 - fillRate) / 2;
  }

  private FittedLevels searchUpward(FittedLevels first) {
    FittedLevels low = first;
    for (int i = 0; i < MAX_EXPANSIONS; i++) {
      FittedLevels high = fitAt(getShortageCost(low) * FACTOR);
      if (isFeasible(high)) {
        return bisect(low, high);
      }
      low = high;
    }
    throw DiagnosticMessage.of(
            Code.NO_POLICY,
            "No shortage cost up to ",
            Decimals.formatCount((long) getShortageCost(low)),
            " gives a rule that meets the fill rate.")
        .withRemedy("Ask for a lower one, or give ", InventoryParameter.SHORTAGE.setting(), ".")
        .toException();
  }

  /// Where any cost would do, as for a steady demand, the first one stands.
  private FittedLevels searchDownward(FittedLevels first) {
    FittedLevels high = first;
    for (int i = 0; i < MAX_EXPANSIONS && high.cost().mean() > 0; i++) {
      FittedLevels low = fitAt(getShortageCost(high) / FACTOR);
      if (!isFeasible(low)) {
        return bisect(low, high);
      }
      high = low;
    }
    return high;
  }

  private FittedLevels bisect(FittedLevels infeasible, FittedLevels feasible) {
    FittedLevels low = infeasible;
    FittedLevels high = feasible;
    while (getShortageCost(high) > TOLERANCE_RATIO * getShortageCost(low)) {
      FittedLevels middle = fitAt(Math.sqrt(getShortageCost(low) * getShortageCost(high)));
      if (isFeasible(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private FittedLevels fitAt(double shortage) {
    double rounded = new BigDecimal(shortage).round(REPORTED_PRECISION).doubleValue();
    return fitter.apply(parameters.overriddenBy(Map.of(InventoryParameter.SHORTAGE, rounded)));
  }

  private boolean isFeasible(FittedLevels fit) {
    return Double.isNaN(fit.fillRate())
        || fit.fillRate() >= parameters.get(InventoryParameter.FILL_RATE);
  }

  private static double getShortageCost(FittedLevels fit) {
    return fit.parameters().shortageCost();
  }
}
