package dev.samw.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/// Runs `./samw` in a process of its own, as a user would.
final class SamwProcess {
  private SamwProcess() {}

  /// Returns the JSON of `command` on `model`, run with a heap of at most `maxHeap`.
  static JsonNode run(String maxHeap, String command, Path model, String flags) throws IOException {
    ProcessBuilder builder = createBuilder(command, model);
    builder.command().addAll(List.of(("--json " + flags).split(" ", -1)));
    builder.environment().put("SAMW_OPTS", "-Xmx" + maxHeap);
    return new ObjectMapper().readTree(MeasuredProgram.start(builder).output());
  }

  static ProcessBuilder createBuilder(String command, Path model) {
    return new ProcessBuilder(Speed.file("samw").toString(), command, model.toString());
  }

  static double getSeconds(JsonNode result) {
    return result.at("/work/seconds").asDouble();
  }

  static double getPeriodsPerSecond(JsonNode result) {
    return result.at("/work/steps").asDouble() / getSeconds(result);
  }
}
