package dev.samw.benchmarks.blackbox;

import dev.samw.Goal;
import dev.samw.internal.engine.Engine;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.outcome.Constraint;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.outcome.Estimand;
import dev.samw.internal.policy.DecimalRanges;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.random.Uniforms;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Result;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.simulator.Simulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/// A black box as a Java simulator. Its one response is the failure that a constraint counts.
record BoxSimulator(BlackBox box) implements Simulator {
  /// Returns the point that `auto` finds on a budget.
  static double[] solve(BlackBox box, long budget, long seed) {
    List<Parameter> parameters = new ArrayList<>();
    for (BlackBox.Span span : box.spans()) {
      String name = "x" + parameters.size();
      parameters.add(
          span.integer()
              ? Parameter.scalar(
                  name, ImmutableDoubleArray.of(DecimalRanges.values(span.low(), span.high(), 1)))
              : Parameter.real(name, span.low(), span.high()));
    }
    Task task =
        new Task(new PolicySpace(parameters, 0, 1, null), new BoxSimulator(box), Goal.MINIMIZE);
    BlackBox.ChanceConstraint chanceConstraint = box.constraint();
    if (chanceConstraint != null) {
      var constraint =
          new Constraint(
              "failures",
              "",
              new Estimand.Mean(1, true),
              false,
              chanceConstraint.maxProbability(),
              null);
      task =
          task.withCriteria(
              new Criteria(Estimand.Mean.VALUE, List.of(constraint), List.of(), null));
    }
    Settings settings =
        Settings.NONE
            .with(Setting.BUDGET, budget)
            .with(Setting.SEED, seed)
            .with(Setting.THREADS, 1);
    Result result = Engine.solve(task, settings, ExecutionOptions.NONE);
    if (result.work().paths() > budget || result.value() == null) {
      throw new IllegalStateException(box.name() + " passed its budget, or has no value");
    }
    return Objects.requireNonNull(result.policy()).toArray();
  }

  @Override
  public Kind kind() {
    return Kind.JAVA;
  }

  @Override
  public int periods() {
    return 0;
  }

  @Override
  public int responseCount() {
    return box.constraint() == null ? 0 : 1;
  }

  @Override
  public Worker open(long seed) {
    long stream = Uniforms.streamKey(seed, box.name());
    int width = box.spans().size();
    return new ResponseWorker() {
      private long calls;

      @Override
      public void simulateResponses(
          int responseCount, double[] rows, int count, long firstPath, int paths, double[] values) {
        for (int response = 0; response <= responseCount; response++) {
          BlackBox.Path function =
              response == 0 ? box.cost() : Objects.requireNonNull(box.constraint()).fails();
          for (int p = 0; p < count; p++) {
            double[] x = Arrays.copyOfRange(rows, p * width, (p + 1) * width);
            for (int i = 0; i < paths; i++) {
              long path = Uniforms.pathKey(stream, firstPath + i);
              values[(response * count + p) * paths + i] =
                  function.of(x, box.random(path, x, calls++));
            }
          }
        }
      }
    };
  }
}
