package dev.samw.benchmarks.blackbox;

import dev.samw.internal.number.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/// Prints the table of docs/continuous.md: each method's median and worst loss at each budget.
public final class Budgets {
  private static final int[] BUDGETS = {100, 1000, 10_000};

  /// A rival is run with each of these numbers of paths for a point, and its best median counts.
  private static final int[] PATHS = {1, 3, 10, 30, 100, 300, 1000};

  private static final int SEEDS = 20;

  /// Two medians are level if one is within this factor of the other, or both are this small.
  private static final double LEVEL = 1.5;

  private static final double NEGLIGIBLE = 0.0005;

  private record Losses(double median, double worst) {
    static Losses of(BlackBox box, LongFunction<double[]> solver) {
      double[] all =
          LongStream.rangeClosed(1, SEEDS)
              .mapToDouble(seed -> box.loss(solver.apply(seed)))
              .sorted()
              .toArray();
      return new Losses((all[(SEEDS - 1) / 2] + all[SEEDS / 2]) / 2, all[SEEDS - 1]);
    }

    @Override
    public String toString() {
      return percent(median) + " (" + percent(worst) + ")";
    }

    private static String percent(double loss) {
      if (Double.isInfinite(loss)) {
        return "broken";
      }
      return loss < 0.0001 ? "0" : Decimals.formatSignificant(100 * loss, 2);
    }
  }

  private Budgets() {}

  /// Runs the black boxes whose names are specified, or else all.
  public static void main(String[] names) {
    System.out.println(
        "| Black box | Parameters | Budget | samw | Nelder-Mead | BOBYQA | CMA-ES | samw is |");
    System.out.println("| --- | --- | --- | --- | --- | --- | --- | --- |");
    for (BlackBox box : BlackBoxes.all()) {
      if (names.length == 0 || List.of(names).contains(box.name())) {
        Arrays.stream(BUDGETS).forEach(budget -> System.out.println(row(box, budget)));
      }
    }
  }

  private static String row(BlackBox box, int budget) {
    Losses samw = Losses.of(box, seed -> BoxSimulator.solve(box, budget, seed));
    List<Losses> rivals =
        Arrays.stream(BaselineOptimizer.values()).map(rival -> best(rival, box, budget)).toList();
    double best = rivals.stream().mapToDouble(Losses::median).min().orElseThrow();
    boolean first = budget == BUDGETS[0];
    List<Object> cells =
        new ArrayList<>(
            List.of(
                first ? box.name() : "",
                first ? box.spans().size() : "",
                Decimals.formatCount(budget),
                samw));
    cells.addAll(rivals);
    cells.add(
        isClearlyLess(samw.median(), best)
            ? "ahead"
            : isClearlyLess(best, samw.median()) ? "**behind**" : "level");
    return cells.stream().map(Object::toString).collect(Collectors.joining(" | ", "| ", " |"));
  }

  private static boolean isClearlyLess(double loss, double other) {
    return LEVEL * loss < other && other > NEGLIGIBLE;
  }

  private static Losses best(BaselineOptimizer rival, BlackBox box, int budget) {
    return Arrays.stream(PATHS)
        .filter(paths -> paths == 1 || budget / paths > 2 * box.spans().size() + 2)
        .mapToObj(paths -> Losses.of(box, seed -> rival.solve(box, budget, paths, seed)))
        .min(Comparator.comparingDouble(Losses::median))
        .orElseThrow();
  }
}
