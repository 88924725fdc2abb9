package dev.samw.app.internal.execution;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.execution.Runner;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.simulator.Simulator;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/// Runs a job's rounds on Spark, which only samw-spark.jar can reach.
public final class SparkConnector {
  private static final String CONNECTION = "dev.samw.spark.internal.Connection";

  private SparkConnector() {}

  /// Runs `job` with the runners of `master`, or else those of spark-submit or of `options`.
  public static <T> T run(
      @Nullable String master,
      Simulator.Kind kind,
      ExecutionOptions options,
      Function<ExecutionOptions, T> job) {
    boolean submitted = master == null && Boolean.getBoolean("SPARK_SUBMIT");
    String url = submitted ? System.getProperty("spark.master") : master;
    if (url == null) {
      return job.apply(options);
    }
    if (kind == Simulator.Kind.PROGRAM) {
      throw DiagnosticMessage.of(
              Code.NOT_APPLICABLE,
              Message.setting("exec"),
              " cannot run on Spark, which has no way to start your program on other machines.")
          .withRemedy(
              "Leave out ",
              Message.setting("spark"),
              ", or write the simulation as a model or in Java.")
          .toException();
    }
    try (Closeable spark = connect(url)) {
      return job.apply(options.withRunners((Runner.Factory) spark));
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot stop Spark: " + e.getMessage(), e);
    }
  }

  private static Closeable connect(String url) {
    try {
      return Class.forName(CONNECTION)
          .asSubclass(Closeable.class)
          .getConstructor(String.class)
          .newInstance(url);
    } catch (ReflectiveOperationException | NoClassDefFoundError e) {
      if (e instanceof InvocationTargetException
          && !(e.getCause() instanceof NoClassDefFoundError)) {
        // The cause determines the exit code.
        throw new IllegalStateException(e.getCause());
      }
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING,
              Message.setting("spark"),
              " needs samw-spark.jar and Spark 4.2 or later on the class path.")
          .withRemedy("Start samw by its script, or give samw-spark.jar to spark-submit.")
          .toException(e);
    }
  }
}
