package dev.samw.benchmarks.speed;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/// The seconds that a default `solve` takes, from the shell to its answer.
final class Commands {
  private static final int REPEATS = 3;

  private Commands() {}

  static void print() throws IOException {
    // The first start creates the ahead-of-time cache.
    measureSeconds("inventory");
    Speed.printHeading("`samw solve`", "Seconds");
    for (String example : List.of("inventory", "reorder-point", "flow-line")) {
      double[] seconds = new double[REPEATS];
      for (int i = 0; i < REPEATS; i++) {
        seconds[i] = measureSeconds(example);
      }
      Arrays.sort(seconds);
      Speed.printRow("`" + example + "`", Speed.formatNumber(seconds[REPEATS / 2]));
    }
  }

  private static double measureSeconds(String example) throws IOException {
    long start = System.nanoTime();
    MeasuredProgram.start(SamwProcess.createBuilder("solve", Speed.example(example))).output();
    return (double) (System.nanoTime() - start) / 1e9;
  }
}
