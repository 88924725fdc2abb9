package dev.samw.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.openjdk.jmh.runner.RunnerException;

/// Warm kernels beside other programs: arrays beside C++, and draws beside NumPy.
final class KernelPeers {
  /// As many as `arrays.cc` tries.
  private static final int TARGETS = 61;

  private interface Peer {
    MeasuredProgram start() throws IOException;
  }

  private KernelPeers() {}

  static void printArrays() throws IOException, RunnerException {
    String model = Files.readString(Speed.file("benchmarks/models/one-target.yaml"));
    print(
        "Products",
        "C++",
        () -> MeasuredProgram.compiled("arrays"),
        TARGETS,
        name -> model.replace("  n: 10\n", "  n: " + name.substring("truck-".length()) + "\n"));
  }

  static void printDraws() throws IOException, RunnerException {
    print(
        "Draw",
        "NumPy",
        () -> MeasuredProgram.start("python3", Speed.file("benchmarks/draws.py").toString()),
        1,
        draw -> "horizon: 1000\nrandom:\n  x: " + draw + "\nminimize: x\n");
  }

  /// Prints a row for each rate of a peer, given the model that its name stands for.
  private static void print(
      String subject, String peerName, Peer peer, int policies, UnaryOperator<String> model)
      throws IOException, RunnerException {
    Rates rates = new Rates();
    Set<String> names = Set.of();
    for (int i = 0; i < Rates.REPEATS; i++) {
      Map<String, Double> theirs = peer.start().rates();
      rates.add(peerName, theirs);
      names = theirs.keySet();
      rates.add("samw", measure(names, policies, model));
    }
    Speed.printHeading(subject, peerName, "samw", "of " + peerName);
    for (String name : names) {
      double peerRate = rates.median(peerName, name);
      double samwRate = rates.median("samw", name);
      Speed.printRow(
          "`" + name + "`",
          Speed.formatNumber(peerRate / 1e6),
          Speed.formatNumber(samwRate / 1e6),
          Speed.formatNumber(samwRate / peerRate));
    }
  }

  private static Map<String, Double> measure(
      Set<String> names, int policies, UnaryOperator<String> model)
      throws IOException, RunnerException {
    Path file = Speed.file("benchmarks/target/speed/model.yaml");
    Map<String, Double> rates = new HashMap<>();
    for (String name : names) {
      Files.writeString(file, model.apply(name));
      rates.put(name, Kernels.measure(file, policies, true).periodsPerSecond());
    }
    return rates;
  }
}
