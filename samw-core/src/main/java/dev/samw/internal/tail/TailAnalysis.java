package dev.samw.internal.tail;

import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.importance.Histogram;
import dev.samw.internal.importance.TailPlan.Stratum;
import dev.samw.internal.number.Vectors;
import dev.samw.internal.random.DrawStreams;
import dev.samw.internal.random.ForcedPath;
import dev.samw.internal.random.SearchRandom;
import dev.samw.internal.random.Uniforms;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/// Probes one tail in three steps. It finds the slots that matter, then the effect of the tail's
/// extreme in single slots, and then, unless that is too small, the effect in each band.
final class TailAnalysis {
  /// The fraction of a plan's probability that is spread over all bands. It serves the policies
  /// that were not probed, whose thresholds may lie elsewhere.
  private static final double DEFENSIVE_FRACTION = 0.3;

  /// The growth of the effect is measured twice over this number of bands, at the tail's end.
  private static final int GROWTH_BANDS = 8;

  /// An effect that grows as the inverse of its probability to this power has no mean.
  private static final double MAX_EXPONENT = 0.995;

  /// Stands for the infinite remainder of such a tail, so that a search avoids its policy.
  private static final double INFINITE_EXTRAPOLATION = 1e6;

  /// That factor would distort the finite mean of a tail with a larger exponent than this.
  private static final double MAX_LIGHT_EXPONENT = 0.3;

  /// An effect keeps growing if it rises by this factor after its last significant band.
  private static final double MIN_COSTLY_GROWTH = 4;

  /// The work of one analysis.
  ///
  /// @param repeats the paths of each band, and of each range in the screen's first division
  /// @param groups the ranges of a division, and the single slots that are tried
  record Resolution(int repeats, int groups) implements Serializable {
    static final Resolution COARSE = new Resolution(1, 16);
    static final Resolution FINE = new Resolution(8, 64);

    /// Returns an upper bound on the paths of one analysis of `tail`.
    long countMaxPaths(Tail tail) {
      int divisions = tail.draw().slotCount() > groups ? SlotScreen.MAX_DIVISIONS : 0;
      return (3L + repeats + divisions) * groups + (long) repeats * tail.bandCount();
    }
  }

  /// A tail that biases some target.
  ///
  /// @param biasesSearch whether a search's target is among them
  /// @param unbounded the indices of the targets that the tail leaves with no finite value
  record Finding(Stratum stratum, boolean biasesSearch, List<Integer> unbounded)
      implements Serializable {}

  /// A finding, or null if the tail does not matter, and the simulations that it took.
  record Summary(@Nullable Finding finding, long simulations) implements Serializable {}

  private final Tail tail;
  private final Baseline baseline;
  private final WorkerContext context;
  private final DrawStreams streams;
  private final SearchRandom random;
  private final List<Series> series;

  /// The series that the last analysis found to be biased. While it is empty, all count alike.
  private BitSet biased = new BitSet();

  private long pathCount;

  private TailAnalysis(Tail tail, Baseline baseline, long seed, WorkerContext context) {
    this.tail = tail;
    this.baseline = baseline;
    this.context = context;
    streams = new DrawStreams(tail.draw(), seed);
    random = new SearchRandom(seed, "tail probe", tail.index());
    series = baseline.listSeries(tail.draw().risky());
  }

  /// Analyzes `tail` at the resolution `first`. If `confirm` is set, a finding is then checked by a
  /// fine analysis, whose screen looks at the biased series alone.
  static Summary run(
      Tail tail,
      Baseline baseline,
      Resolution first,
      boolean confirm,
      long seed,
      WorkerContext context) {
    var analysis = new TailAnalysis(tail, baseline, seed, context);
    Finding finding = analysis.analyze(first);
    if (finding != null && confirm) {
      finding = analysis.analyze(Resolution.FINE);
    }
    return new Summary(finding, analysis.pathCount * baseline.batch().policies().size());
  }

  private @Nullable Finding analyze(Resolution resolution) {
    double extreme = Uniforms.toUniform(tail.getExtremeCell());
    int groups = resolution.groups;
    Histogram slots =
        new SlotScreen(
                streams, extreme, groups, baseline.paths(), paths -> computeShares(simulate(paths)))
            .createHistogram(resolution.repeats);
    ForcedPath[] sites = new ForcedPath[groups];
    for (int i = 0; i < groups; i++) {
      long slot = slots.sample((i + random.uniform()) / groups, random.uniform());
      long source = ForcedBatch.FIRST_PATH + i % baseline.paths();
      sites[i] = new ForcedPath(source, streams, slot, slot + 1, extreme);
    }
    Effects atExtreme = simulate(sites);
    // The extreme bounds the effect of the whole tail, unless the model's structure hints
    // otherwise.
    boolean suspect =
        (tail.draw().risky() && resolution.equals(Resolution.FINE)) || atExtreme.findFailure() >= 0;
    for (int s = 0; !suspect && s < series.size(); s++) {
      suspect = series.get(s).canBeBiased(atExtreme.sizes[s][findLargest(atExtreme.sizes[s])]);
    }
    return suspect ? profileBands(slots, sites, atExtreme, resolution.repeats) : null;
  }

  private @Nullable Finding profileBands(
      Histogram slots, ForcedPath[] sites, Effects atExtreme, int bandRepeats) {
    double[] shares = computeShares(atExtreme);
    Histogram siteSampler = Histogram.of(LongStream.rangeClosed(0, sites.length).toArray(), shares);
    int repeats = tail.bandCount() == 1 ? sites.length : bandRepeats;
    ForcedPath[] paths = new ForcedPath[tail.bandCount() * repeats];
    double[] probabilities = new double[paths.length];
    for (int i = 0; i < paths.length; i++) {
      int band = i / repeats;
      int index = (int) siteSampler.sample(random.uniform(), 0);
      paths[i] = move(sites[index], tail.getCell(band, (i % repeats + 0.5) / repeats));
      // Each factor undoes one stage of the sampling: of the slot, the site, and the band's path.
      probabilities[i] =
          tail.getProbability(band)
              / (slots.getProbability(sites[index].firstSlot()) * sites.length)
              / (siteSampler.getProbability(index) * repeats);
    }
    Effects effects = simulate(paths);
    int failure = effects.findFailure();
    // The band before the first failure may fail in a part that was not tried.
    int bands = failure < 0 ? tail.bandCount() : failure / repeats - 1;
    if (bands <= 0) {
      return null;
    }
    double[] exponents =
        failure < 0 && bands > 1 ? estimateExponents(sites, atExtreme) : new double[series.size()];
    double[] bandScores = new double[bands];
    int sampledBands = 1;
    double finiteExponent = 0;
    boolean avoidsPolicy = false;
    boolean biasesSearch = false;
    List<Integer> unbounded = new ArrayList<>();
    BitSet candidates = biased;
    biased = new BitSet();
    for (int s = 0; s < series.size(); s++) {
      Target target = series.get(s).target();
      double[] sizes = Arrays.copyOf(effects.sizes[s], bands * repeats);
      double[] masses = Arrays.copyOf(probabilities, sizes.length);
      for (int i = sizes.length - repeats; i < sizes.length; i++) {
        masses[i] *= computeExtrapolation(Math.min(exponents[s], MAX_EXPONENT));
      }
      double smallest =
          exponents[s] > MAX_EXPONENT ? 0 : series.get(s).findBiasingEffect(sizes, masses);
      if (!Double.isNaN(smallest)) {
        biased.set(s);
        addBandScores(sizes, masses, smallest, bandScores);
        sampledBands =
            Math.max(sampledBands, Math.ceilDiv(countSampledPaths(s, sizes, masses), repeats));
        biasesSearch |= target.isSearched();
        if (exponents[s] <= MAX_EXPONENT) {
          finiteExponent = Math.max(finiteExponent, exponents[s]);
        } else if (target.isSearched()) {
          avoidsPolicy = true;
        } else {
          unbounded.add(baseline.targets().indexOf(target));
        }
      }
    }
    if (biased.isEmpty() || !(candidates.isEmpty() || candidates.intersects(biased))) {
      return null;
    }
    double extrapolation =
        avoidsPolicy && finiteExponent <= MAX_LIGHT_EXPONENT
            ? INFINITE_EXTRAPOLATION
            : computeExtrapolation(finiteExponent);
    Histogram cells =
        tail.createHistogram(smoothBandScores(Arrays.copyOf(bandScores, sampledBands)));
    return new Finding(
        new Stratum(tail.draw(), tail.index(), slots, cells, tail.getExtremeCell(), extrapolation),
        biasesSearch,
        unbounded);
  }

  /// Returns how many of the bands' paths lie in the part of the tail that series `s` needs.
  ///
  /// An effect that keeps growing may be the length of the path. The far bands would then take
  /// nearly all of a run's time, so those with no significant bias are left to ordinary paths.
  private int countSampledPaths(int s, double[] sizes, double[] masses) {
    int count = series.get(s).countSignificantEffects(sizes, masses);
    double largest = Arrays.stream(sizes, 0, count).max().orElse(Double.POSITIVE_INFINITY);
    return tail.draw().variableLength() && sizes[findLargest(sizes)] > MIN_COSTLY_GROWTH * largest
        ? count
        : sizes.length;
  }

  /// Returns, for each series, the γ for which its effect grows as probability to the power -γ. It
  /// is the smaller of two measurements, since one step at a far threshold is no growth.
  private double[] estimateExponents(ForcedPath[] sites, Effects atExtreme) {
    int last = tail.bandCount() - 1;
    int[] siteOf = new int[series.size()];
    Arrays.setAll(siteOf, s -> findLargest(atExtreme.sizes[s]));
    int[] used = Arrays.stream(siteOf).sorted().distinct().toArray();
    ForcedPath[] paths = new ForcedPath[2 * used.length];
    for (int i = 0; i < paths.length; i++) {
      // The inner end of a band is as far from the tail's end as the last cell is, times a power of
      // 2.
      paths[i] = move(sites[used[i / 2]], tail.getCell(last - (1 + i % 2) * GROWTH_BANDS, 0.999));
    }
    Effects effects = simulate(paths);
    double[] exponents = new double[series.size()];
    for (int s = 0; s < exponents.length; s++) {
      int at = 2 * Arrays.binarySearch(used, siteOf[s]);
      double[] sizes = effects.sizes[s];
      double growth =
          Math.min(atExtreme.sizes[s][siteOf[s]] / sizes[at], sizes[at] / sizes[at + 1]);
      exponents[s] =
          sizes[at + 1] > 0 && growth > 1
              ? StrictMath.log(growth) / (GROWTH_BANDS * StrictMath.log(2))
              : 0;
    }
    return exponents;
  }

  /// Returns the mean of u^-γ over the last cell, divided by its value at that cell's midpoint.
  private static double computeExtrapolation(double exponent) {
    return StrictMath.pow(2, -exponent) / (1 - exponent);
  }

  /// Raises each band's score to its share of the bias from the effects of at least `smallest`.
  private static void addBandScores(
      double[] sizes, double[] masses, double smallest, double[] scores) {
    double[] biases = new double[scores.length];
    double total = Double.MIN_NORMAL;
    for (int i = 0; i < sizes.length; i++) {
      double bias = sizes[i] >= smallest ? masses[i] * sizes[i] : 0;
      biases[i / (sizes.length / scores.length)] += bias;
      total += bias;
    }
    for (int band = 0; band < scores.length; band++) {
      scores[band] = Math.max(scores[band], biases[band] / total);
    }
  }

  /// An event may begin inside a band whose paths missed it, so scores spread to their neighbours.
  private static double[] smoothBandScores(double[] scores) {
    double[] weights = Smoothing.spreadToNeighbours(scores);
    Arrays.setAll(
        weights, i -> (1 - DEFENSIVE_FRACTION) * weights[i] + DEFENSIVE_FRACTION / scores.length);
    return weights;
  }

  /// Returns each path's largest share of a series' total effect, scaled to a sum of 1. Every path
  /// gets a little, since an effect may be absent at the extreme alone.
  private double[] computeShares(Effects effects) {
    double[] shares = new double[effects.failed.length];
    Arrays.fill(shares, 0.05 / shares.length);
    for (int s = 0; s < series.size(); s++) {
      double[] sizes = effects.sizes[s];
      double total = biased.isEmpty() || biased.get(s) ? Vectors.mean(sizes) * sizes.length : 0;
      for (int i = 0; total > 0 && i < shares.length; i++) {
        shares[i] = Math.max(shares[i], sizes[i] / total);
      }
    }
    double total = Vectors.mean(shares) * shares.length;
    Arrays.setAll(shares, i -> shares[i] / total);
    return shares;
  }

  private static int findLargest(double[] sizes) {
    int largest = 0;
    for (int i = 1; i < sizes.length; i++) {
      largest = sizes[i] > sizes[largest] ? i : largest;
    }
    return largest;
  }

  private ForcedPath move(ForcedPath site, long cell) {
    return new ForcedPath(
        site.source(), streams, site.firstSlot(), site.endSlot(), Uniforms.toUniform(cell));
  }

  private Effects simulate(ForcedPath[] paths) {
    context.throwIfCancelled();
    pathCount += paths.length;
    double[] values = baseline.batch().simulate(context, paths);
    var effects = new Effects(new double[series.size()][], new boolean[paths.length]);
    for (int s = 0; s < series.size(); s++) {
      effects.sizes[s] = series.get(s).computeEffects(values, paths);
    }
    for (int i = 0; i < paths.length; i++) {
      effects.failed[i] = Double.isNaN(values[i]);
    }
    return effects;
  }

  /// The effect on each series of each of some paths, and which of those paths failed.
  @SuppressWarnings("ArrayRecordComponent")
  private record Effects(double[][] sizes, boolean[] failed) {
    /// Returns the first path that failed, or -1.
    int findFailure() {
      for (int i = 0; i < failed.length; i++) {
        if (failed[i]) {
          return i;
        }
      }
      return -1;
    }
  }
}
