package dev.samw.model.internal.variate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.GeometricDistribution;
import org.apache.commons.statistics.distribution.GumbelDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.ParetoDistribution;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.apache.commons.statistics.distribution.UniformDiscreteDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/// Expected values come from Commons Statistics.
class DistributionTest {
  private static final double[] UNIFORMS =
      DoubleStream.concat(
              DoubleStream.of(0x1p-53, 0x1p-40, 0x1p-30, 0x1p-14, 0x1p-9, 0.4999999)
                  .flatMap(u -> DoubleStream.of(u, 1 - u)),
              new SplittableRandom(1).doubles(60))
          .sorted()
          .toArray();

  @ParameterizedTest
  @CsvSource({
    "UNIFORM,-3,8,0",
    "NORMAL,0,1,0",
    "NORMAL,1e6,0.5,0",
    "LOGNORMAL,1,2,0",
    "EXPONENTIAL,7,0,0",
    "WEIBULL,0.2,3,0",
    "WEIBULL,40,3,0",
    "TRIANGULAR,1,2,7",
    "TRIANGULAR,1,1,7",
    "TRIANGULAR,1,7,7",
    "GAMMA,1e-9,1,0",
    "GAMMA,0.0009,1,0",
    "GAMMA,0.002,1,0",
    "GAMMA,0.1,2,0",
    "GAMMA,0.3,1,0",
    "GAMMA,0.9,1,0",
    "GAMMA,1,4,0",
    "GAMMA,2.5,3,0",
    "GAMMA,11,1,0",
    "GAMMA,150,1,0",
    "GAMMA,900,1,0",
    "GAMMA,20000,1,0",
    "GAMMA,1e6,1,0",
    "GAMMA,1e9,1,0",
    "BETA,1,1,0",
    "BETA,2,5,0",
    "BETA,0.5,0.5,0",
    "BETA,0.02,3,0",
    "BETA,40,0.1,0",
    "BETA,0.01,0.01,0",
    "BETA,300,7000,0",
    "BETA,1.5,1e7,0",
    "PERT,0,2,7",
    "PERT,0,0,7",
    "PERT,0,7,7",
    "GUMBEL,3,2,0",
    "PARETO,0.5,2,0",
    "PARETO,6,1,0",
    "STUDENT,0.3,0,0",
    "STUDENT,1,0,0",
    "STUDENT,4.5,0,0",
    "STUDENT,200,0,0",
    "STUDENT,2e6,0,0"
  })
  void continuousQuantilesMatch(Distribution family, double a, double b, double c) {
    ContinuousDistribution reference = continuous(family, a, b, c);
    for (double u : UNIFORMS) {
      double x = family.quantile(u, a, b, c);
      assertThat(x).isFinite();
      // The reference has no PERT distribution, but with a low end of 0 that is a stretched beta.
      x /= family == Distribution.PERT ? c : 1;
      double slack = 2e-11 * Math.abs(x) + 1e-300;
      if (family == Distribution.STUDENT && Math.abs(x) < 1e-3) {
        // The reference's distribution function loses its digits here, where it is nearly a line.
        double line = (u - 0.5) / reference.density(0);
        assertThat(x).isCloseTo(line, within(Math.abs(line) * (2e-11 + line * line)));
        continue;
      }
      if (u < 0.5) {
        assertThat(u)
            .as("u = %s gave %s", u, x)
            .isBetween(
                reference.cumulativeProbability(x - slack),
                reference.cumulativeProbability(x + slack));
      } else {
        assertThat(1 - u)
            .as("u = %s gave %s", u, x)
            .isBetween(
                reference.survivalProbability(x + slack), reference.survivalProbability(x - slack));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "INTEGER,-3,8",
    "BERNOULLI,0.3,0",
    "POISSON,1e-9,0",
    "POISSON,0.3,0",
    "POISSON,10,0",
    "POISSON,55.5,0",
    "POISSON,800,0",
    "POISSON,100000,0",
    "POISSON,2e6,0",
    "POISSON,1e9,0",
    "BINOMIAL,1,0.5",
    "BINOMIAL,20,0.3",
    "BINOMIAL,200,0.97",
    "BINOMIAL,1e6,0.4",
    "BINOMIAL,1e6,1e-6",
    "BINOMIAL,1e6,0.999999",
    "BINOMIAL,1e8,0.25",
    "NEGBINOMIAL,3,12",
    "NEGBINOMIAL,50,100",
    "NEGBINOMIAL,999,999000",
    "NEGBINOMIAL,1e7,2e7",
    "NEGBINOMIAL,6,6",
    "GEOMETRIC,0.01,0",
    "GEOMETRIC,5,0",
    "GEOMETRIC,3000,0"
  })
  void discreteQuantilesMatch(Distribution family, double a, double b) {
    DiscreteDistribution reference = discrete(family, a, b);
    for (double u : UNIFORMS) {
      int k = (int) family.quantile(u, a, b, 0);
      if (u < 0.5) {
        assertThat(reference.cumulativeProbability(k)).isGreaterThanOrEqualTo(u);
        assertThat(reference.cumulativeProbability(k - 1)).isLessThan(u);
      } else {
        assertThat(reference.survivalProbability(k)).isLessThanOrEqualTo(1 - u);
        assertThat(reference.survivalProbability(k - 1)).isGreaterThan(1 - u);
      }
    }
    DiscreteTable table = family.tabulate(a, b, 0, 10_000);
    for (int i = 0; table != null && i < table.size(); i++) {
      double expected = reference.probability((int) table.outcome(i));
      assertThat(table.probability(i)).isCloseTo(expected, within(1e-9 * expected));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.2,5", "2.5,4", "30,31", "40,9000", "700,1e6"})
  void negativeBinomialOfFractionalShapeMatchesTheBetaIntegral(double mean, double variance) {
    double shape = mean * mean / (variance - mean);
    for (double u : new SplittableRandom(2).doubles(100).toArray()) {
      double k = Distribution.NEGBINOMIAL.quantile(u, mean, variance, 0);
      double p = mean / variance;
      assertThat(u)
          .isBetween(
              k == 0 ? 0 : BetaDistribution.of(shape, k).cumulativeProbability(p),
              BetaDistribution.of(shape, k + 1).cumulativeProbability(p));
    }
  }

  /// A shortcut that is wrong anywhere is wrong just beside a step.
  @Test
  void directDrawsStepExactlyWhereTheTableDoes() {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 900; trial++) {
      CountDistribution count = List.of(CountDistribution.values()).get(trial % 3);
      Distribution family = Distribution.valueOf(count.name());
      double size = Math.exp(random.nextDouble(0, 7));
      double a = count == CountDistribution.BINOMIAL ? Math.ceil(size) : size;
      double b =
          count == CountDistribution.BINOMIAL
              ? random.nextDouble()
              : a * (1 + Math.exp(random.nextDouble(-4, 3)));
      DiscreteTable table = family.tabulate(a, b, 0, 100_000);
      for (int i = 0; i < table.size() - 1; i += 1 + table.size() / 60) {
        double step = count.threshold(table.outcome(i), a, b);
        for (double u : new double[] {step, Math.nextUp(step), step - 1e-9, step + 1e-9}) {
          if (u >= 0x1p-53 && u < 1 && family.quantile(u, a, b, 0) != table.quantile(u)) {
            throw new AssertionError(family + "(" + a + ", " + b + ") differs at " + u);
          }
        }
      }
    }
  }

  @Test
  void integerTablesAgreeBesideEveryStep() {
    for (int n = 2; n < 60; n++) {
      DiscreteTable table = Distribution.INTEGER.tabulate(-4, n - 5, 0, 100);
      for (int i = 1; i < n; i++) {
        double step = (double) i / n;
        for (double u : new double[] {Math.nextDown(step), step, Math.nextUp(step)}) {
          assertThat(table.quantile(u)).isEqualTo(Distribution.INTEGER.quantile(u, -4, n - 5, 0));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GAMMA", "POISSON", "BINOMIAL", "NEGBINOMIAL", "BETA", "GEOMETRIC"})
  void extremeArgumentsGiveOrderedDraws(Distribution family) {
    double[] sizes = {
      Double.MIN_VALUE, 1e-300, 1e-20, 1e-5, 0.5, 1, 3, 1e7, 1e15, 1e20, 1e150, 1e290
    };
    for (double a : sizes) {
      for (double b : sizes) {
        double last = 0;
        for (double u : new double[] {0x1p-53, 0.01, 0.5, 0.99, 1 - 0x1p-53}) {
          if (family.accepts(a, b, 0)) {
            double x = family.quantile(u, a, family == Distribution.GAMMA ? 1 : b, 0);
            assertThat(x).as("(%s, %s) at %s", a, b, u).isFinite().isGreaterThanOrEqualTo(last);
            last = x;
          }
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "POISSON,0,0,0,0",
    "BINOMIAL,0,0.4,0,0",
    "BINOMIAL,9,0,0,0",
    "BINOMIAL,9,1,0,9",
    "NORMAL,4,0,0,4",
    "BERNOULLI,1,0,0,1",
    "BERNOULLI,0,0,0,0",
    "NEGBINOMIAL,0,0,0,0",
    "TRIANGULAR,2,2,2,2",
    "INTEGER,3,3,0,3",
    "EXPONENTIAL,0,0,0,0",
    "GAMMA,2,0,0,0",
    "PERT,2,2,2,2",
    "GEOMETRIC,0,0,0,0",
    "GUMBEL,3,0,0,3"
  })
  void edgeValuesAreCertain(Distribution family, double a, double b, double c, double expected) {
    for (double u : UNIFORMS) {
      assertThat(family.quantile(u, a, b, c)).isEqualTo(expected);
    }
    if (family.isDiscrete()) {
      assertThat(family.tabulate(a, b, c, 1).probability(0)).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "UNIFORM,2,1,0",
    "INTEGER,0.5,3,0",
    "NORMAL,0,-1,0",
    "NORMAL,Infinity,1,0",
    "GAMMA,0,1,0",
    "TRIANGULAR,0,3,2",
    "BERNOULLI,1.1,0,0",
    "BINOMIAL,2.5,0.5,0",
    "POISSON,NaN,0,0",
    "NEGBINOMIAL,5,4,0",
    "BETA,0,1,0",
    "PERT,1,0,2",
    "GEOMETRIC,-1,0,0",
    "GUMBEL,0,-1,0",
    "PARETO,0,1,0",
    "STUDENT,0,0,0"
  })
  void impossibleArgumentsAreNamed(Distribution family, double a, double b, double c) {
    assertThat(family.quantile(0.5, a, b, c)).isNaN();
    assertThat(family.tabulate(a, b, c, 100)).isNull();
    assertThat(family.findArgumentError(a, b, c))
        .startsWith(family.keyword() + "(")
        .contains("must");
  }

  @ParameterizedTest
  @EnumSource
  void momentsMatch(Distribution family) {
    double a = family == Distribution.BERNOULLI ? 0.3 : family == Distribution.PERT ? 0 : 3;
    double b = family == Distribution.BINOMIAL || family == Distribution.LOGNORMAL ? 0.4 : 6;
    double c = 8;
    double stretch = family == Distribution.PERT ? c : 1;
    double mean =
        family.isDiscrete()
            ? discrete(family, a, b).getMean()
            : stretch * continuous(family, a, b, c).getMean();
    double deviation =
        stretch
            * Math.sqrt(
                family.isDiscrete()
                    ? discrete(family, a, b).getVariance()
                    : continuous(family, a, b, c).getVariance());
    assertThat(family.mean(a, b, c)).isCloseTo(mean, within(1e-12));
    assertThat(family.standardDeviation(a, b, c)).isCloseTo(deviation, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "GAMMA,0.01,2,0",
    "GAMMA,0.3,2,0",
    "GAMMA,4,2,0",
    "GAMMA,1e7,2,0",
    "BETA,0.2,0.1,0",
    "BETA,2,900,0",
    "PERT,1,2,7",
    "STUDENT,0.8,0,0",
    "STUDENT,5,0,0"
  })
  void tablesOfFixedShapesStayWithTheSearch(Distribution family, double a, double b, double c) {
    InterpolatedQuantile tables = new InterpolatedQuantile(family);
    double last = Double.NEGATIVE_INFINITY;
    for (double u :
        DoubleStream.concat(DoubleStream.of(UNIFORMS), new SplittableRandom(4).doubles(3000))
            .sorted()
            .toArray()) {
      double exact = family.quantile(u, a, b, c);
      double x = tables.quantile(u, a, b, c);
      double size = family == Distribution.STUDENT ? 1 + Math.abs(exact) : exact;
      assertThat(x)
          .as("at %s", u)
          .isCloseTo(exact, within(1e-11 * size))
          .isGreaterThanOrEqualTo(last - 1e-12 * size);
      last = x;
    }
  }

  @Test
  void aDrawIsTheSameOnceTheTableCacheIsFull() {
    InterpolatedQuantile crowded = new InterpolatedQuantile(Distribution.GAMMA);
    for (int shape = 2; shape < 2500; shape++) {
      assertThat(crowded.quantile(0.3, shape, 1, 0))
          .isEqualTo(new InterpolatedQuantile(Distribution.GAMMA).quantile(0.3, shape, 1, 0));
    }
  }

  @Test
  void aBatchOfNormalDrawsEqualsSingleOnes() {
    double[] values = new SplittableRandom(1).doubles(5000).toArray();
    System.arraycopy(new double[] {0.075, 0.925, 0x1p-53, 1 - 0x1p-53, 0.5}, 0, values, 0, 5);
    double[] expected = values.clone();
    for (int i = 0; i < expected.length; i++) {
      expected[i] = i % 10 < 8 ? StandardQuantiles.normal(values[i]) : values[i];
    }
    new NormalBatch().transformUniforms(values, 0, 8, 10, 500);
    assertThat(values).isEqualTo(expected);
  }

  @Test
  void choicesAreSortedAndMerged() {
    DiscreteTable table =
        DiscreteTable.of(
            new double[] {5, -0.0, 9, 5, 0}, new double[] {1e308, 1e308, 0, 1e308, 1e308});
    assertThat(table.size()).isEqualTo(2);
    assertThat(table.probability(1)).isEqualTo(0.5);
    assertThat(table.quantile(0.5)).isEqualTo(0);
    assertThat(table.quantile(Math.nextUp(0.5))).isEqualTo(5);
    assertThat(DiscreteTable.findWeightError(2, new double[] {1}))
        .contains("2 values but 1 weights");
    assertThat(DiscreteTable.findWeightError(1, new double[] {-1})).contains("weight of -1");
    assertThat(DiscreteTable.findWeightError(1, new double[] {0})).contains("every weight");
  }

  private static ContinuousDistribution continuous(
      Distribution family, double a, double b, double c) {
    return switch (family) {
      case UNIFORM -> UniformContinuousDistribution.of(a, b);
      case NORMAL -> NormalDistribution.of(a, b);
      case LOGNORMAL -> LogNormalDistribution.of(a, b);
      case EXPONENTIAL -> ExponentialDistribution.of(a);
      case GAMMA -> GammaDistribution.of(a, b);
      case WEIBULL -> WeibullDistribution.of(a, b);
      case BETA -> BetaDistribution.of(a, b);
      case PERT -> BetaDistribution.of(1 + 4 * b / c, 5 - 4 * b / c);
      case GUMBEL -> GumbelDistribution.of(a, b);
      case PARETO -> ParetoDistribution.of(b, a);
      case STUDENT -> TDistribution.of(a);
      default -> TriangularDistribution.of(a, b, c);
    };
  }

  private static DiscreteDistribution discrete(Distribution family, double a, double b) {
    return switch (family) {
      case INTEGER -> UniformDiscreteDistribution.of((int) a, (int) b);
      case BERNOULLI -> BinomialDistribution.of(1, a);
      case BINOMIAL -> BinomialDistribution.of((int) a, b);
      case POISSON -> PoissonDistribution.of(a);
      case GEOMETRIC -> GeometricDistribution.of(1 / (1 + a));
      default ->
          a == b
              ? PoissonDistribution.of(a)
              : PascalDistribution.of((int) Math.round(a * a / (b - a)), a / b);
    };
  }
}
