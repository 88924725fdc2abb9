package dev.samw;

import dev.samw.internal.library.JavaProblems;
import dev.samw.internal.library.JavaStudy;
import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;

/// Some policies, and the means to value them. It can be serialised if all that you put in it can.
///
/// @param <P> a policy
public interface Problem<P> extends Serializable {
  /// Returns the problem of finding the policy with the lowest expected cost.
  static <P> Problem<P> minimize(Policies<P> policies, Simulation<? super P> cost) {
    return JavaProblems.fromSimulation(Goal.MINIMIZE, policies, cost);
  }

  /// Returns the problem of finding the policy with the highest expected reward.
  static <P> Problem<P> maximize(Policies<P> policies, Simulation<? super P> reward) {
    return JavaProblems.fromSimulation(Goal.MAXIMIZE, policies, reward);
  }

  /// Begins a problem with constraints, or whose objective is not a mean.
  static <P> Study<P> study(Policies<P> policies, FigureSimulation<? super P> simulation) {
    return JavaStudy.of(policies, simulation);
  }

  /// Returns the problem of finding the best of some policies, which act in a process by a rule.
  static <P, S, A> Problem<P> of(
      MarkovProcess<S, A, ?> process, Policies<P> policies, Rule<? super P, S, A> rule) {
    return JavaProblems.fromProcess(process, policies, rule);
  }

  /// Returns what any policy would have been worth in an episode that was observed, as
  /// [Controller#learn(ToDoubleFunction)] needs.
  ///
  /// @param start the state that the episode began in
  /// @param disturbances one for each period
  static <P, S, A, W> ToDoubleFunction<P> inHindsight(
      MarkovProcess<S, A, W> process, Rule<? super P, S, A> rule, S start, List<W> disturbances) {
    return JavaProblems.inHindsight(process, rule, start, disturbances);
  }

  /// Returns whether values are costs or rewards.
  Goal goal();

  /// Simulates one policy on one path, on the calling thread, just as a run with this seed does.
  double replay(P policy, long seed, long path);
}
