package dev.samw.internal.search.rankingselection;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.estimation.PairedDifferenceRound;
import dev.samw.internal.estimation.Tiling;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.policy.PolicySet;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.OptimalityGap;
import dev.samw.internal.result.RoundSummary;
import dev.samw.internal.result.SearchResult;
import dev.samw.internal.run.Run;
import dev.samw.internal.run.Search;
import dev.samw.internal.run.SimulationBudget;
import dev.samw.internal.run.WorkDefaults;
import dev.samw.internal.simulator.Simulator;
import dev.samw.internal.statistics.StudentT;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// Races the policies against a leader, on new common random numbers whose paths double each round,
/// until none can be ahead by more than the tolerance.
///
/// The leader is fixed before each round, so a challenger's Student-t bound is an honest one. The
/// answer is wrong only if the best policy's bound fails in some round, and the
/// [AlphaSpendingSchedule] allows that a probability in each. These add up to α, however many
/// policies there are.
public final class Race implements Search {
  /// The default of [Setting#MIN_PATHS].
  public static final long DEFAULT_MIN_PATHS = 1024;

  /// The first round gets a budget divided by this, which leaves enough for two more.
  private static final long FIRST_ROUND_DIVISOR = 8;

  /// A leader that no mean passes by this part of the tolerance is likely to end the race.
  private static final double SMALL_DIFFERENCE = 0.5;

  /// A challenger is cleared within this part of the tolerance, since a percentage can shift.
  private static final double WITHIN_TOLERANCE_FRACTION = 0.9;

  private final Run run;
  private final PolicySet policies;
  private final Pilot pilot;
  private final RaceHistory rounds;
  private final WithinToleranceSet withinTolerance = new WithinToleranceSet();
  private final ScreeningCheck screening;

  /// The paths on which every policy is screened. A [ScreeningCheck] may raise it.
  private long firstPaths;

  private int leader;

  /// The policies that the next round compares with the leader, in rising order.
  private int[] challengers = new int[0];

  private boolean done;

  public Race(Run run) {
    this.run = run;
    policies = run.listPolicies(PairedDifferenceRound.BYTES_PER_POLICY + 2 * Integer.BYTES);
    firstPaths = firstPaths(run.task(), run.settings(), policies.size());
    pilot = new Pilot(run, policies, firstPaths);
    rounds = new RaceHistory(run, firstPaths);
    screening = new ScreeningCheck(run, rounds, policies.size());
  }

  /// Returns the paths of the first round. By default it takes only a part of any budget, if it
  /// can. No setting takes it below [Simulator#MIN_WEIGHTED_PATHS] on a weighted simulator, since
  /// every round may eliminate policies.
  public static long firstPaths(Task task, Settings settings, long policies) {
    long defaultPaths = defaultFirstPaths(task.simulator(), task.criteria(), policies);
    long affordable = SimulationBudget.forSearch(task, settings) / policies / FIRST_ROUND_DIVISOR;
    long requested =
        settings
            .find(Setting.FIRST_PATHS)
            .orElse(Math.min(defaultPaths, Math.max(Simulator.BLOCK, affordable)));
    long min = task.simulator().isWeighted() ? Simulator.MIN_WEIGHTED_PATHS : 0;
    return Tiling.limitPaths(task, Math.max(requested, min));
  }

  /// Screening takes twice the default work. A [ConstrainedRace] spreads that over two rounds.
  private static long defaultFirstPaths(Simulator simulator, Criteria criteria, long policies) {
    return WorkDefaults.firstPaths(simulator, policies, criteria.isUnconstrainedMean() ? 2 : 1);
  }

  /// Returns the simulations that reach the first round whose gap counts, if none is dropped.
  public static long maxSimulations(Task task, Settings settings, long policies) {
    long first = firstPaths(task, settings, policies);
    if (!task.simulator().isRandom()) {
      return first * policies;
    }
    long last = first;
    while (last < settings.find(Setting.MIN_PATHS).orElse(DEFAULT_MIN_PATHS)) {
      last *= 2;
    }
    // Rounds that double add up to twice the last, with the pilot.
    return (long) Math.min((double) SimulationBudget.NONE, 2.0 * last * policies);
  }

  @Override
  public long plannedSimulations() {
    return firstPaths * policies.size() + rounds.minSimulations();
  }

  @Override
  public boolean isDone() {
    return done;
  }

  @Override
  public void step() {
    if (pilot.isDone()) {
      runRound(rounds.size() + 1);
    } else {
      pilot.step();
      if (pilot.isDone()) {
        admitAll(pilot.best());
      }
    }
  }

  private void runRound(int number) {
    long paths = isScreening() ? firstPaths : 2 * rounds.last().paths();
    PolicyRows field = policies.select(challengers);
    ImmutableDoubleArray row = policies.row(leader);
    run.startStage("round " + number, field.size() + 1L);
    PairedDifferenceRound differences = run.compare(field, row, paths);

    double criticalValue = StudentT.computeCriticalValue(rounds.nextAlpha(), paths);
    rounds.add(differences, criticalValue, field, row, withinTolerance.bound());

    int heaviest = findBestChallenger(differences);
    done = rounds.shouldStop(differences, criticalValue, heaviest);
    if (done) {
      screening.planRescreening(null).ifPresent(this::rescreen);
    } else {
      eliminate(differences, criticalValue, heaviest);
    }
  }

  /// Whether the round that runs every policy on `firstPaths` paths is yet to come.
  private boolean isScreening() {
    return screening.findScreenedPaths() < firstPaths;
  }

  private void rescreen(long paths) {
    firstPaths = paths;
    done = false;
    admitAll(leader);
  }

  private void admitAll(int nextLeader) {
    BitSet all = new BitSet();
    all.set(0, policies.size());
    withinTolerance.readmit(all);
    setLeader(nextLeader, all);
  }

  /// Returns the challenger with the best mean, or -1 for the leader. Ties go to the first.
  private int findBestChallenger(PairedDifferenceRound differences) {
    int heaviest = -1;
    double best = 0;
    for (int i = 0; i < differences.size(); i++) {
      double difference = differences.mean(i);
      if (difference > best || (difference == 0 && heaviest < 0 && challengers[i] < leader)) {
        best = difference;
        heaviest = i;
      }
    }
    return heaviest;
  }

  /// The pilot's pick rests on more paths than an early round, so only a clear gain replaces it.
  private boolean replacesLeader(
      PairedDifferenceRound differences, double criticalValue, int challenger) {
    return leader != pilot.best()
        || differences.paths() >= pilot.paths()
        || differences.difference(challenger).bound(-2 * criticalValue) > 0
        || differences.isIdentical(challenger);
  }

  /// Drops what is shown to be worse, picks the next leader, and readmits as many of its neighbours
  /// as the default work allows.
  private void eliminate(PairedDifferenceRound differences, double criticalValue, int heaviest) {
    BitSet live = new BitSet(policies.size());
    live.set(leader);
    for (int i = 0; i < differences.size(); i++) {
      live.set(challengers[i], !(differences.bound(i, criticalValue) < 0));
    }

    long capacity = WorkDefaults.defaultWork(run.task().simulator()) / (2 * differences.paths());
    double tolerance = rounds.toleranceAt(rounds.last().value());
    boolean expensive = rounds.hasMinPaths(differences.paths()) && differences.size() > capacity;
    boolean near = heaviest < 0 || differences.mean(heaviest) <= SMALL_DIFFERENCE * tolerance;
    int next = leader;
    double standing = withinTolerance.bound().amount();
    if (near && standing <= tolerance && (expensive || standing > 0)) {
      setAsideWithinTolerance(differences, criticalValue, tolerance, live);
    } else {
      withinTolerance.readmit(live);
      if (heaviest >= 0 && replacesLeader(differences, criticalValue, heaviest)) {
        next = challengers[heaviest];
      }
    }
    policies.findNearestNeighbours(next, capacity).forEach(live::set);
    setLeader(next, live);
  }

  /// Clears the live challengers whose bounds are small enough, but for the rivals to be reported.
  private void setAsideWithinTolerance(
      PairedDifferenceRound differences, double criticalValue, double tolerance, BitSet live) {
    List<Integer> rivals = RoundResult.rivals(differences, criticalValue);
    for (int i = 0; i < differences.size(); i++) {
      boolean small = differences.bound(i, criticalValue) <= WITHIN_TOLERANCE_FRACTION * tolerance;
      if (live.get(challengers[i]) && small && !rivals.contains(i)) {
        live.clear(challengers[i]);
        withinTolerance.add(
            challengers[i], DifferenceUpperBound.of(differences, i, criticalValue, tolerance));
      }
    }
  }

  private void setLeader(int next, BitSet live) {
    leader = next;
    live.clear(next);
    challengers = live.stream().toArray();
  }

  @Override
  public SearchResult buildResult() {
    if (rounds.size() == 0) {
      return pilot.buildResult();
    }
    List<RoundSummary> history = rounds.history(pilot.history());
    OptimalityGap gap = gap();
    if (gap != null) {
      screening.reviewGap(null);
    }
    // With no gap to lose, the leader that the round chose is a better guess than the one it had.
    return gap == null
        ? new SearchResult(policies.row(leader), null, List.of(), null, history)
        : new SearchResult(rounds.last().leader(), gap, rounds.last().rivals(), null, history);
  }

  private @Nullable OptimalityGap gap() {
    return isScreening() ? null : rounds.gap(rounds.last(), firstPaths);
  }

  @Override
  public long pathsToMeasure() {
    return rounds.pathsToMeasure();
  }

  @Override
  public void reopenIfContradicted(Measurement measured) {
    screening.planRescreening(measured).ifPresent(this::rescreen);
  }

  @Override
  public void reviewMeasurement(Measurement measured) {
    if (gap() != null) {
      screening.reviewGap(measured);
    }
    rounds.reviewPrecision(measured);
  }

  @Override
  public boolean isIndifferentTo(int slot) {
    return gap() != null && rounds.last().idleSlots().contains(slot);
  }

  @Override
  public int stateVersion() {
    return 3;
  }

  @Override
  public void save(StateWriter out) {
    out.writeLong(firstPaths);
    pilot.save(out);

    rounds.save(out);
    withinTolerance.save(out);
    out.writeInt(leader);
    out.writeInts(challengers);
    out.writeBoolean(done);
  }

  @Override
  public void restore(StateReader in, int version) {
    if (version == 1) {
      // Its first round did not count the cost of a period.
      Simulator simulator = run.task().simulator();
      firstPaths =
          run.settings()
              .find(Setting.FIRST_PATHS)
              .orElse(WorkDefaults.firstPaths(simulator, policies.size(), simulator.periodCost()));
      pilot.restoreVersion1(in, firstPaths);
      rounds.restoreVersion1(in);
    } else {
      firstPaths = in.readLong();
      pilot.restore(in, version);
      rounds.restore(in);
      withinTolerance.restore(in);
    }
    leader = in.readInt();
    challengers = in.readInts();
    done = in.readBoolean();
  }
}
