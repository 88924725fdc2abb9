package dev.samw.spark.internal;

import java.net.URI;
import java.net.URL;
import java.util.Objects;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.spark.SparkConf;

/// Spark's log, which is hundreds of lines for each round.
final class Logs {
  private Logs() {}

  /// Silences it, unless the user has configured Log4j.
  static void silence() {
    // Spark loads its defaults when it first logs, under spark-submit even over a configuration.
    new SparkConf(false).initializeLogIfNecessary(/* isInterpreter= */ false, /* silent= */ true);
    LoggerContext log4j = LoggerContext.getContext(false);
    String file = log4j.getConfiguration().getConfigurationSource().getLocation();
    if (file == null || file.endsWith("org/apache/spark/log4j2-defaults.properties")) {
      // By its URL, since under spark-submit Log4j's class loader cannot see this jar.
      URL silent = Objects.requireNonNull(Logs.class.getResource("log4j2.properties"));
      log4j.setConfigLocation(URI.create(silent.toString()));
    }
  }
}
