package dev.samw.spark.internal;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import java.time.Duration;
import org.apache.spark.SparkConf;

/// The lengths of time that samw reads from Spark's configuration. None changes an answer.
enum TimeSetting {
  /// A round that the driver would finish sooner stays there.
  MIN_ROUND("spark.samw.minRound", "100ms"),
  /// Less than a minute, with the start of the JVM.
  MASTER_TIMEOUT("spark.samw.masterTimeout", "50s"),
  EXECUTOR_TIMEOUT("spark.samw.executorTimeout", "2m");

  final String key;
  private final String defaultValue;

  TimeSetting(String key, String defaultValue) {
    this.key = key;
    this.defaultValue = defaultValue;
  }

  Duration readFrom(SparkConf conf) {
    try {
      return Duration.ofMillis(conf.getTimeAsMs(key, defaultValue));
    } catch (IllegalArgumentException e) {
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING, key + " is '" + conf.get(key) + "', which is not a time.")
          .withRemedy("Give one such as " + defaultValue + ".")
          .toException(e);
    }
  }
}
