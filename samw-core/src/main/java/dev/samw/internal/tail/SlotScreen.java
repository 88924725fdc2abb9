package dev.samw.internal.tail;

import dev.samw.internal.importance.Histogram;
import dev.samw.internal.random.DrawStreams;
import dev.samw.internal.random.ForcedPath;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/// Finds the slots of a draw in which its extreme has an effect, by group testing: a path has a
/// whole range of slots forced, and a range that stands out is divided again.
final class SlotScreen {
  /// A range stands out if it has this multiple of an equal share of the effect.
  private static final double OUTSTANDING_SHARE = 4;

  static final int MAX_DIVISIONS = 6;

  /// The fraction of the probability that is spread over all slots, whatever their effect.
  private static final double DEFENSIVE_FRACTION = 0.3;

  /// The slots `[first, end)`, with their share of the effect.
  private record Range(long first, long end, double share) {}

  private final DrawStreams streams;
  private final double uniform;
  private final int groups;
  private final int sources;
  private final Function<ForcedPath[], double[]> shares;

  /// Prepares a screen that forces `groups` ranges at a time, on `sources` ordinary paths.
  ///
  /// @param shares gives each path's share of the effect of all
  SlotScreen(
      DrawStreams streams,
      double uniform,
      int groups,
      int sources,
      Function<ForcedPath[], double[]> shares) {
    this.streams = streams;
    this.uniform = uniform;
    this.groups = groups;
    this.sources = sources;
    this.shares = shares;
  }

  /// Returns a distribution of slots that favours those with an effect. The first division tries
  /// each range on `repeats` ordinary paths.
  Histogram createHistogram(int repeats) {
    long slots = streams.draw().slotCount();
    List<Range> ranges = new ArrayList<>(List.of(new Range(0, slots, 1)));
    for (int division = 0; division <= MAX_DIVISIONS; division++) {
      int index = findOutstanding(ranges);
      if (index < 0) {
        break;
      }
      ranges.addAll(index, divide(ranges.remove(index), division == 0 ? repeats : 1));
    }
    long[] edges = new long[ranges.size() + 1];
    double[] weights = new double[ranges.size()];
    for (int i = 0; i < weights.length; i++) {
      edges[i + 1] = ranges.get(i).end;
      weights[i] = ranges.get(i).share;
    }
    // A range may have shown no effect only because of its ordinary path, as where that ended
    // early.
    weights = Smoothing.spreadToNeighbours(weights);
    for (int i = 0; i < weights.length; i++) {
      double size = (double) (edges[i + 1] - edges[i]) / (double) slots;
      weights[i] = (1 - DEFENSIVE_FRACTION) * weights[i] + DEFENSIVE_FRACTION * size;
    }
    return Histogram.of(edges, weights);
  }

  private int findOutstanding(List<Range> ranges) {
    int found = -1;
    double largest = Math.min(0.5, OUTSTANDING_SHARE / groups);
    for (int i = 0; i < ranges.size(); i++) {
      Range range = ranges.get(i);
      if (range.end - range.first > 1 && range.share > largest) {
        largest = range.share;
        found = i;
      }
    }
    return found;
  }

  private List<Range> divide(Range range, int repeats) {
    long size = range.end - range.first;
    int count = (int) Math.min(groups, size);
    ForcedPath[] paths = new ForcedPath[Math.max(groups / count, repeats) * count];
    for (int i = 0; i < paths.length; i++) {
      int part = i % count;
      paths[i] =
          new ForcedPath(
              ForcedBatch.FIRST_PATH + (i + i / sources) % sources,
              streams,
              range.first + size * part / count,
              range.first + size * (part + 1) / count,
              uniform);
    }
    double[] found = shares.apply(paths);
    List<Range> parts = new ArrayList<>();
    for (int part = 0; part < count; part++) {
      double share = 0;
      for (int i = part; i < paths.length; i += count) {
        share += found[i];
      }
      parts.add(new Range(paths[part].firstSlot(), paths[part].endSlot(), range.share * share));
    }
    return parts;
  }
}
