package dev.samw.model.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.samw.internal.statistics.Moments;
import dev.samw.model.internal.interpret.Interpreter;
import dev.samw.model.internal.interpret.Trace;
import dev.samw.model.internal.interpret.VariateMoments;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/// What `until`, `delay`, `observed`, named arguments and correlations mean.
class TimeAndRandomnessTest {
  private static final int DRAWS = 20_000;

  private static Trace trace(String model, double... policy) {
    return new Interpreter(ModelLoader.parse(model)).trace(policy, 1, 0);
  }

  @Test
  void untilEndsThePathBeforeAPeriodAndTerminalApplies() {
    String model =
        "until: x >= 3\ndiscount: 0.5\nstate: {x: 0}\nlet: {twice: 2 * x}\nminimize: 8\nterminal: 4 * twice\nnext: {x: x + 1}\n";
    assertThat(trace(model).value()).isEqualTo(8 + 4 + 2 + 24 / 8.0);
    assertThat(trace(model + "average: true\nwarmup: 1").value()).isEqualTo((8 + 4 + 24 / 4.0) / 2);
    assertThat(trace(model + "horizon: 2").value()).isEqualTo(8 + 4 + 16 / 4.0);
    assertThat(trace(model.replace("{x: 0}", "{x: 5}")).value()).isEqualTo(40);
  }

  @Test
  void aLaterAmountCanOvertakeAnEarlierOne() {
    Trace trace =
        trace(
            """
            horizon: 6
            constants: {takes: [3, 1, 0, 1, 9, 0]}
            let:
              sent: 10 ^ t
              arrived: delay(sent, takes[t])
              when_read: if(t == 3, delay(sent, takes[t]), 0)
            minimize: 0
            """);
    assertThat(trace.column("arrived")).containsExactly(0, 0, 110, 1, 1000, 100_000);
    assertThat(trace.column("when_read")).containsExactly(0, 0, 0, 1, 0, 0);
  }

  @Test
  void aFixedDelayIsALagAndBothTakeAnElement() {
    Trace trace =
        trace(
            """
            horizon: 9
            sets: {i: 0..2}
            constants: {lead[i]: 2 * i}
            random: {d[i]: poisson(5)}
            let:
              delayed[i]: if(i == 0, 0, delay(d[i - 1], lead[i]))
              lagged[i]: if(i == 0, 0, lag(d[i - 1], lead[i]))
            minimize: sum(delay(d[i], lead[i]) - lag(d[i], lead[i]) for i)
            """);
    assertThat(trace.column("delayed[2]"))
        .isEqualTo(trace.column("lagged[2]"))
        .endsWith(Arrays.copyOf(trace.column("d[1]"), 5));
    assertThat(trace.objective()).containsOnly(0);
  }

  @Test
  void aRuleSeesWhatEarlierPeriodsSent() {
    String model =
        "horizon: 4\nlet: {arrived: \"delay(order, lead)\"}\naction: {order: arrived + 1}\nrandom: {lead: \"integer(%s)\"}\nminimize: 0";
    assertThat(trace(model.formatted("1, 1")).column("order")).containsExactly(1, 2, 3, 4);
    assertThatThrownBy(() -> trace(model.formatted("0, 0"))).hasMessageContaining("not known yet");
  }

  @Test
  void stepsMoveUpToWhereTheyAreNeeded() {
    Trace trace =
        trace(
            """
            horizon: 5
            observed: [inflow]
            action:
              first: seen
              second: after_first
            random:
              inflow: uniform(0, 1)
              echo: uniform(both, both)
            let:
              seen: 2 * inflow
              after_first: first + 1
              both: first + second
            minimize: echo - 4 * inflow
            """);
    assertThat(Arrays.stream(trace.objective())).allMatch(value -> Math.abs(value - 1) < 1e-12);
  }

  @Test
  void observingADrawKeepsItsNumbers() {
    String model = "horizon: 5\nrandom: {a: poisson(3), b: poisson(3)}\nminimize: a - b\n";
    assertThat(trace(model + "observed: [b]").objective()).isEqualTo(trace(model).objective());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lognormal(mean=10, sd=3) | 10 | 3
          lognormal(sd=0, mean=10) | 10 | 0
          gamma(mean=4, sd=2) | 4 | 2
          gamma(shape=16, rate=2) | 8 | 2
          gamma(16, scale=2) | 32 | 8
          beta(mean=0.2, sd=0.1) | 0.2 | 0.1
          negbinomial(mean=5, sd=4) | 5 | 4
          exponential(rate=4) | 0.25 | 0.25
          poisson(rate=9) | 9 | 3
          normal(sd=2, mean=7) | 7 | 2
          choice(weights=[1, 1], values=[1, 5]) | 3 | 2
          """)
  void argumentsByNameGiveTheMomentsAskedFor(String call, double mean, double deviation) {
    VariateMoments moments =
        VariateMoments.of(ModelLoader.parse("horizon: 1\nminimize: 0\nrandom:\n  x: " + call))
            .get(0);
    assertThat(moments.minMean()).isCloseTo(mean, within(1e-9));
    assertThat(moments.minDeviation()).isCloseTo(deviation, within(1e-9));
  }

  private static Trace draws(String lines) {
    return trace("horizon: " + DRAWS + "\nsets: {i: 0..2}\nminimize: 0\n" + lines);
  }

  /// Checks a covariance to four standard errors, which it estimates from the products.
  private static void assertCovariance(
      Trace trace, String a, double meanA, String b, double meanB, double expected) {
    double[] x = trace.column(a);
    double[] y = trace.column(b);
    assertMean(
        IntStream.range(0, DRAWS).mapToDouble(i -> (x[i] - meanA) * (y[i] - meanB)).toArray(),
        expected);
  }

  private static void assertMean(double[] values, double expected) {
    Moments moments = Moments.of(values, 0, values.length);
    assertThat(moments.mean())
        .isCloseTo(expected, within(4 * moments.standardDeviation() / Math.sqrt(DRAWS)));
  }

  @Test
  void mvnormalHasItsMeansAndCovariances() {
    double[][] covariance = {{4, -1, 3}, {-1, 1, 0}, {3, 0, 9}};
    Trace trace =
        draws("random:\n  r[i]: mvnormal([0, 1, 2], [[4, -1, 3], [-1, 1, 0], [3, 0, 9]])");
    for (int i = 0; i < 3; i++) {
      assertMean(trace.column("r[" + i + "]"), i);
      for (int j = 0; j <= i; j++) {
        assertCovariance(trace, "r[" + i + "]", i, "r[" + j + "]", j, covariance[i][j]);
      }
    }
  }

  /// Under a normal copula, two uniforms have the correlation (6 / pi) asin(rho / 2), and two
  /// lognormals of sigma s the covariance exp(s^2) (exp(rho s^2) - 1). Discrete draws have the
  /// specified correlation itself.
  @Test
  void correlationKeepsEachDistributionAndGivesTheCopulasMoments() {
    Trace trace =
        draws(
            """
            random:
              u: uniform(0, 1)
              v: uniform(0, 1)
              coin[i]: bernoulli(0.5)
              a[i]: lognormal(0, 0.5)
              b[i]: lognormal(0, 0.5)
            correlation:
              - [v, u, -0.7]
              - [coin, 0.5]
              - [a, b, 0.6]
              - [a[0], u, 0]
            """);
    assertCovariance(trace, "u", 0.5, "v", 0.5, 6 / Math.PI * Math.asin(-0.35) / 12);
    assertCovariance(trace, "u", 0.5, "u", 0.5, 1.0 / 12);
    assertCovariance(trace, "coin[0]", 0.5, "coin[2]", 0.5, 0.5 * 0.25);
    double mean = Math.exp(0.125);
    assertMean(trace.column("b[1]"), mean);
    assertCovariance(trace, "a[1]", mean, "b[1]", mean, Math.exp(0.25) * Math.expm1(0.15));
    assertCovariance(trace, "a[1]", mean, "b[2]", mean, 0);
  }

  @Test
  void aCorrelationOfOneMakesTwoDrawsOne() {
    Trace trace =
        trace(
            "horizon: 50\nrandom: {a: poisson(9), b: poisson(9), c: poisson(9)}\nminimize: 0\ncorrelation: [[a, b, 1], [a, c, 1], [b, c, 1]]");
    assertThat(trace.column("a")).isEqualTo(trace.column("c"));
    assertThat(trace.names()).containsExactly("a", "b", "c");
  }
}
