package dev.samw.plan.internal.rule;

import dev.samw.compiler.internal.runtime.KernelCache;
import dev.samw.compiler.internal.runtime.KernelSimulator;
import dev.samw.internal.request.Settings;
import dev.samw.plan.internal.parameters.InventoryParameter;
import dev.samw.plan.internal.parameters.InventoryParameters;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/// Demands and parameters for the tests of rules.
final class Fixtures {
  private static final KernelCache CACHE = new KernelCache();
  private static final ModelSolver SOLVER =
      new ModelSolver(model -> KernelSimulator.of(model, true, CACHE), Settings.NONE, () -> false);

  private Fixtures() {}

  /// Periods that are not days.
  static Demand demand(double... amounts) {
    return new Demand(amounts, new int[amounts.length]);
  }

  /// Days from a Monday.
  static Demand days(int count, IntToDoubleFunction amount) {
    return new Demand(
        IntStream.range(0, count).mapToDouble(amount).toArray(),
        IntStream.range(0, count).map(day -> day % 7).toArray());
  }

  static InventoryParameters terms(
      double holding, double shortage, Map<InventoryParameter, Double> others) {
    return new InventoryParameters(
            Map.of(InventoryParameter.HOLDING, holding, InventoryParameter.SHORTAGE, shortage))
        .overriddenBy(others);
  }

  static FittedLevels fit(Demand demand, InventoryParameters parameters) {
    return new RuleSearch("item", demand, parameters, SOLVER).fit();
  }
}
