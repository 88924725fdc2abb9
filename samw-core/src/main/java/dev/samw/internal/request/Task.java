package dev.samw.internal.request;

import dev.samw.Goal;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.process.DecisionProcess;
import dev.samw.internal.process.Dynamics;
import dev.samw.internal.simulator.NullSimulator;
import dev.samw.internal.simulator.Simulator;
import java.io.Serializable;
import java.util.List;

/// What is to be solved, whether it came from a model file, Java code or a program.
///
/// @param fingerprint what a checkpoint must match: all that is known to decide a path's value
public record Task(
    PolicySpace space,
    Simulator simulator,
    Goal goal,
    Criteria criteria,
    Dynamics dynamics,
    String fingerprint)
    implements Serializable {

  /// Describes a task of which only the values can be seen.
  public Task(PolicySpace space, Simulator simulator, Goal goal) {
    this(space, simulator, goal, Criteria.NONE, Dynamics.HIDDEN, "");
  }

  /// Returns the task of a process that has no policies, for a tree or backward induction.
  public static Task of(DecisionProcess<?, ?> process) {
    PolicySpace none = new PolicySpace(List.of(), 0, process.horizon(), null);
    Simulator unused = new NullSimulator(process.horizon());
    return new Task(none, unused, process.goal(), Criteria.NONE, () -> process, "");
  }

  /// Returns the task of a process that has no policies and never ends.
  public static Task ofInfiniteHorizon(Goal goal) {
    return new Task(new PolicySpace(List.of(), 0, 1, null), new NullSimulator(0), goal);
  }

  /// Returns the factor that converts a value into a reward: 1, or -1 for a cost.
  public double sign() {
    return goal == Goal.MAXIMIZE ? 1 : -1;
  }

  public Task withFingerprint(String fingerprint) {
    return new Task(space, simulator, goal, criteria, dynamics, fingerprint);
  }

  public Task withSimulator(Simulator simulator) {
    return new Task(space, simulator, goal, criteria, dynamics, fingerprint);
  }

  public Task withCriteria(Criteria criteria) {
    return new Task(space, simulator, goal, criteria, dynamics, fingerprint);
  }
}
