package dev.samw.plan.internal;

import static dev.samw.table.internal.message.TableMessages.formatCount;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.plan.internal.order.ItemForecastHistory;
import dev.samw.plan.internal.order.OrderReplay;
import dev.samw.plan.internal.order.SmoothingRule;
import dev.samw.plan.internal.parameters.InventoryParameter;
import dev.samw.plan.internal.parameters.InventoryParameters;
import dev.samw.plan.internal.rule.Demand;
import dev.samw.plan.internal.rule.FillRateSearch;
import dev.samw.plan.internal.rule.FittedLevels;
import dev.samw.plan.internal.rule.ModelSolver;
import dev.samw.plan.internal.rule.OrderRule;
import dev.samw.plan.internal.rule.RuleReplay;
import dev.samw.plan.internal.rule.RuleSearch;
import dev.samw.plan.internal.rule.SafetyStock;
import dev.samw.plan.internal.sales.DemandHistory;
import dev.samw.plan.internal.sales.ItemWarning;
import dev.samw.plan.internal.sales.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/// Plans one item at a time, once its forecasts have been made.
///
/// @param today the period of the stock on hand, which is past the history
/// @param specifiedRule the rule that the user chose for all items, if any
record ItemPlanner(
    Timeline timeline, int today, @Nullable RuleKind specifiedRule, ModelSolver solver) {
  private static final int MIN_PERIODS = 2;

  /// Returns the plan, or throws [InvalidInputException] with the reason why there is none.
  ///
  /// @param forecasts null if the user chose fixed levels
  ItemPlan plan(ItemInput item, @Nullable ItemForecastHistory forecasts) {
    DemandHistory history = item.history();
    int[] known = item.findKnownPeriods();
    if (known.length < MIN_PERIODS) {
      throw DiagnosticMessage.of(
              Code.INVALID_TABLE,
              "The history has ",
              formatCount(known.length, timeline.period().label()),
              ".")
          .withRemedy("A plan needs at least ", MIN_PERIODS, ".")
          .toException();
    }
    Demand demand =
        new Demand(
            Arrays.stream(known).mapToDouble(history.demand()::get).toArray(),
            Arrays.stream(known).map(timeline::weekday).toArray());
    FittedLevels fit = fitLevels(item, demand);
    Recommendation now =
        new RecommendedRule(
                item,
                timeline,
                specifiedRule,
                forecasts,
                () -> toLevels(fit, demand),
                history.demand().size())
            .recommend(today);
    List<ItemWarning> warnings = new ArrayList<>(history.warnings());
    warnings.addAll(
        new ItemDiagnostics(
                demand, fit, timeline, now.rule() == RuleKind.FORECAST ? forecasts : null)
            .collectWarnings());
    return new ItemPlan(
        history.item(),
        history.demand(),
        now,
        fit,
        item.parameters().has(InventoryParameter.FILL_RATE),
        runBacktest(item, forecasts, demand, fit.parameters()),
        warnings);
  }

  private FittedLevels fitLevels(ItemInput item, Demand demand) {
    Function<InventoryParameters, FittedLevels> fitter =
        priced -> new RuleSearch(item.history().item(), demand, priced, solver).fit();
    return item.parameters().has(InventoryParameter.FILL_RATE)
        ? FillRateSearch.search(item.parameters(), fitter)
        : fitter.apply(item.parameters());
  }

  /// Under a fill rate, all rules are priced at the shortage cost found on the complete history.
  private @Nullable Backtest runBacktest(
      ItemInput item,
      @Nullable ItemForecastHistory forecasts,
      Demand demand,
      InventoryParameters priced) {
    int split = ItemInput.countTraining(demand.size());
    if (split == demand.size()) {
      return null;
    }
    Demand training = demand.slice(0, split);
    Demand holdout = demand.slice(split, demand.size());
    OrderRule fixed = new RuleSearch(item.history().item(), training, priced, solver).rule();
    // That cost depends on the holdout periods, so the plan refits it on the training periods.
    Supplier<RecommendedRule.Levels> trainingLevels =
        () ->
            item.parameters().has(InventoryParameter.FILL_RATE)
                ? toLevels(fitLevels(item, training), training)
                : new RecommendedRule.Levels(fixed, training, priced.shortageCost());
    int[] known = item.findKnownPeriods();
    int warmup = specifiedRule == RuleKind.FIXED ? 0 : item.countWarmup(known.length);
    int[] periods = Arrays.copyOfRange(known, split - warmup, known.length);
    ImmutableDoubleArray history = item.history().demand();
    RecommendedRule plan =
        new RecommendedRule(item, timeline, specifiedRule, forecasts, trainingLevels, known[split]);
    SmoothingRule baseline =
        new SmoothingRule(history, known[split], timeline.period(), training.unit(), priced);
    return new Backtest(
        known[split],
        OrderReplay.of(plan, history, periods, warmup, priced),
        OrderReplay.of(baseline, history, periods, warmup, priced),
        RuleReplay.of(fixed, training.unit(), holdout, priced),
        RuleReplay.of(SafetyStock.createRule(training, priced), training.unit(), holdout, priced));
  }

  private static RecommendedRule.Levels toLevels(FittedLevels fit, Demand demand) {
    return new RecommendedRule.Levels(fit.rule(), demand, fit.parameters().shortageCost());
  }
}
