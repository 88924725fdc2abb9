package dev.samw.internal.library;

import dev.samw.FigureSimulation;
import dev.samw.Goal;
import dev.samw.Limit;
import dev.samw.Policies;
import dev.samw.Problem;
import dev.samw.Statistic;
import dev.samw.Study;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Shape;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.outcome.NamedOutcome;
import dev.samw.internal.process.Dynamics;
import dev.samw.internal.process.PathId;
import dev.samw.internal.request.Task;
import dev.samw.internal.simulator.Simulator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/// The inside of a [Study].
public final class JavaStudy<P> implements Study<P> {
  private final PolicyCodec<P> codec;
  private final FigureSimulation<? super P> simulation;
  private final Map<String, NamedStatistic> outcomes;
  private final List<NamedConstraint> constraints;

  private JavaStudy(
      PolicyCodec<P> codec,
      FigureSimulation<? super P> simulation,
      Map<String, NamedStatistic> outcomes,
      List<NamedConstraint> constraints) {
    this.codec = codec;
    this.simulation = simulation;
    this.outcomes = outcomes;
    this.constraints = constraints;
  }

  public static <P> Study<P> of(Policies<P> policies, FigureSimulation<? super P> simulation) {
    return new JavaStudy<>(
        JavaProblems.codec(policies),
        Objects.requireNonNull(simulation, "simulation"),
        Map.of(),
        List.of());
  }

  @Override
  public Study<P> outcome(String name, Statistic statistic) {
    Map<String, NamedStatistic> more = new LinkedHashMap<>(outcomes);
    if (more.put(name, PublicTypes.unwrap(statistic, NamedStatistic.class)) != null) {
      throw DiagnosticMessage.of(Code.INVALID_MODEL, "The study already has an outcome ", name, ".")
          .withRemedy("Choose another name.")
          .toException();
    }
    return new JavaStudy<>(codec, simulation, more, constraints);
  }

  @Override
  public Study<P> subjectTo(Limit constraint) {
    List<NamedConstraint> more = new ArrayList<>(constraints);
    more.add(PublicTypes.unwrap(constraint, NamedConstraint.class));
    return new JavaStudy<>(codec, simulation, outcomes, more);
  }

  @Override
  public Problem<P> minimize(Statistic objective) {
    return problem(Goal.MINIMIZE, PublicTypes.unwrap(objective, NamedStatistic.class));
  }

  @Override
  public Problem<P> maximize(Statistic objective) {
    return problem(Goal.MAXIMIZE, PublicTypes.unwrap(objective, NamedStatistic.class));
  }

  private Problem<P> problem(Goal goal, NamedStatistic objective) {
    List<NamedStatistic> all = new ArrayList<>(List.of(objective));
    constraints.forEach(constraint -> all.add(constraint.statistic()));
    all.addAll(outcomes.values());
    List<String> names =
        all.stream().flatMap(statistic -> statistic.responses().stream()).distinct().toList();
    Set<String> events =
        all.stream()
            .filter(statistic -> statistic.kind() == NamedStatistic.Kind.PROBABILITY)
            .map(statistic -> statistic.responses().getFirst())
            .collect(Collectors.toUnmodifiableSet());
    List<NamedOutcome> named = new ArrayList<>();
    outcomes.forEach((name, statistic) ->
        named.add(new NamedOutcome(name, Shape.SCALAR, List.of(statistic.toEstimand(names)))));
    Criteria criteria =
        new Criteria(
            objective.toEstimand(names),
            constraints.stream().map(constraint -> constraint.toConstraint(names)).toList(),
            List.copyOf(named),
            null);
    Simulator simulator =
        new JavaSimulator<P>(
            codec, 0, names.size() - 1, new ResponseReader<>(simulation, names, events));
    Task task =
        new Task(
            codec.space(),
            simulator,
            goal,
            criteria,
            Dynamics.HIDDEN,
            objective + " " + constraints + " " + criteria.statedMargins() + " " + outcomes);
    return new ProblemDefinition<>(task, codec, List.of());
  }

  /// Puts the responses of a path in order, and checks them. Those of `events` must be 0 or 1.
  private record ResponseReader<P>(
      FigureSimulation<? super P> simulation, List<String> names, Set<String> events)
      implements JavaSimulator.Valuation<P> {
    @Override
    public @Nullable String write(P policy, PathId pathId, double[] responses) throws Exception {
      Map<String, ? extends Number> values = simulation.run(policy, PathNoise.of(pathId));
      for (int i = 0; i < responses.length; i++) {
        String name = names.get(i);
        Number response = values.get(name);
        if (response == null) {
          return "gave no response named " + name + ", but only " + new TreeSet<>(values.keySet());
        }
        responses[i] = response.doubleValue();
        if (!Double.isFinite(responses[i])) {
          return "returned " + response + " for " + name;
        }
        if (responses[i] != 0 && responses[i] != 1 && events.contains(name)) {
          return "returned " + response + " for " + name + ", whose probability needs 0 or 1";
        }
      }
      return null;
    }
  }
}
