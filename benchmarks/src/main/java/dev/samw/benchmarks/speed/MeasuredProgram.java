package dev.samw.benchmarks.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/// A program that is being measured.
record MeasuredProgram(String name, Process process) {
  static MeasuredProgram start(String... command) throws IOException {
    return start(new ProcessBuilder(command));
  }

  static MeasuredProgram start(ProcessBuilder builder) throws IOException {
    builder.redirectError(ProcessBuilder.Redirect.INHERIT);
    return new MeasuredProgram(String.join(" ", builder.command()), builder.start());
  }

  /// Starts one of the C++ programs, which `benchmarks/run` has built.
  static MeasuredProgram compiled(String name) throws IOException {
    return start(Speed.file("benchmarks/target/speed/" + name).toString());
  }

  /// Waits for the end, and returns what was printed.
  String output() throws IOException {
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    int code = process.onExit().join().exitValue();
    if (code != 0) {
      throw new IOException(name + " ended with code " + code);
    }
    return output;
  }

  /// Reads lines that begin with a model's name and its periods per second.
  Map<String, Double> rates() throws IOException {
    Map<String, Double> rates = new LinkedHashMap<>();
    output()
        .lines()
        .map(line -> line.split(" ", -1))
        .forEach(words -> rates.put(words[0], Double.parseDouble(words[1])));
    return rates;
  }
}
