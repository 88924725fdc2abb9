package dev.samw.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/// The product beside C++, NumPy, SSJ and plain Java.
final class Peers {
  /// For each thread. Warming up is then about a tenth of a run.
  private static final int PATHS = 8000;

  private static final int SCALAR_PATHS = 160;

  private static final List<String> MODELS = List.of("reorder-point", "flow-line");
  private static final String BASELINE = "C++ with vectors (`limit.cc`)";

  private final Rates runs = new Rates();

  private Peers() {}

  static void print() throws IOException, RunnerException {
    Peers peers = new Peers();
    for (int i = 0; i < Rates.REPEATS; i++) {
      peers.measureAll();
    }
    Speed.printHeading("Program", "`reorder-point`", "of C++", "`flow-line`", "of C++");
    for (String program : peers.runs.programs()) {
      List<String> cells = new ArrayList<>(List.of(program));
      for (String model : MODELS) {
        double rate = peers.runs.median(program, model);
        cells.add(Speed.formatNumber(rate / 1e6));
        cells.add(Speed.formatNumber(rate / peers.runs.median(BASELINE, model)));
      }
      Speed.printRow(cells.toArray(new String[0]));
    }
  }

  /// Every ratio rests on the C++, so that runs first, in the middle and last.
  private void measureAll() throws IOException, RunnerException {
    runs.add(BASELINE, MeasuredProgram.compiled("limit").rates());
    MeasuredProgram other = MeasuredProgram.compiled("limit");
    Map<String, Double> both = MeasuredProgram.compiled("limit").rates();
    other.rates().forEach((model, rate) -> both.merge(model, rate, Double::sum));
    runs.add("Two copies of it", both);
    runs.add("samw", product("--threads 1 --paths " + PATHS));
    runs.add("samw, a short run", product("--threads 1"));
    runs.add("samw, once warm", kernel());
    runs.add(BASELINE, MeasuredProgram.compiled("limit").rates());
    runs.add("samw, two threads", product("--threads 2 --paths " + 2 * PATHS));
    runs.add("samw, `--scalar`", product("--threads 1 --scalar --paths " + SCALAR_PATHS));
    runs.add("Plain Java", peer("plain"));
    runs.add(
        "NumPy",
        MeasuredProgram.start("python3", Speed.file("benchmarks/peer.py").toString()).rates());
    runs.add("SSJ", peer("ssj"));
    runs.add(BASELINE, MeasuredProgram.compiled("limit").rates());
  }

  private static Map<String, Double> product(String flags) throws IOException {
    Map<String, Double> rates = new LinkedHashMap<>();
    for (String model : MODELS) {
      rates.put(
          model,
          SamwProcess.getPeriodsPerSecond(
              SamwProcess.run("512m", "solve", Speed.example(model), "--method equal " + flags)));
    }
    return rates;
  }

  private static Map<String, Double> kernel() throws RunnerException {
    Map<String, Double> rates = new LinkedHashMap<>();
    for (String model : MODELS) {
      rates.put(
          model, Kernels.measure(Speed.example(model), Kernels.MANY, true).periodsPerSecond());
    }
    return rates;
  }

  private static Map<String, Double> peer(String kind) throws IOException {
    String classPath = System.getProperty("java.class.path");
    return MeasuredProgram.start(
            Path.of(System.getProperty("java.home"), "bin/java").toString(),
            "-cp",
            classPath,
            JavaPeer.class.getName(),
            kind)
        .rates();
  }
}
