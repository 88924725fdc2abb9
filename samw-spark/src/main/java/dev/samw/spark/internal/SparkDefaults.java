package dev.samw.spark.internal;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.SourceLocation;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;

/// The settings in `spark-defaults.conf`, which Spark leaves to spark-submit to read.
final class SparkDefaults {
  private SparkDefaults() {}

  /// Returns those of the installation that the environment names, or none if it has no file.
  static Map<String, String> read(Map<String, String> environment) {
    String directory = environment.getOrDefault("SPARK_CONF_DIR", "");
    String home = environment.getOrDefault("SPARK_HOME", "");
    if (directory.isEmpty() && home.isEmpty()) {
      return Map.of();
    }
    Path file =
        (directory.isEmpty() ? Path.of(home, "conf") : Path.of(directory))
            .resolve("spark-defaults.conf");
    if (!Files.isRegularFile(file)) {
      return Map.of();
    }
    var properties = new Properties();
    try (Reader text = new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8)) {
      properties.load(text);
    } catch (IOException | IllegalArgumentException e) {
      throw DiagnosticMessage.of(
              Code.UNREADABLE_FILE, "Spark's settings cannot be read (" + e.getMessage() + ").")
          .withRemedy("Correct the file, or point SPARK_CONF_DIR at another directory.")
          .at(SourceLocation.of(file))
          .toException(e);
    }
    return properties.stringPropertyNames().stream()
        .filter(key -> key.startsWith("spark."))
        .collect(Collectors.toMap(key -> key, key -> properties.getProperty(key).strip()));
  }
}
