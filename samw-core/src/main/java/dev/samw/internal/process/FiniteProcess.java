package dev.samw.internal.process;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import java.util.List;
import java.util.Optional;

/// A process that can enumerate its random outcomes, as backward induction needs.
public interface FiniteProcess<S, A> extends DecisionProcess<S, A> {
  /// Lists the starting states, each with a value of 0.
  void enumerateStarts(Outcomes<S> into);

  /// Enumerates the possible steps of `action`, in an order that is the same on every call.
  void enumerateSteps(S state, A action, int period, Outcomes<S> into);

  /// Returns about how much memory one state takes.
  default int bytesPerState() {
    return 64;
  }

  @Override
  default FiniteProcess<S, A> forOneThread() {
    return this;
  }

  /// Like [#forOneThread()]. Long work calls `checkStop`, which may throw to end it.
  default FiniteProcess<S, A> forOneThread(Runnable checkStop) {
    return forOneThread();
  }

  /// Whether [#findBoundaryWarnings] can ever have something to say.
  default boolean hasBoundaryWarnings() {
    return false;
  }

  /// Returns a warning for each component of `action` that lies on an arbitrary bound.
  default List<String> findBoundaryWarnings(S state, A action, int period) {
    return List.of();
  }

  /// Whether paths have a stopping condition, so that the horizon can truncate them.
  default boolean hasStoppingCondition() {
    return false;
  }

  /// Takes the `probability` that the horizon truncates a path of the best policy. Returns the
  /// warning if there is one, and throws if the value is then unknown.
  ///
  /// @param improvesWithTime whether some state is worth more where more periods are left
  default Optional<String> reviewTruncation(double probability, boolean improvesWithTime) {
    return Optional.empty();
  }

  /// Returns this process with wider supports for its unbounded draws, if the outcomes that it
  /// leaves out could change its expected `value`. Throws if no finite support is wide enough.
  default Optional<FiniteProcess<S, A>> widenSupports(double value, Runnable checkStop) {
    return Optional.empty();
  }

  /// Takes outcomes whose probabilities add up to 1. A state may come more than once.
  @FunctionalInterface
  interface Outcomes<S> {
    void add(double probability, double value, S state);
  }

  /// Returns a process as a finite one, or says why it is none.
  static <S, A> FiniteProcess<S, A> require(DecisionProcess<S, A> process) {
    if (process instanceof FiniteProcess<S, A> finite) {
      return finite;
    }
    throw DiagnosticMessage.of(Code.NOT_APPLICABLE, "exact() must enumerate all random outcomes.")
        .withRemedy(
            "Make the process a DiscreteProcess, or estimate the optimum with Solver.ams().")
        .toException();
  }
}
