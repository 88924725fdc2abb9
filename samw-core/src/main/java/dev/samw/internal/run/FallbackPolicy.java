package dev.samw.internal.run;

import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicyCount;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.random.SearchRandom;
import dev.samw.internal.request.Setting;
import dev.samw.internal.simulator.Simulator;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/// The policy of a run whose time limit passed before its search had any.
final class FallbackPolicy {
  /// A shorter time limit does not cover the compilation of a model.
  private static final Duration MIN_COMPILED_TIME_LIMIT = Duration.ofMillis(100);

  private static final int MAX_RANDOM_POLICIES = 100;

  private FallbackPolicy() {}

  /// Returns a policy that meets the `where` conditions, if `run` has time for one simulation.
  static Optional<ImmutableDoubleArray> select(Run run) {
    if (run.task().simulator().kind() == Simulator.Kind.COMPILED) {
      // The first chunk of its measurement runs even after the time limit.
      return run.settings().timeLimit().compareTo(MIN_COMPILED_TIME_LIMIT) < 0
          ? Optional.empty()
          : findFeasible(run);
    }
    return findFeasible(run).filter(policy -> trySimulate(run, policy));
  }

  /// Tries the user's start, the middle of every domain, random policies, and then a search.
  private static Optional<ImmutableDoubleArray> findFeasible(Run run) {
    PolicySpace space = run.task().space();
    var random = new SearchRandom(run.settings().seed(), "fallback policy", 0);
    Stream<ImmutableDoubleArray> start =
        run.settings().find(Setting.START).filter(row -> isInDomains(space, row)).stream();
    Stream<ImmutableDoubleArray> generated =
        IntStream.rangeClosed(0, MAX_RANDOM_POLICIES)
            .mapToObj(i -> space.createPolicyAt(() -> i == 0 ? 0.5 : random.uniform()));
    return Stream.concat(start, generated)
        .filter(space::isFeasible)
        .findFirst()
        .or(() -> PolicyCount.findAny(space));
  }

  private static boolean isInDomains(PolicySpace space, ImmutableDoubleArray row) {
    for (int p = 0; p < space.parameters().size(); p++) {
      Parameter parameter = space.parameters().get(p);
      for (int slot = space.offset(p); slot < space.offset(p + 1); slot++) {
        double value = row.get(slot);
        if (parameter.isReal()
            ? value < parameter.lowest() || value > parameter.highest()
            : parameter.values().stream().noneMatch(candidate -> candidate == value)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean trySimulate(Run run, ImmutableDoubleArray policy) {
    run.startMeasuring();
    try {
      run.throwIfStopped();
      run.simulateValues(PolicyRows.of(List.of(policy)), run.reservePaths(1), 1);
      return true;
    } catch (RunStoppedException _) {
      return false;
    }
  }
}
