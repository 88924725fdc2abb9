package dev.samw.internal.process;

import dev.samw.internal.process.DecisionProcess.Step;

/// Simulates a process from its start to its end.
public final class ProcessSimulator {
  /// One policy: the paper's π_t(x).
  @FunctionalInterface
  public interface Rule<S, A> {
    A act(S state, int period);
  }

  private ProcessSimulator() {}

  /// Returns one policy's value on one path: the paper's equation (3).
  public static <S, A> double simulatePath(
      DecisionProcess<S, A> process, Rule<S, A> rule, PathId pathId) {
    S state = process.start(pathId);
    double total = 0;
    double weight = 1;
    for (int t = 0; t < process.horizon() && !process.hasEnded(state, t); t++) {
      Step<S> step = process.step(state, rule.act(state, t), t, pathId);
      total += weight * step.value();
      weight *= process.discount(t);
      state = step.next();
    }
    return total + weight * process.terminalValue(state);
  }
}
