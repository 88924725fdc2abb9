package dev.samw.plan.internal.rule;

import dev.samw.Estimate;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Result;
import dev.samw.plan.internal.parameters.InventoryParameters;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/// Finds the best rule for one demand and one set of parameters, by solving a series of models.
public final class RuleSearch {
  /// Levels to try at once, for S alone and for each of s and S.
  private static final int BASE_STOCK_POINTS = 64;

  private static final int PAIRED_POINTS = 32;

  /// Periods that measure a cost to about 1%, even where most periods have no sale.
  private static final int MEASURED_PERIODS = 400_000;

  private static final String SINGLE_HINT =
      "The ranges are those in which the plan's search ended. Widen them when you change the model.";
  private static final Message WEEKDAY_HINT =
      Message.of(
          "`where` keeps each weekday near the levels that the plan found. When you change the model,\n"
              + "# give ranges such as 0..100, delete what `where` says of them, and use ",
          Message.setting("method", "sweep"),
          ".");

  /// A model that has been solved.
  private record Solved(String model, Task task, Result result) {
    ImmutableDoubleArray row() {
      return Objects.requireNonNull(result.policy());
    }

    /// The winner's cost on the first paths, which all models of one search share.
    double firstCost() {
      return result.history().get(0).value();
    }
  }

  private final String item;
  private final InventoryParameters parameters;
  private final ModelSolver solver;
  private final LevelEstimates estimates;
  private final InventoryModelWriter writer;
  private final boolean paired;
  private final Solved solved;

  /// Runs the search. `parameters` must have a shortage cost.
  public RuleSearch(
      String item, Demand demand, InventoryParameters parameters, ModelSolver solver) {
    this.item = item;
    this.parameters = parameters;
    this.solver = solver;
    estimates = new LevelEstimates(demand, parameters);
    writer = new InventoryModelWriter(demand, parameters);
    paired = parameters.setupCost() > 0;
    solved = estimates.byWeekday() ? searchByWeekday() : searchSingle();
  }

  public OrderRule rule() {
    ImmutableDoubleArray row = solved.row();
    int days = estimates.byWeekday() ? Demand.WEEK : 1;
    double[] targets =
        IntStream.range(row.size() - days, row.size()).mapToDouble(row::get).toArray();
    double[] points =
        IntStream.range(0, days)
            .mapToDouble(day ->
                paired
                    ? row.get(day)
                    : estimates.toAmount(estimates.toLevel(targets[day]) - 1).doubleValue())
            .toArray();
    return new OrderRule(ImmutableDoubleArray.of(points), ImmutableDoubleArray.of(targets));
  }

  /// Measures the rule.
  public FittedLevels fit() {
    Result measured =
        solver.measure(solved.task(), solved.row(), estimates.countPaths(MEASURED_PERIODS));
    Estimate missed = Objects.requireNonNull(measured.track().get("missed"));
    Estimate demand = Objects.requireNonNull(measured.track().get("demand"));
    Message model =
        Message.of(
            "# samw solve model.yaml ",
            solver.formatSettings(
                solved.result().gap() == null ? Method.EQUAL : Method.RACE, estimates.paths()),
            "\n# ",
            estimates.byWeekday() ? WEEKDAY_HINT : SINGLE_HINT,
            "\n",
            solved.model());
    Estimate cost = Objects.requireNonNull(measured.value());
    return new FittedLevels(
        rule(), parameters, model, cost, 1 - missed.mean() / demand.mean(), solved.result().gap());
  }

  /// Goes from coarse levels to fine ones, and past an edge for as long as that gains anything.
  private Solved searchSingle() {
    int points = paired ? PAIRED_POINTS : BASE_STOCK_POINTS;
    long minStep = estimates.minStep();
    LevelRange targets = estimates.createTargetRange(points);
    LevelRange thresholds = paired ? estimates.createThresholdRange(points) : targets;
    double beforeWidening = Double.POSITIVE_INFINITY;
    while (true) {
      boolean fine = targets.step() == minStep && thresholds.step() == minStep;
      Solved best = solve(createCandidates(thresholds, targets), fine);
      long target = estimates.toLevel(best.row().get(paired ? 1 : 0));
      long threshold = paired ? estimates.toLevel(best.row().get(0)) + 1 : target;
      boolean improving = best.firstCost() < beforeWidening * (1 - 1e-9);
      if (improving && (targets.isBoundary(target) || thresholds.isBoundary(threshold))) {
        beforeWidening = best.firstCost();
        targets = targets.widen(target, points);
        thresholds = thresholds.widen(threshold, points);
      } else if (fine) {
        return best;
      } else {
        beforeWidening = Double.POSITIVE_INFINITY;
        targets = targets.refine(target, points, minStep);
        thresholds = thresholds.refine(threshold, points, minStep);
      }
    }
  }

  private Solved searchByWeekday() {
    WeekdaySearch search = new WeekdaySearch(estimates, parameters, solver);
    InventoryModelWriter.CandidateRules start = search.neighbourhood(listConditions());
    Task model = solver.load(writer.writeBootstrapModel(item, estimates, start, false));
    search.descend(
        paired ? solver.load(writer.writeBootstrapModel(item, estimates, start, true)) : model,
        model);
    return solve(search.neighbourhood(listConditions()), false);
  }

  private Solved solve(InventoryModelWriter.CandidateRules choice, boolean race) {
    String model = writer.writeBootstrapModel(item, estimates, choice, false);
    Task task = solver.load(model);
    return new Solved(
        model,
        task,
        race ? solver.race(task, estimates.paths()) : solver.compare(task, estimates.paths()));
  }

  private InventoryModelWriter.CandidateRules createCandidates(
      LevelRange thresholds, LevelRange targets) {
    YamlMapping variables = new YamlMapping();
    if (paired) {
      variables.put("s", formatRange(thresholds, -1));
    }
    variables.put("S", formatRange(targets, 0));
    return new InventoryModelWriter.CandidateRules(new YamlMapping(), variables, listConditions());
  }

  /// A rule that never orders must not live off the stock that it starts with.
  private List<String> listConditions() {
    if (!paired) {
      return List.of();
    }
    return parameters.hasBackorders() ? List.of("s < S") : List.of("s < S", "(s >= 0 or S == 0)");
  }

  private String formatRange(LevelRange axis, int shift) {
    String step = estimates.toAmount(axis.step()).toPlainString();
    return estimates.toAmount(axis.low() + shift).toPlainString()
        + ".."
        + estimates.toAmount(axis.high() + shift).toPlainString()
        + (step.equals("1") ? "" : " step " + step);
  }
}
