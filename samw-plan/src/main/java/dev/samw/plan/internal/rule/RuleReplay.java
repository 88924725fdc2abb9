package dev.samw.plan.internal.rule;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.interpret.Interpreter;
import dev.samw.model.internal.interpret.Trace;
import dev.samw.plan.internal.parameters.InventoryParameters;
import java.math.BigDecimal;

/// How a rule would have done on periods as they came, starting with its target on hand.
///
/// @param cost the mean for one period
/// @param fillRate the fraction of demand served from stock, or NaN where there was none
/// @param costs in each period
/// @param orders placed in each period
/// @param stock on hand at the end of each period
public record RuleReplay(
    OrderRule rule,
    double cost,
    double fillRate,
    ImmutableDoubleArray costs,
    ImmutableDoubleArray orders,
    ImmutableDoubleArray stock) {

  /// Simulates `rule` with the model's interpreter.
  ///
  /// @param unit that of the rule's levels
  public static RuleReplay of(
      OrderRule rule, BigDecimal unit, Demand demand, InventoryParameters parameters) {
    int periods = demand.size();
    double[] levels = new double[2 * periods];
    for (int t = 0; t < periods; t++) {
      levels[t] = rule.reorderPoint(demand.weekday(t));
      levels[periods + t] = rule.orderUpToLevel(demand.weekday(t));
    }
    String model = new InventoryModelWriter(demand, parameters).writeReplayModel(unit);
    Trace trace = new Interpreter(ModelLoader.parse(model)).trace(levels, 0, 0);
    return new RuleReplay(
        rule,
        trace.value() / periods,
        1 - Demand.mean(trace.column("missed")) / demand.mean(),
        ImmutableDoubleArray.of(trace.objective()),
        ImmutableDoubleArray.of(trace.column("order")),
        ImmutableDoubleArray.of(trace.column("kept")));
  }
}
