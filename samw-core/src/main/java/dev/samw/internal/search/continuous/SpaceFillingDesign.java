package dev.samw.internal.search.continuous;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.random.SearchRandom;
import dev.samw.internal.search.sample.StartingPoints;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/// Spreads admitted points over a region, for a first look at all of it.
final class SpaceFillingDesign {
  /// Like parameters often want like values, which random points in many dimensions never have.
  private static final double[] DIAGONAL = {0.5, 0.2, 0.8, 0.07, 0.35, 0.65, 0.95, 0.02};

  /// Draws for each requested point, since conditions may reject most of them.
  private static final int ATTEMPTS = 20;

  /// The first point must be found, so it gets more draws. A repair is expensive, so few get one.
  private static final int FIRST_ATTEMPTS = 100_000;

  private static final int MAX_REPAIRS = 2000;

  private final FeasibleRegion region;
  private final SearchRandom random;
  private final int size;
  private final int count;
  private final Map<ImmutableDoubleArray, double[]> points = new LinkedHashMap<>();

  private SpaceFillingDesign(FeasibleRegion region, int count, SearchRandom random) {
    this.region = region;
    this.count = count;
    this.random = random;
    size = region.box().size();
  }

  /// Returns up to `count` distinct points: some on the diagonal, and a Latin hypercube.
  static List<double[]> of(FeasibleRegion region, int count, SearchRandom random) {
    var design = new SpaceFillingDesign(region, count, random);
    int diagonal = design.size == 1 ? 1 : design.size < 4 ? 1 + count / 6 : 1 + count * 2 / 3;
    Arrays.stream(DIAGONAL).limit(diagonal).forEach(design::offerDiagonal);
    design.offerHypercube(count - design.points.size());
    for (int i = 0; i < (design.points.isEmpty() ? FIRST_ATTEMPTS : ATTEMPTS * count); i++) {
      double[] target =
          StartingPoints.drawShapedFractions(
              design.points.size() < count ? design.size : 0, random);
      if (i < MAX_REPAIRS
          || !design.points.isEmpty()
          || region.contains(region.box().snapToGrid(target))) {
        design.offer(target);
      }
    }
    return List.copyOf(design.points.values());
  }

  private void offerDiagonal(double fraction) {
    double[] point = new double[size];
    Arrays.fill(point, fraction);
    offer(point);
  }

  private void offerHypercube(int strata) {
    double[][] cube = new double[strata][size];
    int[] order = IntStream.range(0, strata).toArray();
    for (int i = 0; i < size; i++) {
      random.shuffle(order);
      // The end values of a list get as wide a stratum as the others.
      double margin = region.box().spacing(i) / 2;
      for (int k = 0; k < strata; k++) {
        cube[k][i] = (order[k] + random.uniform()) / strata * (1 + 2 * margin) - margin;
      }
    }
    Arrays.stream(cube).forEach(this::offer);
  }

  private void offer(double[] target) {
    double[] point = points.size() < count ? region.project(target) : null;
    if (point != null) {
      points.putIfAbsent(ImmutableDoubleArray.of(point), point);
    }
  }
}
