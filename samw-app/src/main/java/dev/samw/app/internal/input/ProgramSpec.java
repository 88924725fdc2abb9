package dev.samw.app.internal.input;

import dev.samw.app.internal.execution.Session;
import dev.samw.app.internal.program.CommandTokenizer;
import dev.samw.app.internal.program.ExternalProgram;
import dev.samw.compiler.internal.ModelProblem;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.ExternalModel;
import dev.samw.model.internal.checked.Model;
import dev.samw.model.internal.interpret.ExternalSimulator;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/// An external program that replaces a model's dynamics.
///
/// @param command null if the model simulates itself, or `-` for a function of the front end
/// @param timeout the maximum wait for one response
/// @param batchSize the maximum number of requests on a line, or null for no lists
/// @param isDeterministic whether the user declared that it has no randomness
public record ProgramSpec(
    @Nullable String command,
    @Nullable Duration timeout,
    @Nullable Integer batchSize,
    boolean isDeterministic) {
  private static final String FUNCTION = "-";
  private static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(5);
  private static final int MAX_BATCH_SIZE = 100_000;

  /// Loads the kind of model that `command` implies.
  public Model loadModel(ModelSpec model, RunSpec run) {
    if (command == null) {
      if (timeout != null || batchSize != null) {
        String name = timeout != null ? "exec-timeout" : "exec-batch";
        throw SettingErrors.createUnused(name, "without ", Message.setting("exec"));
      }
      return model.load();
    }
    if (run.scalar()) {
      throw SettingErrors.createUnused("scalar", "with ", Message.setting("exec"));
    }
    SettingErrors.requireCount("exec-batch", batchSize, MAX_BATCH_SIZE);
    // The user of a function never writes `result.`: the front end adds it.
    return model.loadExternal(command.equals(FUNCTION), isDeterministic);
  }

  /// Returns the existing files that `command` names.
  public List<Path> listFiles() {
    return command == null
        ? List.of()
        : CommandTokenizer.listFiles(CommandTokenizer.split(command));
  }

  /// Joins a model of [#loadModel] to its compiled code or to the program.
  public ModelProblem createProblem(Model model, RunSpec run, Session session) {
    return command == null
        ? run.compile((CheckedModel) model, session)
        : connect((ExternalModel) model, command, session);
  }

  private ModelProblem connect(ExternalModel model, String command, Session session) {
    Simulator function = command.equals(FUNCTION) ? session.frontEnd().findFunction(model) : null;
    if (function != null) {
      return ModelProblem.of(model, ExternalSimulator.of(model, function));
    }
    Duration maxWait = Objects.requireNonNullElse(timeout, DEFAULT_TIMEOUT);
    var program =
        new ExternalProgram(command, maxWait, batchSize == null ? 0 : batchSize, model, session);
    return ModelProblem.of(model, ExternalSimulator.of(model, program));
  }
}
