package dev.samw.benchmarks.blackbox;

import dev.samw.benchmarks.blackbox.BlackBox.ChanceConstraint;
import dev.samw.benchmarks.blackbox.BlackBox.Span;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.special.Erf;

/// The benchmark's problems. Each optimum comes from a formula, or from trying every integer value.
final class BlackBoxes {
  private static final int[] FIRST = {0, 0, 1, 1, 1, 2, 3, 3, 4, 4, 5, 6, 7};
  private static final int[] LAST = {1, 2, 2, 3, 5, 5, 4, 6, 5, 7, 8, 7, 8};

  private BlackBoxes() {}

  static List<BlackBox> all() {
    return List.of(
        newsvendors("newsvendor", 1),
        twoBasins(),
        ignoresSeed(),
        chanceConstraint(),
        steps(),
        curvedValley(),
        mixed(),
        integerStocks(),
        onBounds(),
        straightValley(),
        activityNetwork(),
        newsvendors("newsvendors", 30));
  }

  /// Demands are exponential, so the best stock is the mean times ln(1 + shortage / holding).
  private static BlackBox newsvendors(String name, int size) {
    IntToDoubleFunction mean = i -> 5 + (15 + 7 * i) % 30;
    IntToDoubleFunction shortage = i -> 2 + (2 + 3 * i) % 7;
    return new BlackBox(
        name,
        spans(size, 0, 150, false),
        (x, random) ->
            sum(
                size,
                i ->
                    mismatch(
                        x[i],
                        mean.applyAsDouble(i) * random.nextExponential(),
                        shortage.applyAsDouble(i))),
        x ->
            sum(
                size,
                i -> {
                  double m = mean.applyAsDouble(i);
                  return x[i] - m + (1 + shortage.applyAsDouble(i)) * m * Math.exp(-x[i] / m);
                }),
        sum(size, i -> mean.applyAsDouble(i) * Math.log(1 + shortage.applyAsDouble(i))));
  }

  /// A wide bowl in the middle costs 13, and a narrower one towards a corner costs 10.
  private static BlackBox twoBasins() {
    ToDoubleFunction<double[]> truth =
        x ->
            Math.min(
                13 + 0.3 * (square(x[0] - 4) + square(x[1] - 5.5)),
                10 + 1.2 * (square(x[0] - 8.3) + square(x[1] - 1.8)));
    return new BlackBox(
        "two basins",
        spans(2, 0, 10, false),
        (x, random) ->
            truth.applyAsDouble(x)
                + 0.5 * (x[0] * random.nextGaussian() + x[1] * random.nextGaussian()),
        truth,
        10);
  }

  /// Three order quantities, each with the cost a / x + x, under noise that no two calls share.
  private static BlackBox ignoresSeed() {
    ToDoubleFunction<double[]> truth = x -> sum(3, i -> square(2 + 3 * i) / x[i] + x[i]);
    return new BlackBox(
        "ignores its seed",
        spans(3, 0.5, 30, false),
        (x, random) -> truth.applyAsDouble(x) * (1 + 0.15 * random.nextGaussian()),
        truth,
        2 * (2 + 5 + 8),
        null,
        false);
  }

  /// Three stores with like normal demands may run out on one day in ten, so each has the same
  /// risk.
  private static BlackBox chanceConstraint() {
    double each = 100 + 30 * Math.sqrt(2) * Erf.erfInv(2 * Math.cbrt(0.9) - 1);
    ToDoubleFunction<double[]> cost = x -> x[0] + x[1] + x[2];
    return new BlackBox(
        "a limit",
        List.of(new Span(0, 400, false), new Span(50, 300, false), new Span(80, 500, false)),
        (x, random) -> cost.applyAsDouble(x),
        cost,
        3 * each,
        new ChanceConstraint(
            (x, random) ->
                Math.min(1, sum(3, i -> 100 + 30 * random.nextGaussian() > x[i] ? 1 : 0)),
            x -> 1 - Math.exp(sum(3, i -> Math.log(normal((x[i] - 100) / 30)))),
            0.1),
        true);
  }

  /// The probability that any of three noisy settings misses its window. A path gives only 0 or 1.
  private static BlackBox steps() {
    double[] aim = {2.8, 6.6, 4.1};
    ToDoubleFunction<double[]> truth =
        x ->
            1
                - Math.exp(
                    sum(3, i -> Math.log(normal(aim[i] + 2 - x[i]) - normal(aim[i] - 2 - x[i]))));
    return new BlackBox(
        "steps",
        spans(3, 0, 10, false),
        (x, random) ->
            Math.min(1, sum(3, i -> Math.abs(x[i] + random.nextGaussian() - aim[i]) > 2 ? 1 : 0)),
        truth,
        truth.applyAsDouble(aim));
  }

  /// Rosenbrock's function plus 1, with noise in its size and in its gradient.
  private static BlackBox curvedValley() {
    ToDoubleFunction<double[]> truth =
        x -> 1 + sum(3, i -> 100 * square(x[i + 1] - square(x[i])) + square(1 - x[i]));
    return new BlackBox(
        "curved valley",
        List.of(
            new Span(-2, 2, false),
            new Span(-1, 3, false),
            new Span(-3, 2, false),
            new Span(-2, 4, false)),
        (x, random) ->
            truth.applyAsDouble(x) * (1 + 0.2 * random.nextGaussian())
                + 0.1 * sum(4, i -> x[i] * random.nextGaussian()),
        truth,
        1);
  }

  /// Three teams, each with an integer size and a real pace, whose product must meet a normal load.
  private static BlackBox mixed() {
    double[] load = {14, 33, 52};
    // At the best pace for a size n, the cost is 2 n + 16 + load² · 3 / (n² + 3).
    double optimum =
        sum(
            3,
            i ->
                IntStream.rangeClosed(1, 40)
                    .mapToDouble(n -> 2 * n + 16 + 3 * square(load[i]) / (n * n + 3))
                    .min()
                    .orElseThrow());
    return new BlackBox(
        "whole and real",
        Stream.concat(spans(3, 1, 40, true).stream(), spans(3, 0, 6, false).stream()).toList(),
        (x, random) ->
            sum(
                3,
                i ->
                    2 * x[i]
                        + 3 * square(x[3 + i])
                        + square(x[i] * x[3 + i] - load[i] - 4 * random.nextGaussian())),
        x -> sum(3, i -> 2 * x[i] + 3 * square(x[3 + i]) + square(x[i] * x[3 + i] - load[i]) + 16),
        optimum);
  }

  /// Integer stock levels against discrete uniform demands.
  private static BlackBox integerStocks() {
    int[] top = {6, 15, 28, 9, 44, 21};
    DoubleBinaryOperator expected =
        (stock, max) -> sum((int) max + 1, demand -> mismatch(stock, demand, 3)) / (max + 1);
    return new BlackBox(
        "whole numbers",
        spans(6, 0, 50, true),
        (x, random) -> sum(6, i -> mismatch(x[i], random.nextInt(top[i] + 1), 3)),
        x -> sum(6, i -> expected.applyAsDouble(x[i], top[i])),
        sum(
            6,
            i ->
                IntStream.rangeClosed(0, 50)
                    .mapToDouble(s -> expected.applyAsDouble(s, top[i]))
                    .min()
                    .orElseThrow()));
  }

  /// Half of the noisy aims lie outside the box.
  private static BlackBox onBounds() {
    double[] aim = {-0.3, 0.25, 1.2, 0.6, -0.05, 0.9, 1.5, 0.1};
    ToDoubleFunction<double[]> truth = x -> sum(8, i -> (i + 1) * (square(x[i] - aim[i]) + 0.25));
    return new BlackBox(
        "on bounds",
        spans(8, 0, 1, false),
        (x, random) -> sum(8, i -> (i + 1) * square(x[i] - aim[i] - 0.5 * random.nextGaussian())),
        truth,
        truth.applyAsDouble(Arrays.stream(aim).map(a -> Math.clamp(a, 0, 1)).toArray()));
  }

  /// Eight supplies in a row, each of whose running totals should meet a noisy aim.
  private static BlackBox straightValley() {
    NoisyCost cost =
        (x, noise) -> {
          double total = 0;
          double sum = 0;
          for (int i = 0; i < x.length; i++) {
            total += x[i] - (1 + 5 * i % 8);
            sum += square(i + 1) * square(total + noise.getAsDouble());
          }
          return sum;
        };
    double noise = sum(8, i -> square(i + 1) * 0.25);
    return new BlackBox(
        "straight valley",
        spans(8, 0, 10, false),
        (x, random) -> cost.of(x, () -> 0.5 * random.nextGaussian()),
        x -> cost.of(x, () -> 0) + noise,
        noise);
  }

  private interface NoisyCost {
    double of(double[] x, DoubleSupplier noise);
  }

  /// The model of examples/activity-network.yaml. Its truth is a mean of 200,000 stratified paths,
  /// which is good to about 0.02%.
  private static BlackBox activityNetwork() {
    int paths = 200_000;
    double[][] times = new double[paths][FIRST.length];
    var shuffling = new SplittableRandom(1);
    for (int a = 0; a < FIRST.length; a++) {
      for (int i = 0; i < paths; i++) {
        int other = shuffling.nextInt(i + 1);
        times[i][a] = times[other][a];
        times[other][a] = -Math.log((i + 0.5) / paths);
      }
    }
    return new BlackBox(
        "activity network",
        spans(FIRST.length, 0.01, 10, false),
        (x, random) ->
            project(
                x,
                IntStream.range(0, x.length).mapToDouble(a -> random.nextExponential()).toArray()),
        x -> sum(paths, i -> project(x, times[i])) / paths,
        18.050);
  }

  private static double project(double[] pace, double[] times) {
    double[] reached = new double[9];
    double cost = 0;
    for (int a = 0; a < pace.length; a++) {
      reached[LAST[a]] = Math.max(reached[LAST[a]], reached[FIRST[a]] + pace[a] * times[a]);
      cost += 1 / pace[a];
    }
    return reached[8] + cost;
  }

  private static double mismatch(double stock, double demand, double shortage) {
    return Math.max(stock - demand, shortage * (demand - stock));
  }

  private static List<Span> spans(int count, double low, double high, boolean integer) {
    return Collections.nCopies(count, new Span(low, high, integer));
  }

  private static double sum(int count, IntToDoubleFunction term) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += term.applyAsDouble(i);
    }
    return sum;
  }

  private static double square(double x) {
    return x * x;
  }

  private static double normal(double z) {
    return Erf.erfc(-z / Math.sqrt(2)) / 2;
  }
}
