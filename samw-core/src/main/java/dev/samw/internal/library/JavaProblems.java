package dev.samw.internal.library;

import dev.samw.Goal;
import dev.samw.MarkovProcess;
import dev.samw.Policies;
import dev.samw.Problem;
import dev.samw.Rule;
import dev.samw.Simulation;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.process.DecisionProcess;
import dev.samw.internal.process.PathId;
import dev.samw.internal.process.ProcessSimulator;
import dev.samw.internal.request.Task;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/// Makes problems of the user's code.
public final class JavaProblems {
  private JavaProblems() {}

  public static <P> Problem<P> fromSimulation(
      Goal goal, Policies<P> policies, Simulation<? super P> simulation) {
    Objects.requireNonNull(simulation, "simulation");
    PolicyCodec<P> codec = codec(policies);
    var simulator =
        JavaSimulator.of(
            codec, 0, (policy, pathId) -> simulation.run(policy, PathNoise.of(pathId)));
    return new ProblemDefinition<>(new Task(codec.space(), simulator, goal), codec, List.of());
  }

  public static <P, S, A> Problem<P> fromProcess(
      MarkovProcess<S, A, ?> userProcess, Policies<P> policies, Rule<? super P, S, A> rule) {
    Objects.requireNonNull(rule, "rule");
    DecisionProcess<S, A> process = UserProcess.of(userProcess);
    if (policies instanceof ParameterGrid grid
        && grid.periods() != 0
        && grid.periods() != process.horizon()) {
      throw DiagnosticMessage.of(
              Code.INVALID_MODEL,
              "The grid has ",
              grid.periods(),
              " periods and the process ",
              process.horizon(),
              ".")
          .withRemedy("Begin it with Policies.grid(process.horizon()).")
          .toException();
    }
    PolicyCodec<P> codec = codec(policies);
    var simulator =
        JavaSimulator.of(
            codec, process.horizon(), (policy, pathId) -> simulate(process, rule, policy, pathId));
    Task task =
        new Task(codec.space(), simulator, process.goal(), Criteria.NONE, () -> process, "");
    return new ProblemDefinition<>(task, codec, List.of());
  }

  public static <P, S, A, W> ToDoubleFunction<P> inHindsight(
      MarkovProcess<S, A, W> userProcess,
      Rule<? super P, S, A> rule,
      S start,
      List<W> disturbances) {
    List<W> observed = List.copyOf(disturbances);
    if (observed.size() != userProcess.horizon()) {
      throw DiagnosticMessage.of(
              Code.INVALID_MODEL,
              "There are ",
              observed.size(),
              " disturbances for ",
              userProcess.horizon(),
              " periods.")
          .withRemedy("Give one for each.")
          .toException();
    }
    DecisionProcess<S, A> episode =
        new UserProcess<>(userProcess) {
          @Override
          public S start(PathId pathId) {
            return start;
          }

          @Override
          public Step<S> step(S state, A action, int period, PathId pathId) {
            return stepUnder(state, action, observed.get(period), period);
          }
        };
    return policy -> simulate(episode, rule, policy, new PathId(0, 0));
  }

  private static <P, S, A> double simulate(
      DecisionProcess<S, A> process, Rule<? super P, S, A> rule, P policy, PathId pathId) {
    return ProcessSimulator.simulatePath(
        process, (state, period) -> rule.act(policy, state, period), pathId);
  }

  static <P> PolicyCodec<P> codec(Policies<P> policies) {
    if (policies instanceof EncodedPolicies<P> encoded) {
      return encoded.codec();
    }
    throw PublicTypes.foreignImplementation(policies);
  }
}
