package dev.samw.internal.search.coordinatedescent;

import dev.samw.internal.random.SearchRandom;
import dev.samw.internal.search.coordinatedescent.SlotBlock.Coordinate;
import java.util.List;

/// The ways to make a candidate from the incumbent of a block. None looks at the condition.
final class MoveOperators {
  private final RankedSpace ranked;
  private final SlotBlock block;
  private final int[] incumbent;
  private final SearchRandom random;

  MoveOperators(RankedSpace ranked, SlotBlock block, int[] incumbent, SearchRandom random) {
    this.ranked = ranked;
    this.block = block;
    this.incumbent = incumbent;
    this.random = random;
  }

  /// Shifts one coordinate by `ranks`.
  int[] step(Coordinate coordinate, int ranks) {
    return shift(incumbent.clone(), coordinate, ranks);
  }

  /// Shifts one coordinate, by a step of any size.
  int[] shiftOne() {
    Coordinate coordinate = random.pick(block.coordinates);
    return step(coordinate, drawStep(coordinate));
  }

  /// Shifts two coordinates, often by equal steps: along a ridge, or from one to the other.
  int[] shiftPair() {
    Coordinate one = random.pick(block.coordinates);
    Coordinate other = random.pick(block.coordinates);
    int ranks = drawStep(one);
    int second = random.bernoulli(0.5) ? ranks : random.round(ranks * 2 * random.uniform());
    return shift(step(one, ranks), other, random.nextSign() * second);
  }

  /// Shifts several coordinates, or all, by steps of about one size.
  int[] scatter(int[] centre) {
    int[] candidate = centre.clone();
    int widest = block.coordinates.stream().mapToInt(this::maxRank).max().orElseThrow();
    double size = (double) random.nextLogUniform(widest) / widest;
    double fraction = random.bernoulli(0.5) ? 1 : 3.0 / block.coordinates.size();
    for (Coordinate coordinate : block.coordinates) {
      if (random.bernoulli(fraction)) {
        shift(
            candidate, coordinate, random.round(size * maxRank(coordinate) * random.triangular()));
      }
    }
    return candidate;
  }

  /// Sets some coordinates, or all, anywhere.
  int[] jump() {
    int[] candidate = incumbent.clone();
    double fraction = random.bernoulli(0.5) ? 1 : 2.0 / block.coordinates.size();
    for (Coordinate coordinate : block.coordinates) {
      if (random.bernoulli(fraction)) {
        set(candidate, coordinate, random.nextInt(maxRank(coordinate) + 1));
      }
    }
    return candidate;
  }

  /// Takes the ranks of the periods that follow, which a backward sweep has just settled.
  int[] copyNextPeriods() {
    int[] candidate = incumbent.clone();
    for (int k = 0; k < block.coordinates.size() && !block.partners.isEmpty(); k++) {
      set(candidate, block.coordinates.get(k), incumbent[block.partners.getFirst().get(k).at()]);
    }
    return candidate;
  }

  /// Moves something to or from the periods that follow: a part, all, or the two in exchange.
  int[] transfer() {
    int[] candidate = incumbent.clone();
    boolean swap = random.bernoulli(0.25);
    int chosen = random.nextInt(block.coordinates.size());
    List<Coordinate> later = block.partners.get(random.nextLogUniform(block.partners.size()) - 1);
    for (int k = 0; k < block.coordinates.size(); k++) {
      Coordinate current = block.coordinates.get(k);
      Coordinate next = later.get(k);
      int here = incumbent[current.at()];
      int there = incumbent[next.at()];
      if (swap || k == chosen) {
        int all = random.bernoulli(0.5) ? there : -here;
        int ranks = swap ? there - here : random.bernoulli(0.2) ? all : drawStep(current);
        shift(shift(candidate, current, ranks), next, -ranks);
      }
    }
    return candidate;
  }

  /// Goes on along the line from one candidate to another, as differential evolution does.
  int[] extrapolate(int[] tail, int[] head) {
    double factor = random.nextLogUniform(16) / (random.bernoulli(0.5) ? 1.0 : 4.0);
    double[] move = new double[incumbent.length];
    for (int i = 0; i < move.length; i++) {
      move[i] = factor * (head[i] - tail[i]);
    }
    return applyMove(incumbent, move);
  }

  /// Makes several moves that each did well from `origin` at once: summed, or averaged.
  int[] combine(int[] origin, List<int[]> good) {
    int count = 1 + random.nextInt(good.size());
    double weight = random.bernoulli(0.4) ? 1 : 1 / (1 + random.uniform() * count);
    double[] move = new double[incumbent.length];
    for (int[] candidate : good.subList(0, count)) {
      if (random.bernoulli(0.75)) {
        for (int i = 0; i < move.length; i++) {
          move[i] += weight * (candidate[i] - origin[i]);
        }
      }
    }
    return applyMove(origin, move);
  }

  /// Slots that move alike are rounded alike, which keeps a steady parameter steady.
  private int[] applyMove(int[] origin, double[] move) {
    int[] candidate = new int[origin.length];
    double offset = 0;
    for (int i = 0; i < origin.length; i++) {
      int parameter = ranked.owner(block.slots[i]);
      if (i == 0 || parameter != ranked.owner(block.slots[i - 1])) {
        offset = random.uniform();
      }
      candidate[i] =
          Math.clamp(origin[i] + (long) Math.floor(move[i] + offset), 0, ranked.maxRank(parameter));
    }
    return candidate;
  }

  void set(int[] candidate, Coordinate coordinate, int rank) {
    shift(candidate, coordinate, rank - candidate[coordinate.at()]);
  }

  private int drawStep(Coordinate coordinate) {
    boolean ordered = ranked.space.parameters().get(coordinate.parameter()).isOrdered();
    return ordered
        ? random.nextSign() * random.nextLogUniform(maxRank(coordinate))
        : random.nextInt(maxRank(coordinate) + 1) - incumbent[coordinate.at()];
  }

  private int[] shift(int[] candidate, Coordinate coordinate, int ranks) {
    int top = maxRank(coordinate);
    for (int i = coordinate.at(); i < coordinate.at() + coordinate.count(); i++) {
      candidate[i] = Math.clamp((long) candidate[i] + ranks, 0, top);
    }
    return candidate;
  }

  private int maxRank(Coordinate coordinate) {
    return ranked.maxRank(coordinate.parameter());
  }
}
