package dev.samw.app.internal.command;

import dev.samw.app.internal.execution.Session;
import dev.samw.app.internal.input.ModelSpec;
import dev.samw.compiler.internal.ModelProblem;
import dev.samw.internal.engine.Methods;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicyCount;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.search.rankingselection.Race;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Model;
import dev.samw.model.internal.interpret.TrialRun;
import dev.samw.report.internal.result.CheckReport;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;

/// Reports a model's errors, or its size and the likely work.
public record CheckRequest(ModelSpec model, OutputSpec output) implements Request {
  @Override
  public CommandResult execute(Session session) {
    Model loaded = ModelLoader.read(model.file(), model.parseReplacements());
    var builder = new ResultBuilder(output, model.listFiles(loaded), session);
    ModelProblem problem;
    if (loaded instanceof CheckedModel checked && checked.hasRules()) {
      findTrialPolicy(checked.policies())
          .ifPresent(row -> TrialRun.of(checked, row, Settings.NONE.seed()));
      problem = ModelProblem.compile(checked, false);
    } else {
      problem = ModelProblem.of(loaded, new UnspecifiedProgram());
    }
    Task task = problem.task();
    Optional<BigInteger> count = PolicyCount.of(loaded.policies());
    Method method = Methods.resolve(task, Settings.NONE, count, false);
    Long firstPaths =
        method == Method.RACE
            ? Race.firstPaths(task, Settings.NONE, count.orElseThrow().longValue())
            : null;
    return builder.build(new CheckReport(loaded, count.orElse(null), method, firstPaths));
  }

  /// With real parameters, tries the middle of each real range and the first value of the others.
  private static Optional<ImmutableDoubleArray> findTrialPolicy(PolicySpace space) {
    if (!space.hasReal()) {
      return PolicyCount.findAny(space);
    }
    double[] row = new double[space.width()];
    for (int p = 0; p < space.parameters().size(); p++) {
      Parameter parameter = space.parameters().get(p);
      double value =
          parameter.isReal()
              ? parameter.lowest() / 2 + parameter.highest() / 2
              : parameter.values().get(0);
      Arrays.fill(row, space.offset(p), space.offset(p + 1), value);
    }
    return Optional.of(ImmutableDoubleArray.of(row)).filter(space::isFeasible);
  }

  /// The external program that a later command will specify, of which only the kind is known.
  private record UnspecifiedProgram() implements Simulator {
    @Override
    public Kind kind() {
      return Kind.PROGRAM;
    }

    @Override
    public int periods() {
      return 0;
    }

    @Override
    public Worker open(long seed) {
      throw new IllegalStateException("check starts no program");
    }
  }
}
