package dev.samw.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.samw.Policies;
import dev.samw.Problem;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.library.ProblemDefinition;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class RunTest {
  @Test
  void simulationsThatAStopThrowsAwayStillCountAgainstTheBudget() {
    AtomicInteger calls = new AtomicInteger();
    CompletableFuture<Boolean> called = new CompletableFuture<>();
    Task task =
        ProblemDefinition.of(
                Problem.minimize(
                    Policies.grid().range("x", 0, 1),
                    (policy, noise) -> {
                      called.complete(true);
                      return calls.incrementAndGet();
                    }))
            .task();
    Settings settings = Settings.NONE.with(Setting.THREADS, 2).with(Setting.BUDGET, 200L);
    // The chunks are under way before the stop is first looked at, so none is merged.
    ExecutionOptions options = ExecutionOptions.NONE.withCancelled(called::join);
    try (Run run = new Run(task, settings, options, Optional.empty())) {
      PolicyRows challenger = PolicyRows.of(List.of(ImmutableDoubleArray.of(1)));
      assertThatThrownBy(() -> run.compare(challenger, ImmutableDoubleArray.of(0), 50))
          .isInstanceOf(RunStoppedException.class);
      run.releaseBudget();
      assertThat(calls.get() + run.simulationsLeft()).isLessThanOrEqualTo(200);
      assertThat(run.simulationsLeft()).isGreaterThanOrEqualTo(100);
    }
  }
}
