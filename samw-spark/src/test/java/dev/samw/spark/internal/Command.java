package dev.samw.spark.internal;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/// A program in a separate process, with Spark's jars at hand and its output in files.
record Command(Process process, Path outFile, Path errFile) implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("samw.root"));
  static final Path TARGET = ROOT.resolve("samw-spark/target");
  static final String SPARK_JARS = TARGET.resolve("spark/jars") + "/*";

  /// Runs the launcher, with these options for Java. A collection stands for its items.
  static Command samw(Path directory, String options, Object... args) throws IOException {
    // The launcher looks for samw-spark.jar beside the ordinary jar.
    var environment =
        Map.of("SAMW_JAR", TARGET.resolve("samw.jar").toString(), "SAMW_OPTS", options);
    return start(directory, environment, "sh", ROOT.resolve("samw-cli/src/dist/bin/samw"), args);
  }

  /// Runs the ordinary jar, which has no Spark in it.
  static Command local(Path directory, Object... args) throws IOException {
    return java(directory, "-jar", ROOT.resolve("samw-cli/target/samw.jar"), args);
  }

  static Command java(Path directory, Object... args) throws IOException {
    return start(
        directory, Map.of(), Path.of(System.getProperty("java.home"), "bin", "java"), args);
  }

  private static Command start(Path directory, Map<String, String> more, Object... command)
      throws IOException {
    Path out = Files.createTempFile(directory, "out", ".txt");
    Path err = Files.createTempFile(directory, "err", ".txt");
    var builder = new ProcessBuilder(words(command).toList()).directory(directory.toFile());
    Map<String, String> environment = builder.environment();
    // Java announces these on standard error.
    environment
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    environment.keySet().removeIf(name -> name.startsWith("SPARK_"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("SPARK_HOME", TARGET.resolve("spark").toString());
    environment.put("SPARK_SCALA_VERSION", "2.13");
    environment.put("SPARK_LOCAL_DIRS", directory.toString());
    environment.putAll(Loopback.ENVIRONMENT);
    environment.putAll(more);
    builder.redirectOutput(out.toFile()).redirectError(err.toFile());
    return new Command(builder.start(), out, err);
  }

  private static Stream<String> words(Object word) {
    if (word instanceof Collection<?> many) {
      return many.stream().flatMap(Command::words);
    }
    return word instanceof Object[] many
        ? Stream.of(many).flatMap(Command::words)
        : Stream.of(word.toString());
  }

  static Path example(String name) {
    return ROOT.resolve("examples/" + name + ".yaml");
  }

  /// Returns JSON without the one value that differs from run to run.
  static String timeless(String json) {
    assertThat(json).contains("\"seconds\"");
    return json.replaceFirst("\"seconds\": [-+.\\dEe]+", "\"seconds\": null");
  }

  static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String out() {
    return read(outFile);
  }

  String err() {
    return read(errFile);
  }

  /// Waits for something that must happen while the program runs.
  void await(String what, BooleanSupplier happened) throws InterruptedException {
    long start = System.nanoTime();
    while (!happened.getAsBoolean()) {
      boolean hope = process.isAlive() && System.nanoTime() - start < MINUTES.toNanos(5);
      assertThat(hope).as(() -> "waiting until " + what + "\n" + err()).isTrue();
      Thread.sleep(25);
    }
  }

  /// Waits for the end, and asserts the exit code.
  Command exits(int code) throws InterruptedException {
    try (Command self = this) {
      assertThat(process.waitFor(5, MINUTES)).as("the program ended").isTrue();
      assertThat(process.exitValue()).as(err()).isEqualTo(code);
      return self;
    }
  }

  String json() throws InterruptedException {
    return timeless(exits(0).out());
  }

  /// Kills the program and its children, as the loss of their machine would.
  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }
}
