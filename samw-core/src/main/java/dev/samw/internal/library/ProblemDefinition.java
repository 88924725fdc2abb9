package dev.samw.internal.library;

import dev.samw.Goal;
import dev.samw.Problem;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.request.Task;
import dev.samw.internal.simulator.Simulator;
import java.util.List;

/// The inside of a [Problem], whether it is Java code or a model file.
///
/// @param notices warnings that every result carries
public record ProblemDefinition<P>(Task task, PolicyCodec<P> codec, List<String> notices)
    implements Problem<P> {

  public static <P> ProblemDefinition<P> of(Problem<P> problem) {
    if (problem instanceof ProblemDefinition<P> definition) {
      return definition;
    }
    throw PublicTypes.foreignImplementation(problem);
  }

  @Override
  public Goal goal() {
    return task.goal();
  }

  /// Returns the task, with all that can be seen of code added to what a checkpoint must match.
  public Task fingerprintedTask() {
    PolicySpace space = task.space();
    StringBuilder text =
        new StringBuilder(task.fingerprint() + " " + goal() + " " + task.simulator().periods());
    text.append(' ').append(space.horizon());
    for (Parameter p : space.parameters()) {
      text.append(' ').append(p.name()).append(' ').append(p.timing()).append(p.cycle());
      text.append(' ').append(p.values().size()).append(' ').append(p.values().hashCode());
      text.append(p.isReal() ? " real" : "");
    }
    return task.withFingerprint(text.toString());
  }

  @Override
  public double replay(P policy, long seed, long path) {
    double[] value = new double[1];
    try (Simulator.Worker worker = task.simulator().open(seed)) {
      worker.simulate(codec.row(policy).toArray(), 1, path, 1, value);
    }
    return value[0];
  }

  @Override
  public String toString() {
    List<String> names = task.space().parameters().stream().map(Parameter::name).toList();
    return "Problem: " + goal() + " over " + names;
  }
}
