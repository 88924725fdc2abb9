package dev.samw.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/// The examples from outside inventory, each against a calculation that simulates nothing.
class OtherFieldsTest {
  /// Every Poisson mean here is 80 or less, so that counts beyond this have no weight.
  private static final int MAX_VALUE = 200;

  private static double[] poisson(double mean) {
    double[] mass = new double[MAX_VALUE];
    mass[0] = StrictMath.exp(-mean);
    for (int k = 1; k < MAX_VALUE; k++) {
      mass[k] = mass[k - 1] * mean / k;
    }
    return mass;
  }

  private static JsonNode solve(String example) {
    return Run.samw(
            "solve", Run.example(example), "--tolerance", "0.2%", "--first-paths", 256, "--json")
        .json();
  }

  private static int[] list(JsonNode values) {
    return values.valueStream().mapToInt(JsonNode::asInt).toArray();
  }

  /// The chosen policy must truly be within the tolerance, and its stated value must be true.
  private static void assertSolved(JsonNode result, double chosen, double best) {
    assertThat(chosen).isCloseTo(best, within(0.002 * best));
    JsonNode value = result.get("value");
    assertThat(value.get("mean").asDouble())
        .isCloseTo(chosen, within(4 * Run.standardError(value)));
  }

  @Tag("reference")
  @Test
  void machineReplacementMatchesTheRenewalRewardTheorem() {
    double best =
        IntStream.rangeClosed(1, 48).mapToDouble(OtherFieldsTest::costRate).min().orElseThrow();
    assertThat(best).isEqualTo(costRate(12)).isCloseTo(125.70, within(0.005));
    JsonNode result = solve("machine-replacement");
    assertSolved(result, costRate(result.at("/policy/limit").asInt()), best);
  }

  /// The expected cost of one machine over the expected months that it is in service.
  private static double costRate(int constraint) {
    double months = IntStream.range(0, constraint).mapToDouble(OtherFieldsTest::survival).sum();
    return (1000 * survival(constraint) + 5000 * (1 - survival(constraint))) / months;
  }

  private static double survival(int months) {
    return StrictMath.exp(-StrictMath.pow(months / 24.0, 3));
  }

  @Tag("reference")
  @Test
  void staffingMatchesTheQueuesDistribution() {
    double[] empty = new double[MAX_VALUE];
    empty[0] = 1;
    double best = rotaCost(0, empty, new int[0], 730);
    assertThat(best).isCloseTo(722.55, within(0.005));
    assertThat(rotaCost(0, empty, new int[] {2, 4, 6, 3, 5, 2}, 730)).isCloseTo(best, within(1e-9));
    JsonNode result = solve("staffing");
    assertSolved(result, rotaCost(0, empty, list(result.at("/policy/agents")), 730), best);
  }

  /// Returns the cost from an hour on, of a rota or, if that is empty, of the best one.
  ///
  /// @param enough returned instead of any cost above it, which prunes the search
  private static double rotaCost(int hour, double[] queue, int[] rota, double enough) {
    int[] rates = {6, 14, 20, 11, 15, 5};
    if (hour == rates.length) {
      return 25 * mean(queue);
    }
    double[] arrivals = poisson(rates[hour]);
    double[] present = new double[2 * MAX_VALUE];
    for (int old = 0; old < MAX_VALUE / 2; old++) {
      for (int outOfSample = 0; outOfSample < MAX_VALUE / 2; outOfSample++) {
        present[old + outOfSample] += queue[old] * arrivals[outOfSample];
      }
    }
    double best = enough;
    for (int agents : rota.length > 0 ? new int[] {rota[hour]} : new int[] {1, 2, 3, 4, 5, 6, 7}) {
      double[] waiting = Arrays.copyOfRange(present, 4 * agents, 4 * agents + MAX_VALUE);
      waiting[0] = Arrays.stream(present, 0, 4 * agents + 1).sum();
      double cost = 30 * agents + 12 * mean(waiting);
      if (cost + 30 * (rates.length - hour - 1) < best) {
        best = Math.min(best, cost + rotaCost(hour + 1, waiting, rota, best - cost));
      }
    }
    return best;
  }

  private static double mean(double[] mass) {
    return IntStream.range(0, mass.length).mapToDouble(k -> k * mass[k]).sum();
  }

  @Test
  void fareClassesMatchDynamicProgramming() {
    double best = revenue(new int[0]);
    assertThat(best).isCloseTo(22_675.58, within(0.005));
    assertThat(revenue(new int[] {54, 16, 0})).isCloseTo(best, within(1e-6));
    JsonNode result = solve("fare-classes");
    assertSolved(result, revenue(list(result.at("/policy/protect"))), best);
    assertThat(
            Run.samw("exact", Run.example("fare-classes"), "--json")
                .json()
                .at("/value/mean")
                .asDouble())
        .isCloseTo(best, within(1e-4));
  }

  /// Returns the revenue under these protection levels or, with none, under the best offers.
  private static double revenue(int[] protect) {
    int[] fares = {120, 250, 600};
    int[] requests = {80, 35, 15};
    double[] later = new double[101];
    for (int t = 2; t >= 0; t--) {
      double[] demand = poisson(requests[t]);
      double[] now = new double[later.length];
      for (int seats = 0; seats < now.length; seats++) {
        for (int offered = 0; offered <= seats; offered++) {
          if (protect.length == 0 || offered == Math.max(0, seats - protect[t])) {
            double value = 0;
            for (int d = 0; d < MAX_VALUE; d++) {
              int sold = Math.min(offered, d);
              value += demand[d] * (fares[t] * sold + later[seats - sold]);
            }
            now[seats] = Math.max(now[seats], value);
          }
        }
      }
      later = now;
    }
    return later[100];
  }
}
