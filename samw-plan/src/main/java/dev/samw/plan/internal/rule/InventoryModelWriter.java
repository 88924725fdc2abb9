package dev.samw.plan.internal.rule;

import dev.samw.internal.number.Decimals;
import dev.samw.plan.internal.parameters.InventoryParameter;
import dev.samw.plan.internal.parameters.InventoryParameters;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/// Writes the inventory model of one item. The search and the backtest use the same dynamics.
final class InventoryModelWriter {
  /// The rules among which a model chooses.
  ///
  /// @param constants the constants that `conditions` refer to
  /// @param variables the entries of `policy`
  /// @param conditions the conjuncts of `where`
  record CandidateRules(YamlMapping constants, YamlMapping variables, List<String> conditions) {}

  private final Demand demand;
  private final InventoryParameters parameters;

  /// Whether all amounts are integers, so that their sums have no rounding error.
  private final boolean integer;

  InventoryModelWriter(Demand demand, InventoryParameters parameters) {
    this.demand = demand;
    this.parameters = parameters;
    integer = demand.isInteger() && parameters.packSize() == Math.rint(parameters.packSize());
  }

  /// Returns the model that resamples demand from the history, for the long-run cost of a period.
  ///
  /// @param randomLosses whether stock is occasionally lost, so that every state is visited
  String writeBootstrapModel(
      String item, LevelEstimates estimates, CandidateRules candidates, boolean randomLosses) {
    YamlMapping constants = createConstants(estimates.unit(), integer);
    constants.putAll(candidates.constants());
    YamlMapping draws = new YamlMapping();
    YamlMapping steps = new YamlMapping();
    if (estimates.byWeekday()) {
      addHistoryByWeekday(constants);
      draws.put("day", "integer(first[t % 7], first[t % 7 + 1] - 1)");
      steps.put("demand", "history[day]");
    } else {
      constants.putList("history", demand.amounts());
      draws.put("demand", "choice(history)");
    }
    String carried = "kept";
    if (randomLosses) {
      draws.put("spared", "uniform(0, " + estimates.periodsBetweenLosses() + ")");
      carried = (integer ? "floor" : "") + "(kept * min(1, spared))";
    }
    YamlMapping model = new YamlMapping().putText("name", item);
    model.put("horizon", estimates.horizon()).put("warmup", estimates.warmup());
    model.put("average", true).put("constants", constants).put("state", createState());
    model.put("policy", candidates.variables());
    if (!candidates.conditions().isEmpty()) {
      model.put("where", String.join(" and ", candidates.conditions()));
    }
    model.put("action", createAction(parameters.setupCost() > 0, integer)).put("random", draws);
    addDynamics(model, steps, carried);
    List<String> tracked = List.of("demand", "missed", "order", "kept", "wasted");
    return model.putList("track", tracked.subList(0, parameters.isPerishable() ? 5 : 4)).emit();
  }

  /// Returns the model that replays the history in order. Its policy is the levels of each period.
  String writeReplayModel(BigDecimal unit) {
    YamlMapping model = new YamlMapping().put("horizon", demand.size());
    model.put("constants", createConstants(unit, false).putList("history", demand.amounts()));
    YamlMapping levels = new YamlMapping().putList("s[t]", DoubleStream.of(0));
    model.put("state", createState()).put("policy", levels.putList("S[t]", DoubleStream.of(0)));
    model.put("action", createAction(true, false));
    addDynamics(model, new YamlMapping().put("demand", "history[t]"), "kept");
    return model.emit();
  }

  private YamlMapping createConstants(BigDecimal unit, boolean exact) {
    YamlMapping constants = new YamlMapping();
    for (InventoryParameter parameter : InventoryParameter.values()) {
      boolean used =
          switch (parameter) {
            case HOLDING, SHORTAGE, LEAD_TIME -> true;
            case SETUP, PACK -> parameters.isPositive(parameter);
            case SHELF_LIFE, WASTE -> parameters.isPerishable();
            case FILL_RATE, BACKORDERS, ON_HAND, ON_ORDER -> false;
          };
      if (used) {
        constants.put(parameter.column(), Decimals.format(parameters.get(parameter)));
      }
    }
    if (!exact) {
      constants.put("unit", unit.toPlainString());
      constants.addComment("Absorbs the rounding in sums of fractions.");
      constants.put("slack", "unit / 10000");
    }
    return constants;
  }

  private void addHistoryByWeekday(YamlMapping constants) {
    List<double[]> days = IntStream.range(0, Demand.WEEK).mapToObj(demand::selectWeekday).toList();
    double[] first = new double[Demand.WEEK + 1];
    for (int day = 0; day < Demand.WEEK; day++) {
      first[day + 1] = first[day] + days.get(day).length;
    }
    constants
        .addComment("Period 0 is a Monday. The history holds all Mondays, then all Tuesdays,")
        .addComment("and so on, and `first` says where each weekday starts.")
        .putList("first", Arrays.stream(first))
        .putList("history", days.stream().flatMapToDouble(Arrays::stream));
  }

  private YamlMapping createState() {
    YamlMapping state = new YamlMapping();
    if (parameters.hasBackorders()) {
      state.addComment("A stock below 0 is a backlog.");
    }
    state.put("stock", "S").put("on_order", 0);
    return parameters.isPerishable() ? state.put("recent", 0) : state;
  }

  private YamlMapping createAction(boolean hasReorderPoint, boolean exact) {
    String amount = "S - stock - on_order";
    if (parameters.has(InventoryParameter.PACK)) {
      amount = "pack * ceil((" + amount + (exact ? "" : " - slack") + ") / pack)";
    }
    String point = (hasReorderPoint ? "s" : "S - unit") + (exact ? "" : " + slack");
    String order =
        exact && !hasReorderPoint
            ? "max(0, " + amount + ")"
            : "if(stock + on_order <= " + point + ", " + amount + ", 0)";
    return new YamlMapping().put("order", order);
  }

  /// Adds `let`, the objective and `next` to `model`.
  ///
  /// @param steps the first entries of `let`
  /// @param carried the expression for the stock on hand in the next period
  private void addDynamics(YamlMapping model, YamlMapping steps, String carried) {
    boolean backorders = parameters.hasBackorders();
    boolean perishable = parameters.isPerishable();
    steps.put("arrived", "lag(order, lead_time)").put("net", "stock + arrived - demand");
    if (backorders) {
      steps.put("backlog", "max(0, -net)");
    }
    steps.put("missed", backorders ? "min(demand, backlog)" : "max(0, -net)");
    YamlMapping next = new YamlMapping().put("stock", carried + (backorders ? " - backlog" : ""));
    next.put("on_order", "on_order + order - arrived");
    if (perishable) {
      steps
          .addComment(
              "The oldest units sell first, so whatever exceeds the last arrivals is too old.")
          .put("received", "if(t == 0, stock + arrived, arrived)")
          .put("lasting", "recent + received - lag(received, shelf_life - 1)")
          .put("wasted", "max(0, net - lasting)");
      next.put("recent", "lasting");
    }
    steps.put("kept", perishable ? "max(0, net) - wasted" : "max(0, net)");
    String cost =
        "holding * kept + shortage * "
            + (backorders ? "backlog" : "missed")
            + (perishable ? " + waste * wasted" : "")
            + (parameters.setupCost() > 0 ? " + if(order > 0, setup, 0)" : "");
    model.put("let", steps).put("minimize", cost).put("next", next);
  }
}
