package dev.samw.internal.tail;

import dev.samw.internal.importance.Histogram;
import dev.samw.internal.random.RandomDraw;
import dev.samw.internal.random.Uniforms;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/// The lower or the upper tail of a draw's uniform number, or one of its rare outcomes.
///
/// A tail is cut into *bands*, each with half the probability of the one before it. The last band
/// is a single cell. A rare outcome is one band.
///
/// @param index [#LOWER], [#UPPER], or 2 more than the index of the rare outcome
record Tail(RandomDraw draw, int index) implements Serializable {
  private static final int LOWER = 0;
  private static final int UPPER = 1;

  /// The first band lies from 1/16 to 1/8 away from the end.
  private static final int BAND_COUNT = 50;

  static List<Tail> listAll(List<RandomDraw> draws) {
    List<Tail> tails = new ArrayList<>();
    for (RandomDraw draw : draws) {
      for (int index = 0; index < 2 + draw.rareOutcomes().size(); index++) {
        tails.add(new Tail(draw, index));
      }
    }
    return tails;
  }

  int bandCount() {
    return index <= UPPER ? BAND_COUNT : 1;
  }

  /// Returns the cell boundary at which `band` begins, on the side that is far from the extreme.
  long getEdge(int band) {
    if (index > UPPER) {
      RandomDraw.UniformRange range = draw.rareOutcomes().get(index - 2);
      long low = Uniforms.toCell(range.low());
      return band == 0 ? low : Math.max(low + 1, Uniforms.toCell(range.high()));
    }
    long distance = (1L << (BAND_COUNT - 1)) >> band;
    return index == LOWER ? distance : Uniforms.CELL_COUNT - distance;
  }

  double getProbability(int band) {
    return (double) Math.abs(getEdge(band + 1) - getEdge(band)) / Uniforms.CELL_COUNT;
  }

  /// Returns the cell that lies `fraction`, which is below 1, of the way through `band`.
  long getCell(int band, double fraction) {
    long start = getEdge(band);
    long offset = (long) (fraction * (double) Math.abs(getEdge(band + 1) - start));
    return index == LOWER ? start - 1 - offset : start + offset;
  }

  long getExtremeCell() {
    return getCell(bandCount() - 1, 0.5);
  }

  /// Returns the distribution of cells that gives `weights` to the first bands.
  Histogram createHistogram(double[] weights) {
    long[] edges = new long[weights.length + 1];
    double[] ordered = new double[weights.length];
    Arrays.setAll(edges, i -> getEdge(index == LOWER ? weights.length - i : i));
    Arrays.setAll(ordered, i -> weights[index == LOWER ? weights.length - 1 - i : i]);
    return Histogram.of(edges, ordered);
  }
}
