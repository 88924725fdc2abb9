package dev.samw.internal.search.rankingselection;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.estimation.CriteriaRound;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.outcome.Margins;
import dev.samw.internal.policy.PermutedRows;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.policy.PolicySet;
import dev.samw.internal.request.Setting;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.OptimalityGap;
import dev.samw.internal.result.RoundSummary;
import dev.samw.internal.result.SearchFeasibility;
import dev.samw.internal.result.SearchResult;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.Run;
import dev.samw.internal.run.Search;
import dev.samw.internal.run.StatisticalWarnings;
import dev.samw.internal.run.WorkDefaults;
import dev.samw.internal.simulator.Simulator;
import dev.samw.internal.statistics.StudentT;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// The [Race] of a task with constraints, or whose objective is no mean. It claims that its winner
/// is feasible, and that no policy with every margin to spare is better by more than the gap.
///
/// Call the best policy with every margin to spare the target. The leader is fixed before each
/// round, and the claims fail only if, in some round,
///
/// 1. the leader is wrongly shown to meet the constraints or their margins. It must pass every
///    test, so the one that it should fail bounds this probability, however many there are;
/// 2. the target is wrongly shown to miss a margin. Any constraint could do that, so they divide
///    this probability;
/// 3. the bound on the target's paired difference is too low.
///
/// Each gets a third of the round's fraction of α. A policy is dropped only for missing a margin,
/// or for being worse than a leader that has every margin to spare, so otherwise the target stays
/// to the end.
public final class ConstrainedRace implements Search {
  /// The paths after which a compiled ratio whose divisor is still 0 counts as undefined.
  private static final long PATHS_TO_BE_DEFINED = 1 << 15;

  /// Once rounds are long enough to end the race, readmission takes this part of the default work.
  private static final int NEIGHBOUR_WORK_DIVISOR = 32;

  private final Run run;
  private final Criteria criteria;
  private final PolicySet policies;
  private final RaceHistory rounds;
  private final ScreeningCheck screening;
  private long firstPaths;
  private ImmutableDoubleArray margins;
  private long paths;
  private int leader;

  /// The live policies other than the leader.
  private int[] challengers;

  /// The live policies that others were dropped for being worse than.
  private final BitSet referencePolicies = new BitSet();

  /// The last round whose leader was shown to be feasible, or -1.
  private int lastFeasibleRound = -1;

  private boolean done;
  private @Nullable CriteriaRound unfinished;

  /// The [FeasibleFallbackSelector] of the last complete round, or -1. It is not saved.
  private int fallback = -1;

  public ConstrainedRace(Run run) {
    this.run = run;
    criteria = run.task().criteria();
    policies = run.listPolicies(CriteriaRound.bytesPerPolicy(run.task()) + 2 * Integer.BYTES);
    firstPaths = Race.firstPaths(run.task(), run.settings(), policies.size());
    rounds = new RaceHistory(run, firstPaths);
    screening = new ScreeningCheck(run, rounds, policies.size());
    margins = criteria.statedMargins();
    paths = firstPaths;
    leader = policies.size() / 2;
    // In this order, a first round that is cut short has looked all over the set.
    challengers =
        IntStream.range(0, policies.size())
            .map(new PermutedRows(policies)::sourceIndex)
            .filter(policy -> policy != leader)
            .toArray();
  }

  @Override
  public long plannedSimulations() {
    return 2 * firstPaths * policies.size() + rounds.minSimulations();
  }

  @Override
  public boolean isDone() {
    return done;
  }

  @Override
  public void step() {
    PolicyRows field = policies.select(challengers);
    ImmutableDoubleArray row = policies.row(leader);
    run.startStage("round " + (rounds.size() + 1), field.size() + 1L);
    CriteriaRound round =
        new CriteriaRound(run.task(), margins, field, row, run.reservePaths(paths), paths);
    unfinished = round;
    run.accumulate(round);
    unfinished = null;

    int constraintCount = margins.size();
    double alpha = rounds.nextAlpha() / (constraintCount == 0 ? 1 : 3);
    double criticalValue = StudentT.computeCriticalValue(alpha, paths);
    double eliminationCritical =
        StudentT.computeCriticalValue(alpha / Math.max(1, constraintCount), paths);
    ConstrainedRoundStatistics statistics =
        new ConstrainedRoundStatistics(
            round, criticalValue, eliminationCritical, isLongEnoughToDefine());
    if (IntStream.rangeClosed(0, round.size()).noneMatch(statistics::needsLongerBatches)) {
      requireDefined(round);
    }
    rounds.add(statistics, criticalValue, field, row, DifferenceUpperBound.NONE);
    margins = Margins.resolveDefaults(criteria, margins, round.size() + 1, round::feasibilityTests);

    fallback = selectFallback(round);

    if (IntStream.rangeClosed(0, round.size())
        .anyMatch(p -> referencePolicies.get(policyIndex(p)) && statistics.lacksMargin(p))) {
      // An unseen rare event made a reference policy's margins a fluke.
      readmitAll(policyIndex(selectNextLeader(statistics)));
      return;
    }
    if (statistics.isLeaderFeasible()) {
      lastFeasibleRound = rounds.size() - 1;
      // The first leader was not chosen by merit, and should not win by being near enough.
      done =
          (rounds.size() > 1 || field.size() == 0)
              && rounds.shouldStop(statistics, criticalValue, findBestChallenger(statistics))
              && !continuesForMarginal(statistics);
    } else if (statistics.allLackMargin() && rounds.size() > 1 && rounds.hasMinPaths(paths)) {
      done = statistics.isLeaderUnprovable() && statistics.findBestLikelyFeasible() < 0;
      if (done) {
        leader = policyIndex(statistics.findNearestFeasible()[0]);
      }
    }
    if (!done) {
      eliminate(statistics);
      paths *= 2;
    } else if (gap() != null) {
      screening.planRescreening(null).ifPresent(this::rescreen);
    }
  }

  private void rescreen(long screeningPaths) {
    firstPaths = screeningPaths;
    paths = screeningPaths;
    done = false;
    readmitAll(leader);
  }

  /// Returns an index in the set, or -1 if there is no pick or no need of one.
  private int selectFallback(CriteriaRound round) {
    boolean needed =
        margins.size() > 0 && gap() == null && run.settings().find(Setting.BUDGET).isEmpty();
    int pick = needed ? FeasibleFallbackSelector.select(run, round) : -1;
    return pick < 0 ? -1 : policyIndex(pick);
  }

  /// Returns the safe pick if the time limit has stopped the race, and otherwise some policy.
  private ImmutableDoubleArray fallbackOr(int policy) {
    if (done || run.stopReason() != StopReason.TIME) {
      return policies.row(policy);
    }
    int pick = fallback < 0 && unfinished != null ? selectFallback(unfinished) : fallback;
    return policies.row(pick < 0 ? policy : pick);
  }

  /// The gap says nothing of a policy that lacks a margin, but the user wants it if it is feasible
  /// and is clearly better. So the race goes on for such policies while that is cheap, and
  /// otherwise warns of them.
  private boolean continuesForMarginal(ConstrainedRoundStatistics statistics) {
    int[] ahead = statistics.findMarginalAhead(rounds.toleranceAt(rounds.last().value()));
    Simulator simulator = run.task().simulator();
    long affordable = Math.min(WorkDefaults.defaultWork(simulator), run.simulationsLeft() / 2);
    if (ahead.length > 0 && 2 * paths * (ahead.length + 1) <= affordable) {
      return true;
    }
    Arrays.stream(ahead)
        .mapToDouble(statistics::mean)
        .max()
        .ifPresent(difference ->
            run.warn(
                "A policy that is better by about "
                    + Decimals.formatSignificant(difference, 2)
                    + " may also meet the constraints, but it is too close to one of them to be judged. A smaller `margin` on that constraint would settle it."));
    return false;
  }

  private static int findBestChallenger(ConstrainedRoundStatistics statistics) {
    int best = statistics.findBestRemaining();
    return best == statistics.size() ? -1 : best;
  }

  /// Drops what is shown to be short or worse, and readmits the new leader's neighbours.
  private void eliminate(ConstrainedRoundStatistics statistics) {
    boolean setsStandard = statistics.leaderHasMargins();
    BitSet live = new BitSet(policies.size());
    for (int p = 0; p <= statistics.size(); p++) {
      boolean worse = setsStandard && statistics.isShownWorse(p);
      live.set(policyIndex(p), (!statistics.lacksMargin(p) || statistics.isMarginal(p)) && !worse);
    }
    if (statistics.allLackMargin()) {
      Arrays.stream(statistics.findNearestFeasible()).forEach(p -> live.set(policyIndex(p)));
    }
    if (setsStandard) {
      referencePolicies.set(leader);
    }
    referencePolicies.and(live);
    int next = policyIndex(selectNextLeader(statistics));
    int[] neighbours = policies.findNeighbours(next).toArray();
    // Near a constraint the rounds grow long, and by then each neighbour has had several trials.
    if (!rounds.hasMinPaths(paths)
        || neighbours.length * paths
            <= WorkDefaults.defaultWork(run.task().simulator()) / NEIGHBOUR_WORK_DIVISOR) {
      Arrays.stream(neighbours).forEach(live::set);
    }
    setLeader(next, live);
  }

  /// Only a leader with its margins can thin the field, but one nearer the constraints may be
  /// needed to end.
  private int selectNextLeader(ConstrainedRoundStatistics statistics) {
    int meeting = statistics.findBestLikelyFeasible();
    int sparing = statistics.findBestLikelyWithMargins();
    if (meeting < 0) {
      return sparing < 0 ? statistics.findNearestFeasible()[0] : sparing;
    }
    double value = rounds.last().value() + run.task().sign() * statistics.mean(meeting);
    boolean ending =
        rounds.hasMinPaths(2 * paths)
            && statistics.isLikelyToStop(meeting, rounds.toleranceAt(value));
    return ending || sparing < 0 ? meeting : sparing;
  }

  /// Undoes every elimination.
  private void readmitAll(int nextLeader) {
    BitSet all = new BitSet();
    all.set(0, policies.size());
    referencePolicies.clear();
    lastFeasibleRound = -1;
    setLeader(nextLeader, all);
  }

  private void setLeader(int next, BitSet live) {
    leader = next;
    live.clear(next);
    challengers = live.stream().toArray();
  }

  /// Returns the index in the set of a policy of the last round.
  private int policyIndex(int inRound) {
    return inRound == challengers.length ? leader : challengers[inRound];
  }

  private boolean isLongEnoughToDefine() {
    return rounds.hasMinPaths(paths)
        && (paths >= PATHS_TO_BE_DEFINED
            || run.task().simulator().kind() != Simulator.Kind.COMPILED);
  }

  private void requireDefined(CriteriaRound round) {
    boolean expensive = round.simulationCount() >= WorkDefaults.defaultWork(run.task().simulator());
    if (!isLongEnoughToDefine() && !(expensive && rounds.hasMinPaths(paths))) {
      return;
    }
    if (IntStream.rangeClosed(0, round.size()).noneMatch(p -> round.objective(p).isDefined())) {
      throw StatisticalWarnings.describeUndefined("The objective", paths).toException();
    }
    for (int i = 0; i < margins.size(); i++) {
      int constraint = i;
      if (IntStream.rangeClosed(0, round.size())
          .noneMatch(p -> round.feasibilityTests(p).get(constraint).estimate().isDefined())) {
        throw StatisticalWarnings.describeUndefined(
                "The constraint `" + criteria.constraints().get(constraint).label() + "`", paths)
            .toException();
      }
    }
  }

  @Override
  public SearchResult buildResult() {
    if (rounds.size() == 0) {
      return buildPartialResult();
    }
    OptimalityGap gap = gap();
    if (gap != null) {
      screening.reviewGap(null);
    }
    List<RoundSummary> history = rounds.history(List.of());
    return gap == null
        ? new SearchResult(
            fallbackOr(leader),
            null,
            List.of(),
            null,
            history,
            new SearchFeasibility(margins, false))
        : new SearchResult(
            rounds.get(lastFeasibleRound).leader(),
            gap,
            rounds.get(lastFeasibleRound).rivals(),
            null,
            history,
            new SearchFeasibility(margins, true));
  }

  private SearchResult buildPartialResult() {
    CriteriaRound round = unfinished;
    if (round == null || round.mergedChunks() == 0) {
      return SearchResult.NONE;
    }
    int tried =
        (int)
            IntStream.rangeClosed(0, round.size())
                .filter(p -> round.objective(p).paths() > 0)
                .count();
    run.warn(
        StatisticalWarnings.describeUnfinished(run, tried, policies.size(), Setting.FIRST_PATHS));
    return SearchResult.of(
        fallbackOr(policyIndex(ConstrainedRoundStatistics.findNearestFeasible(round, 1)[0])), null);
  }

  private @Nullable OptimalityGap gap() {
    boolean believed =
        lastFeasibleRound >= 0 && Double.isFinite(rounds.get(lastFeasibleRound).bound());
    return believed ? rounds.gap(rounds.get(lastFeasibleRound), firstPaths) : null;
  }

  /// Twice the last round, so that the intervals seldom straddle a bound that it showed to hold.
  @Override
  public long pathsToMeasure() {
    long sharp =
        Math.min(2 * rounds.last().paths(), WorkDefaults.defaultWork(run.task().simulator()) / 4);
    return Math.max(
        rounds.pathsToMeasure(),
        margins.size() == 0 || run.task().simulator().kind() != Simulator.Kind.COMPILED
            ? 0
            : sharp);
  }

  @Override
  public void reopenIfContradicted(Measurement measured) {
    if (gap() != null) {
      screening.planRescreening(measured).ifPresent(this::rescreen);
    }
  }

  @Override
  public void reviewMeasurement(Measurement measured) {
    if (gap() != null) {
      screening.reviewGap(measured);
      rounds.reviewPrecision(measured);
    }
  }

  @Override
  public boolean isIndifferentTo(int slot) {
    return gap() != null && rounds.get(lastFeasibleRound).idleSlots().contains(slot);
  }

  @Override
  public int stateVersion() {
    return 2;
  }

  @Override
  public void save(StateWriter out) {
    rounds.save(out);
    out.writeArray(margins);
    out.writeLong(paths);
    out.writeInt(leader);
    out.writeInts(challengers);
    out.writeInts(referencePolicies.stream().toArray());
    out.writeInt(lastFeasibleRound);
    out.writeBoolean(done);
    out.writeLong(firstPaths);
  }

  @Override
  public void restore(StateReader in, int version) {
    rounds.restore(in);
    margins = in.readArray();
    paths = in.readLong();
    leader = in.readInt();
    challengers = in.readInts();
    Arrays.stream(in.readInts()).forEach(referencePolicies::set);
    lastFeasibleRound = in.readInt();
    done = in.readBoolean();
    firstPaths = version < 2 ? firstPaths : in.readLong();
  }
}
