package dev.samw.plan.internal;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.execution.Round;
import dev.samw.internal.execution.Runner;
import dev.samw.internal.execution.SimpleRound;
import dev.samw.internal.request.Settings;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.plan.internal.order.ItemForecastHistory;
import dev.samw.plan.internal.order.RollingForecast;
import dev.samw.plan.internal.rule.ModelSolver;
import dev.samw.plan.internal.sales.DemandHistory;
import dev.samw.plan.internal.sales.SkippedItem;
import dev.samw.table.internal.message.TableMessages;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/// Forecasts a request's items together, and then plans them in parallel, each on one thread. The
/// number of threads changes nothing but the time.
///
/// @param compiler safe to call from several threads
/// @param interrupted polled from any thread
/// @param progress receives the number of finished items
public record Planner(
    Function<CheckedModel, Simulator> compiler,
    Settings settings,
    BooleanSupplier interrupted,
    IntConsumer progress) {

  /// The plan of an item, or else the reason why it has none.
  private record ItemResult(@Nullable ItemPlan plan, Message reason, StopReason stopped) {}

  /// Returns the plan of as many items as there is time for, or throws if none can be planned.
  public Plan plan(PlanRequest request) {
    long startNanos = System.nanoTime();
    long limitNanos = settings.timeLimit().toNanos();
    BooleanSupplier cancelled =
        () -> interrupted.getAsBoolean() || System.nanoTime() - startNanos > limitNanos;
    ItemPlanner planner =
        new ItemPlanner(
            request.sales().timeline(),
            request.period(),
            request.rule(),
            new ModelSolver(compiler, settings, cancelled));
    List<DemandHistory> histories = request.sales().histories();
    var results = new ItemResult[histories.size()];
    try (Runner runner = Runner.local(settings.threads())) {
      Map<String, ItemForecastHistory> forecasts = forecastItems(request, runner, cancelled);
      Round<Boolean> round =
          new SimpleRound<>(
              results.length,
              0,
              i ->
                  _ -> {
                    results[i] =
                        tryPlan(() -> {
                          if (forecasts == null || cancelled.getAsBoolean()) {
                            throw new CancellationException();
                          }
                          DemandHistory history = histories.get(i);
                          return planner.plan(
                              request.getItemInput(history), forecasts.get(history.item()));
                        });
                    return true;
                  },
              (_, i) -> progress.accept(i + 1));
      // Each item polls `cancelled` itself, so that a cancelled run returns the finished items.
      runner.run(round, 0, () -> false);
    }
    return collectPlan(request, results);
  }

  /// Returns null if the run was cancelled.
  private static @Nullable Map<String, ItemForecastHistory> forecastItems(
      PlanRequest request, Runner runner, BooleanSupplier cancelled) {
    if (request.rule() == RuleKind.FIXED) {
      return Map.of();
    }
    RollingForecast.Workers workers =
        tasks -> {
          if (tasks.size() == 1) {
            tasks.getFirst().run();
          } else {
            runner.run(
                SimpleRound.inPlace(tasks.size(), (_, i) -> tasks.get(i).run()), 0, () -> false);
          }
        };
    try {
      return ItemForecasts.of(request, workers, cancelled);
    } catch (CancellationException _) {
      return null;
    }
  }

  private ItemResult tryPlan(Supplier<ItemPlan> planning) {
    try {
      return new ItemResult(planning.get(), Message.EMPTY, StopReason.DONE);
    } catch (InvalidInputException e) {
      return new ItemResult(
          null, DiagnosticMessage.listFrom(e).getFirst().toMessage(), StopReason.DONE);
    } catch (CancellationException _) {
      Message timeout =
          Message.of("Time ran out. Give a longer ", Message.setting("time-limit"), ".");
      return interrupted.getAsBoolean()
          ? new ItemResult(null, Message.of("The run was interrupted."), StopReason.INTERRUPT)
          : new ItemResult(null, timeout, StopReason.TIME);
    }
  }

  private Plan collectPlan(PlanRequest request, ItemResult[] results) {
    List<ItemPlan> items = new ArrayList<>();
    List<SkippedItem> skipped = new ArrayList<>(request.sales().skipped());
    StopReason stopped = StopReason.DONE;
    for (int i = 0; i < results.length; i++) {
      ItemResult result = results[i];
      if (result.plan != null) {
        items.add(result.plan);
      } else {
        skipped.add(new SkippedItem(request.sales().histories().get(i).item(), result.reason));
        stopped = result.stopped == StopReason.DONE ? stopped : result.stopped;
      }
    }
    if (items.isEmpty() && stopped == StopReason.DONE) {
      throw createNoPlanError(skipped);
    }
    return new Plan(
        request.sales().timeline(),
        request.weekday(),
        items,
        skipped,
        request.notices(),
        settings.seed(),
        settings.confidence(),
        stopped);
  }

  /// The last reason is that of a real item, where the first may be that of a column of words.
  private static InvalidInputException createNoPlanError(List<SkippedItem> skipped) {
    SkippedItem last = skipped.getLast();
    return DiagnosticMessage.of(
            Code.NOT_APPLICABLE,
            skipped.size() > 1
                ? "None of the " + skipped.size() + " items can be planned."
                : "Nothing can be planned.")
        .withRemedy(TableMessages.quote(last.item()), ": ", last.reason())
        .toException();
  }
}
