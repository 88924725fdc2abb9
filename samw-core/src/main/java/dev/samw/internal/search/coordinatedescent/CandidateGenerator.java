package dev.samw.internal.search.coordinatedescent;

import dev.samw.internal.random.SearchRandom;
import dev.samw.internal.search.coordinatedescent.SlotBlock.Coordinate;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/// Draws up the set of candidates for one selection: distinct candidates, all of which the
/// condition admits.
final class CandidateGenerator {
  /// Moves that are tried for each candidate, since many repeat or cannot be repaired.
  private static final int ATTEMPTS = 3;

  private final RankedSpace ranked;
  private final SlotBlock block;
  private final int[] leader;
  private final int[] incumbent;
  private final int[] policy;
  private final SearchRandom random;
  private final MoveOperators moves;
  private final ConditionRepair repair;
  private final int size;
  private final Set<IntBuffer> seen = new HashSet<>();
  private final List<int[]> candidates = new ArrayList<>();

  CandidateGenerator(
      RankedSpace ranked, SlotBlock block, int[] leader, int size, SearchRandom random) {
    this.ranked = ranked;
    this.block = block;
    this.leader = leader;
    this.size = size;
    this.random = random;
    incumbent = block.read(leader);
    policy = leader.clone();
    moves = new MoveOperators(ranked, block, incumbent, random);
    repair = new ConditionRepair(ranked, block, random);
    seen.add(IntBuffer.wrap(incumbent));
  }

  /// Returns the set of candidates, with the likeliest candidates first, since ties go to the
  /// first.
  List<int[]> propose(BlockSearchHistory memory) {
    memory.best().forEach(this::offer);
    offer(moves.copyNextPeriods());
    if (4 * block.coordinates.size() <= size) {
      for (Coordinate coordinate : block.coordinates) {
        offer(moves.step(coordinate, 1));
        offer(moves.step(coordinate, -1));
      }
    }
    double combinations =
        block.coordinates.stream()
            .mapToDouble(coordinate -> ranked.maxRank(coordinate.parameter()) + 1)
            .reduce(1, (a, b) -> a * b);
    if (combinations <= size - candidates.size()) {
      offerAll(incumbent.clone(), 0);
    }
    for (int attempt = 0; attempt < ATTEMPTS * size && candidates.size() < size; attempt++) {
      boolean informed = !memory.best().isEmpty() && random.bernoulli(0.4);
      offer(informed ? informedMove(memory) : randomMove());
    }
    return candidates;
  }

  private void offerAll(int[] candidate, int coordinate) {
    if (coordinate == block.coordinates.size()) {
      offer(candidate.clone());
      return;
    }
    for (int rank = 0;
        rank <= ranked.maxRank(block.coordinates.get(coordinate).parameter());
        rank++) {
      moves.set(candidate, block.coordinates.get(coordinate), rank);
      offerAll(candidate, coordinate + 1);
    }
  }

  private int[] randomMove() {
    if (!block.partners.isEmpty() && random.bernoulli(0.2)) {
      return random.bernoulli(0.5) ? moves.transfer() : moves.scatter(moves.copyNextPeriods());
    }
    return switch (random.nextInt(10)) {
      case 0, 1 -> moves.shiftOne();
      case 2 -> withSlackFollowed(moves.shiftOne());
      case 3, 4, 5 -> moves.shiftPair();
      case 6, 7, 8 -> moves.scatter(incumbent);
      default -> moves.jump();
    };
  }

  private int[] informedMove(BlockSearchHistory memory) {
    List<int[]> earlier = memory.earlier();
    return switch (random.nextInt(5)) {
      case 0, 1 -> moves.combine(earlier.getFirst(), memory.best());
      case 2 -> moves.extrapolate(random.pick(earlier), incumbent);
      case 3 -> moves.extrapolate(random.pick(memory.best()), random.pick(memory.best()));
      default -> moves.scatter(moves.extrapolate(random.pick(earlier), random.pick(memory.best())));
    };
  }

  private int[] withSlackFollowed(int[] candidate) {
    block.write(candidate, policy);
    repair.followSlack(policy, leader);
    return block.read(policy);
  }

  private void offer(int[] candidate) {
    if (candidates.size() == size || seen.contains(IntBuffer.wrap(candidate))) {
      return;
    }
    block.write(candidate, policy);
    if (repair.repair(policy, leader)) {
      int[] repaired = block.read(policy);
      if (seen.add(IntBuffer.wrap(repaired))) {
        candidates.add(repaired);
      }
    }
  }
}
