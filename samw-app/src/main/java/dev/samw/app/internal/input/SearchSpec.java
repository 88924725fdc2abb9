package dev.samw.app.internal.input;

import dev.samw.app.internal.execution.Session;
import dev.samw.compiler.internal.ModelProblem;
import dev.samw.internal.blackbox.BlackBoxEngine;
import dev.samw.internal.checkpoint.CheckpointFile;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.result.Result;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.simulator.Simulator;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// A search for the best policy.
///
/// @param method the settings that choose and tune the method
/// @param start a saved result to start from
public record SearchSpec(
    RunSpec run, Settings method, @Nullable Path start, @Nullable Path checkpoint) {
  private static final Duration MIN_TIME_LIMIT = Duration.ofMillis(1);

  public FileRoles addFilesTo(FileRoles files) {
    return addFilesTo(files, 1);
  }

  /// Adds the files of [#solve] for `problemCount` problems.
  public FileRoles addFilesTo(FileRoles files, int problemCount) {
    for (int i = 0; i < problemCount; i++) {
      files.addOutput("checkpoint", resolveCheckpoint(i, problemCount));
    }
    return files.addInput(start);
  }

  /// Solves `problems` in order, until cancelled. Each has an equal fraction of the remaining time
  /// and, if there are several, a numbered checkpoint.
  public List<Result> solve(List<ModelProblem> problems, Session session) {
    List<Settings> settings = problems.stream().map(this::resolveSettings).toList();
    if (run.sparkMaster() != null && method.method().isTree()) {
      throw SettingErrors.createUnused("spark", "on ", method.method().mention());
    }
    Simulator.Kind kind = problems.getFirst().task().simulator().kind();
    return run.execute(
        kind,
        session,
        options -> {
          long startNanos = System.nanoTime();
          int count = problems.size();
          List<Result> results = new ArrayList<>();
          for (int i = 0; i < count && (i == 0 || !session.isCancelled()); i++) {
            Settings limited =
                divideTime(settings.get(i), System.nanoTime() - startNanos, count - i);
            Path file = resolveCheckpoint(i, count);
            ExecutionOptions saving =
                file == null ? options : options.withCheckpoint(new CheckpointFile(file, ""));
            results.add(BlackBoxEngine.solve(problems.get(i).task(), limited, saving));
          }
          return results;
        });
  }

  /// Returns the settings of a page's sensitivity analysis.
  public Settings toSensitivitySettings() {
    return run.settings()
        .withOptional(Setting.TOLERANCE, method.find(Setting.TOLERANCE).orElse(null))
        .withOptional(Setting.BUDGET, method.find(Setting.BUDGET).orElse(null));
  }

  private Settings resolveSettings(ModelProblem problem) {
    Settings settings = run.settings().withAll(method);
    if (start == null) {
      return settings;
    }
    var policy = new PolicyArgument("start", List.of(start.toString()));
    return settings.with(Setting.START, policy.toRow(problem.model().policies()));
  }

  private static Settings divideTime(Settings settings, long elapsedNanos, int remainingRuns) {
    if (settings.find(Setting.TIME_LIMIT).isEmpty()) {
      return settings;
    }
    Duration limit = settings.timeLimit().minusNanos(elapsedNanos).dividedBy(remainingRuns);
    return settings.with(Setting.TIME_LIMIT, Collections.max(List.of(limit, MIN_TIME_LIMIT)));
  }

  private @Nullable Path resolveCheckpoint(int problemIndex, int problemCount) {
    return checkpoint == null || problemCount == 1
        ? checkpoint
        : Path.of(checkpoint + "." + (problemIndex + 1));
  }
}
