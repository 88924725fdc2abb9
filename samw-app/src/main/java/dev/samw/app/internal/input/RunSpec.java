package dev.samw.app.internal.input;

import dev.samw.app.internal.execution.Session;
import dev.samw.app.internal.execution.SparkConnector;
import dev.samw.compiler.internal.ModelProblem;
import dev.samw.internal.request.Settings;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.checked.CheckedModel;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/// How and where a command simulates.
///
/// @param scalar whether to compile without vectors
/// @param sparkMaster null for this machine
public record RunSpec(Settings settings, boolean scalar, @Nullable String sparkMaster) {
  public ModelProblem compile(CheckedModel model, Session session) {
    return ModelProblem.of(model, session.compile(model, scalar));
  }

  /// Runs `job`, whose simulator is of `kind`, on this machine or on Spark.
  public <T> T execute(Simulator.Kind kind, Session session, Function<ExecutionOptions, T> job) {
    return SparkConnector.run(sparkMaster, kind, session.createOptions(), job);
  }
}
