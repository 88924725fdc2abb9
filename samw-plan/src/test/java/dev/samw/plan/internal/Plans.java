package dev.samw.plan.internal;

import dev.samw.compiler.internal.runtime.KernelCache;
import dev.samw.compiler.internal.runtime.KernelSimulator;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.request.Settings;
import dev.samw.plan.internal.parameters.InventoryParameter;
import dev.samw.plan.internal.parameters.InventoryParameters;
import dev.samw.plan.internal.sales.DemandHistory;
import dev.samw.plan.internal.sales.ReviewPeriod;
import dev.samw.plan.internal.sales.Sales;
import dev.samw.plan.internal.sales.Timeline;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// Makes histories and parameters, and plans them.
public final class Plans {
  private static final KernelCache CACHE = new KernelCache();
  private static final LocalDate MONDAY = LocalDate.of(2018, 1, 1);

  private Plans() {}

  /// Parses parameters such as "holding=1 lead_time=2".
  public static InventoryParameters parseParameters(String text) {
    return new InventoryParameters(
        Stream.of(text.split(" +"))
            .map(parameter -> parameter.split("=", -1))
            .collect(
                Collectors.toMap(
                    parameter -> InventoryParameter.valueOf(parameter[0].toUpperCase(Locale.ROOT)),
                    parameter -> Double.valueOf(parameter[1]))));
  }

  static double[] samplePoisson(long seed, int periods, IntToDoubleFunction mean) {
    Random random = new Random(seed);
    double[] demand = new double[periods];
    for (int t = 0; t < periods; t++) {
      for (double time = random.nextExponential();
          time < mean.applyAsDouble(t);
          time += random.nextExponential()) {
        demand[t]++;
      }
    }
    return demand;
  }

  /// Plans the first of some items, which are forecast together.
  static ItemPlan plan(
      ReviewPeriod period,
      InventoryParameters parameters,
      @Nullable RuleKind rule,
      double[]... items) {
    int size = items[0].length;
    List<DemandHistory> histories =
        IntStream.range(0, items.length)
            .mapToObj(i ->
                new DemandHistory(
                    "item " + i, "family " + i % 2, ImmutableDoubleArray.of(items[i]), List.of()))
            .toList();
    List<LocalDate> starts =
        IntStream.range(0, size)
            .mapToObj(t -> period == ReviewPeriod.WEEK ? MONDAY.plusWeeks(t) : MONDAY.plusDays(t))
            .toList();
    Sales sales =
        new Sales(
            SourceLocation.of("sales"),
            new Timeline(period, period == ReviewPeriod.PERIOD ? List.of() : starts),
            size,
            List.of(),
            histories.subList(0, 1),
            List.of(histories),
            List.of(),
            List.of());
    Planner planner =
        new Planner(
            model -> KernelSimulator.of(model, false, CACHE),
            Settings.NONE,
            () -> false,
            done -> {});
    return planner.plan(new PlanRequest(sales, parameters, null, null, rule)).items().get(0);
  }
}
