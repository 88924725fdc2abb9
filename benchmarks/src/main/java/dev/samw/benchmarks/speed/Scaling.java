package dev.samw.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/// What ten times the products, periods, paths or constraints cost, on one thread in a small heap.
final class Scaling {
  private static final int PRODUCTS = 100;
  private static final int PERIODS = 60;
  private static final int PATHS = 48_000;
  private static final int CONSTRAINTS = 100;
  private static final int CONSTRAINED_PATHS = 400_000;

  private Scaling() {}

  static void print() throws IOException {
    Speed.printHeading("Ten times the", "From", "Seconds before", "Seconds after", "Times as long");
    double base = timeTruck(PRODUCTS, PERIODS, PATHS);
    row("products", PRODUCTS, base, timeTruck(10 * PRODUCTS, PERIODS, PATHS));
    row("periods", PERIODS, base, timeTruck(PRODUCTS, 10 * PERIODS, PATHS));
    row("paths", PATHS, base, timeTruck(PRODUCTS, PERIODS, 10 * PATHS));
    row(
        "constraints",
        CONSTRAINTS,
        timeConstrained(CONSTRAINTS),
        timeConstrained(10 * CONSTRAINTS));
  }

  private static void row(String what, int from, double before, double after) {
    Speed.printRow(
        what,
        Speed.formatNumber(from),
        Speed.formatNumber(before),
        Speed.formatNumber(after),
        Speed.formatNumber(after / before));
  }

  private static double timeTruck(int products, int periods, int paths) throws IOException {
    String text =
        Files.readString(Speed.file("benchmarks/models/one-target.yaml"))
            .replace("horizon: " + PERIODS, "horizon: " + periods);
    return seconds(text, "--set n=" + products + " --paths " + paths);
  }

  /// Each constraint is on the probability of exceeding another level, and they are most of the
  /// work.
  private static double timeConstrained(int constraints) throws IOException {
    return seconds(
        """
        horizon: 60
        sets:
          k: 0..%d - 1
        state: {stock: 0}
        policy: {S: 0..60}
        random: {demand: poisson(20)}
        minimize: stock
        next:
          stock: max(0, S - demand)
        outcomes:
          full[k]: average(stock > k / 20)
        subject_to:
          - full <= 0.99
        """
            .formatted(constraints),
        "--paths " + CONSTRAINED_PATHS);
  }

  private static double seconds(String text, String flags) throws IOException {
    Path model = Speed.file("benchmarks/target/speed/scaled.yaml");
    Files.writeString(model, text);
    return SamwProcess.getSeconds(
        SamwProcess.run("128m", "evaluate", model, flags + " --policy S=22 --threads 1"));
  }
}
