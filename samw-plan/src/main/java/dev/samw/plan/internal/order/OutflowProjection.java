package dev.samw.plan.internal.order;

import dev.samw.plan.internal.forecast.DemandForecast;
import dev.samw.plan.internal.parameters.InventoryParameters;
import java.util.ArrayList;
import java.util.List;

/// Projects stock under one forecast. It follows the outflow, which is all that has been sold or
/// thrown away from today on: demand adds to it, it cannot pass the supply where sales are lost,
/// and it is at least the supply that has expired. A unit is gone once the outflow has passed its
/// FIFO position.
final class OutflowProjection {
  /// The lattice step, as a fraction of the standard deviation of the demand up to an arrival.
  private static final double RESOLUTION = 0.2;

  /// A longer lead time or shelf life is projected in stages of several periods each.
  private static final int MAX_STAGES = 8;

  /// The largest deviation of a stage, in steps.
  private static final double MAX_STAGE_DEVIATION = 40;

  /// The demand of consecutive periods that end with `last`.
  private record Stage(int last, LatticeDistribution demand) {}

  private final boolean backorders;
  private final int leadTime;
  private final double step;

  /// Up to and with the period of arrival, and from there to the end of the new order's life.
  private final List<Stage> untilArrival;

  private final List<Stage> untilExpiry;

  OutflowProjection(InventoryParameters parameters, DemandForecast forecast) {
    backorders = parameters.hasBackorders();
    leadTime = parameters.leadTime();
    int life = parameters.shelfLife();
    double deviation = Math.sqrt(forecast.totalVariance(0, leadTime + 1));
    // A demand that comes in rare lumps has a long tail, which takes coarser steps.
    double mean = forecast.total(0, leadTime + 1);
    double resolution =
        RESOLUTION * Math.max(deviation, mean > 0 ? deviation * deviation / mean / 4 : 0);
    step = forecast.unit() * Math.max(1, Math.floor(resolution / forecast.unit()));
    untilArrival = createStages(forecast, 0, leadTime, backorders && life == 0 ? 1 : MAX_STAGES);
    untilArrival.addAll(createStages(forecast, leadTime, leadTime + 1, 1));
    untilExpiry = createStages(forecast, leadTime + 1, leadTime + life, MAX_STAGES);
  }

  /// Returns the outflow after the demand of the period of arrival, if all of that is served.
  LatticeDistribution projectToArrival(Stock stock) {
    LatticeDistribution outflow = untilArrival.get(0).demand();
    for (int i = 1; i < untilArrival.size(); i++) {
      int last = untilArrival.get(i - 1).last();
      outflow =
          outflow
              .clamp(
                  stock.expiredBy(last),
                  backorders ? Double.POSITIVE_INFINITY : stock.suppliedBy(last))
              .convolve(untilArrival.get(i).demand());
    }
    return outflow;
  }

  /// Returns the outflow after the last demand that the new order can meet.
  LatticeDistribution projectToExpiry(Stock stock, LatticeDistribution atArrival) {
    LatticeDistribution outflow = atArrival;
    int last = leadTime;
    for (Stage stage : untilExpiry) {
      outflow =
          outflow.clamp(stock.expiredBy(last), Double.POSITIVE_INFINITY).convolve(stage.demand());
      last = stage.last();
    }
    return outflow;
  }

  private List<Stage> createStages(DemandForecast forecast, int from, int to, int maxStages) {
    List<Stage> stages = new ArrayList<>();
    int count = Math.min(maxStages, to - from);
    for (int i = 0; i < count; i++) {
      int start = from + (to - from) * i / count;
      int end = from + (to - from) * (i + 1) / count;
      // A long life after a quiet lead time could otherwise take any number of steps.
      double variance =
          Math.min(
              forecast.totalVariance(start, end),
              MAX_STAGE_DEVIATION * MAX_STAGE_DEVIATION * step * step);
      stages.add(
          new Stage(end - 1, LatticeDistribution.of(forecast.total(start, end), variance, step)));
    }
    return stages;
  }
}
