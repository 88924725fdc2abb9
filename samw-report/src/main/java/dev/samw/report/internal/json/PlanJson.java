package dev.samw.report.internal.json;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.plan.internal.Backtest;
import dev.samw.plan.internal.ItemPlan;
import dev.samw.plan.internal.Plan;
import dev.samw.plan.internal.Recommendation;
import dev.samw.plan.internal.parameters.InventoryParameter;
import dev.samw.plan.internal.rule.FittedLevels;
import dev.samw.plan.internal.rule.OrderRule;
import dev.samw.plan.internal.sales.ItemWarning;
import dev.samw.report.internal.format.JsonObject;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/// The JSON of `plan`.
public final class PlanJson {
  private PlanJson() {}

  public static JsonObject of(Plan plan) {
    return JsonObject.newDocument()
        .put("seed", plan.seed())
        .put("period", plan.timeline().period().label())
        .put(
            "today",
            plan.timeline().hasWeekdays() ? plan.today().name().toLowerCase(Locale.ROOT) : null)
        .put("items", plan.items().stream().map(PlanJson::encodeItem).toList())
        .put(
            "skipped",
            plan.skipped().stream()
                .map(item -> new JsonObject().put("item", item.item()).put("reason", item.reason()))
                .toList())
        .put("backtest", plan.backtests().isEmpty() ? null : encodeTotals(plan))
        .put("stopped", plan.stopped().label())
        .put("warnings", plan.notices())
        .put("caveat", Plan.CAVEAT);
  }

  private static JsonObject encodeTotals(Plan plan) {
    return new JsonObject()
        .put("plan_cost", plan.backtestCost(test -> test.plan().cost()))
        .put("smoothing_cost", plan.backtestCost(test -> test.smoothing().cost()))
        .put("cost", plan.backtestCost(test -> test.fixed().cost()))
        .put("formula_cost", plan.backtestCost(test -> test.formula().cost()));
  }

  private static JsonObject encodeItem(ItemPlan item) {
    FittedLevels fit = item.fit();
    Recommendation now = item.now();
    return new JsonObject()
        .put("item", item.item())
        .put("periods", item.periods())
        .put("rule", now.rule().label())
        .put("forecast", now.forecast().stream().boxed().toList())
        .put("now", new JsonObject().put("s", now.reorderPoint()).put("S", now.orderUpToLevel()))
        .put("policy", encodePolicy(fit.rule()))
        .put("value", JsonValues.encodeEstimate(fit.cost()))
        .put("gap", JsonValues.encodeGap(fit.gap()))
        .put("fill_rate", fit.fillRate())
        .put("shortage", fit.parameters().get(InventoryParameter.SHORTAGE))
        .put("order_now", now.order())
        .put("backtest", encodeBacktest(item.backtest()))
        .put("warnings", item.warnings().stream().map(ItemWarning::text).toList());
  }

  private static @Nullable JsonObject encodeBacktest(@Nullable Backtest backtest) {
    if (backtest == null) {
      return null;
    }
    return new JsonObject()
        .put("periods", backtest.periods())
        .put("plan_cost", backtest.plan().cost())
        .put("smoothing_cost", backtest.smoothing().cost())
        .put("plan_fill_rate", backtest.plan().fillRate())
        .put("smoothing_fill_rate", backtest.smoothing().fillRate())
        .put("cost", backtest.fixed().cost())
        .put("formula_cost", backtest.formula().cost())
        .put("fill_rate", backtest.fixed().fillRate())
        .put("formula_fill_rate", backtest.formula().fillRate())
        .put("policy", encodePolicy(backtest.fixed().rule()))
        .put("formula_policy", encodePolicy(backtest.formula().rule()));
  }

  private static JsonObject encodePolicy(OrderRule rule) {
    return new JsonObject()
        .put("s", encodeLevels(rule.reorderPoints()))
        .put("S", encodeLevels(rule.orderUpToLevels()));
  }

  private static Object encodeLevels(ImmutableDoubleArray levels) {
    return levels.size() == 1 ? Double.valueOf(levels.get(0)) : levels.stream().boxed().toList();
  }
}
