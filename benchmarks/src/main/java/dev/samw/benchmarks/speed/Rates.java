package dev.samw.benchmarks.speed;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/// The rates of some programs on some cases, each measured several times.
final class Rates {
  /// The programs take turns, so that a slow spell of the machine falls on all of them.
  static final int REPEATS = 3;

  private final Map<String, List<Map<String, Double>>> runs = new LinkedHashMap<>();

  /// Takes one run of a program, as a rate for each case.
  void add(String program, Map<String, Double> rates) {
    runs.computeIfAbsent(program, key -> new ArrayList<>()).add(rates);
  }

  Set<String> programs() {
    return runs.keySet();
  }

  double median(String program, String name) {
    double[] rates =
        runs.getOrDefault(program, List.of()).stream()
            .mapToDouble(run -> run.getOrDefault(name, Double.NaN))
            .sorted()
            .toArray();
    return rates[rates.length / 2];
  }
}
