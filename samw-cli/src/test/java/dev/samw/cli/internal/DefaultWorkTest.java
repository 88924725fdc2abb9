package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.compiler.internal.ModelProblem;
import dev.samw.internal.engine.Methods;
import dev.samw.internal.policy.PolicyCount;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/// The default amounts of work follow what a path costs, and whether paths differ at all.
class DefaultWorkTest {
  /// A capacity of 3 drops only 1 of the last load, and 2 drops 3. It costs 3 in each of 4 periods.
  private static final String TRACE =
      """
      horizon: 4
      constants: {load: [1, 2, 3, 4]}
      policy: {c: 0..5}
      let: {dropped: "max(0, load[t] - c)"}
      """;

  /// Events come every 0.25 on average, so a path has about 24,000.
  private static final String LONG_PATHS =
      """
      horizon: 100000
      until: now >= 6000
      average: true
      sets: {shift: 0..5, desk: 0..31}
      policy: {"open[shift]": 1..8}
      state: {now: 0, "free[desk]": 0}
      random: {gap: exponential(0.25), work: exponential(1)}
      let:
        staff: open[min(5, floor(now / 1000))]
        pick: argmin(if(desk < staff, free[desk], 1e9) for desk)
        wait: max(0, free[pick] - now)
      minimize: staff + 2 * wait
      next:
        now: now + gap
        free[desk]: if(desk == pick, now + wait + work, free[desk])
      """;

  @TempDir Path directory;

  private Path writeModel(String text) throws IOException {
    return Files.writeString(directory.resolve("model.yaml"), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          total(dropped) <= 1                   | 3 | 8
          total(dropped) < 1                    | 4 | 8
          probability(total(dropped) > 1) <= 5% | 3 | 8
          cvar(total(dropped), 95%) <= 3        | 2 | 14
          """)
  void aDeterministicRaceSimulatesEachPolicyOnce(String constraint, int capacity, int simulations)
      throws IOException {
    Path model = writeModel(TRACE + "minimize: c\nsubject_to:\n  - " + constraint);
    JsonNode result = samw("solve", model, "--json").json();
    assertThat(result.at("/policy/c").asInt()).isEqualTo(capacity);
    assertThat(result.at("/value/mean").asDouble()).isEqualTo(4.0 * capacity);
    assertThat(result.at("/gap/bound").asDouble()).isZero();
    assertThat(result.at("/limits/0/status").asString()).isEqualTo("met");
    assertThat(result.get("warnings")).isEmpty();
    assertThat(result.at("/work/paths").asInt()).isEqualTo(simulations);
  }

  @Test
  void aDeterministicRaceReturnsTheNearestPolicyIfNoneIsFeasible() throws IOException {
    Path model = writeModel(TRACE + "minimize: c\nsubject_to: ['total(dropped + 6 - c) <= 2']");
    JsonNode result = Run.parse(samw("solve", model, "--json").out());
    assertThat(result.at("/policy/c").asInt()).isEqualTo(5);
    assertThat(result.at("/limits/0/status").asString()).isEqualTo("missed");
    assertThat(result.get("gap").isNull()).isTrue();
  }

  /// With a price of 3 on what is dropped, capacities 2, 3 and 4 cost 17, 15 and 16.
  @ParameterizedTest
  @CsvSource({"race, 8", "equal, 8", "sweep, 2000", "continuous, 2000", "samw, 2000"})
  void noMethodRepeatsTheIdenticalPaths(String method, int maxSimulations) throws IOException {
    Path model = writeModel(TRACE + "minimize: c + 3 * dropped");
    JsonNode result = samw("solve", model, "--method", method, "--json").json();
    assertThat(result.at("/policy/c").asInt()).isEqualTo(3);
    assertThat(result.at("/value/mean").asDouble()).isEqualTo(15);
    assertThat(result.at("/work/paths").asInt()).isLessThanOrEqualTo(maxSimulations);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sweep", "continuous"})
  void aDeterministicSearchAcceptsAPolicyOnItsConstraint(String method) throws IOException {
    Path model = writeModel(TRACE + "minimize: c\nsubject_to: [total(dropped) <= 1]");
    JsonNode result = samw("solve", model, "--method", method, "--json").json();
    assertThat(result.at("/policy/c").asInt()).isEqualTo(3);
    assertThat(result.get("stopped").asString()).isEqualTo("done");
    assertThat(result.at("/work/paths").asInt()).isLessThan(2000);
  }

  @Test
  void autoRacesLongPathsOnlyIfTheTimeLimitAllows() throws IOException {
    var model = (CheckedModel) ModelLoader.read(writeModel(LONG_PATHS), Map.of());
    Task task = ModelProblem.compile(model, false).task();
    // The count of a Poisson process has a standard deviation of √24,000 = 155.
    assertThat(task.simulator().periods()).isBetween(24_000 - 620, 24_000 + 620);
    var count = PolicyCount.of(task.space());
    Settings brief = Settings.NONE.with(Setting.TIME_LIMIT, Duration.ofSeconds(10));
    Settings ample = Settings.NONE.with(Setting.TIME_LIMIT, Duration.ofHours(1));
    assertThat(Methods.resolve(task, brief, count, false)).isEqualTo(Method.CONTINUOUS);
    assertThat(Methods.resolve(task, ample, count, false)).isEqualTo(Method.RACE);
    assertThat(Methods.resolve(task, brief, count, true)).isEqualTo(Method.RACE);
    assertThat(Methods.resolve(task, brief.with(Setting.FIRST_PATHS, 8L), count, false))
        .isEqualTo(Method.RACE);
  }

  @Test
  void theMeasurementOfAWinnerCountsWhatAPeriodCosts() throws IOException {
    String truck = Files.readString(Run.example("truck"));
    Path model = writeModel(truck.replace("S[i]: 0..60", "S: 20..21").replace("S[i]", "S"));
    JsonNode result =
        samw("solve", model, "--set=n=1000", "--method=equal", "--paths=8", "--json").json();
    // A period of 1,000 products costs over 200 ordinary ones, of which a measurement has 10^7.
    assertThat(result.at("/work/steps").asLong()).isLessThan(10_000_000 / 200);
  }
}
