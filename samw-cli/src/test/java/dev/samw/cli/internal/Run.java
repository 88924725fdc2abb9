package dev.samw.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.samw.cli.internal.terminal.Terminal;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.node.ObjectNode;

/// One run of the command inside the test's JVM.
record Run(int exit, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("samw.root"));

  private static final ObjectMapper JSON = new ObjectMapper();

  /// Runs `samw` with these arguments. A collection stands for its items.
  static Run samw(Object... args) {
    var out = new StringWriter();
    var err = new StringWriter();
    int exit = SamwCommand.run(new Terminal(out, err, false, false), words(args));
    return new Run(exit, out.toString(), err.toString());
  }

  static String[] words(Object... args) {
    return Arrays.stream(args)
        .flatMap(arg -> arg instanceof Collection<?> many ? many.stream() : Stream.of(arg))
        .map(String::valueOf)
        .toArray(String[]::new);
  }

  static Path example(String name) {
    return ROOT.resolve("examples/" + name + ".yaml");
  }

  /// Returns a file of other people's data, or skips the test where that is absent.
  static Path shared(String name) {
    Path file = ROOT.resolveSibling("shared").resolve(name);
    assumeTrue(Files.exists(file), "needs ../shared/" + name + ", which is not in the repository");
    return file;
  }

  static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (JacksonException e) {
      throw new AssertionError("Not JSON: " + json, e);
    }
  }

  /// Recovers the standard error from an estimate's 95% interval.
  static double standardError(JsonNode estimate) {
    return (estimate.get("high").asDouble() - estimate.get("low").asDouble()) / (2 * 1.96);
  }

  /// Asserts success, and returns standard output.
  String text() {
    assertThat(exit).as(err).isZero();
    return out;
  }

  JsonNode json() {
    return parse(text());
  }

  /// Returns the JSON without the one field that differs from run to run.
  JsonNode repeatableJson() {
    JsonNode json = json();
    ((ObjectNode) json.get("work")).remove("seconds");
    return json;
  }

  /// Asserts exit code 2 with no result and no stack trace, and returns the message.
  String error() {
    assertThat(exit).as(out + err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).doesNotContain("\tat ", "Exception");
    return err;
  }
}
