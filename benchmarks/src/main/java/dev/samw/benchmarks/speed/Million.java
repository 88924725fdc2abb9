package dev.samw.benchmarks.speed;

import java.io.IOException;
import java.util.Locale;
import tools.jackson.databind.JsonNode;

/// The race on ever larger flow lines, in a heap of 512 MB.
final class Million {
  private Million() {}

  static void print() throws IOException {
    double baseline =
        MeasuredProgram.compiled("limit").rates().getOrDefault("flow-line", Double.NaN);
    Speed.printHeading(
        "Policies",
        "Million paths",
        "Seconds",
        "Million paths of `limit.cc` in that time",
        "Policy",
        "Value");
    for (int size : new int[] {20, 50, 128}) {
      String flags = "--tolerance 0.1 --threads 2 --set R=" + size + " --set B=" + size;
      JsonNode result = SamwProcess.run("512m", "solve", Speed.example("flow-line"), flags);
      Speed.printRow(
          String.format(Locale.ROOT, "%,d", result.path("policies").asLong()),
          Speed.formatNumber(result.at("/work/paths").asDouble() / 1e6),
          Speed.formatNumber(SamwProcess.getSeconds(result)),
          Speed.formatNumber(SamwProcess.getSeconds(result) * baseline / JavaPeer.JOBS / 1e6),
          result
              .path("policy")
              .toString()
              .replaceAll("[{}\"]", "")
              .replace(":", "=")
              .replace(",", ", "),
          Speed.formatNumber(result.at("/value/mean").asDouble()));
    }
  }
}
