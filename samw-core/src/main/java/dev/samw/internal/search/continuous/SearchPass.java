package dev.samw.internal.search.continuous;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Vectors;
import dev.samw.internal.random.SearchRandom;
import dev.samw.internal.request.Setting;
import dev.samw.internal.run.Run;
import dev.samw.internal.search.sample.FeasibilityFirstComparator;
import dev.samw.internal.search.sample.Sample;
import dev.samw.internal.search.sample.Sampler;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// Spends one budget. It screens points from all over the region, lets searches from the best of
/// them compete as far as it can afford, gives the rest to the winner, and compares the answers.
final class SearchPass {
  /// Fractions of the budget. Screening can find the way in few dimensions, and hardly in many.
  private static final double SCREENING_FEW = 0.1;

  private static final double SCREENING_MANY = 0.05;
  private static final double SCREENING_ALL = 0.5;
  private static final double EACH_START = 0.06;
  private static final double EVOLVING = 0.15;
  private static final double COMPARING = 0.04;

  private static final double RESTORING = 0.2;

  private static final int FEW_COORDINATES = 6;
  private static final int MAX_SCREENED = 1024;
  private static final int MAX_STARTS = 4;

  /// The paths for each probe that a short search needs to show its direction.
  private static final double PATHS_PER_START = 10;

  /// The simulations for each coordinate that an evolution strategy needs to be of use.
  private static final double EVOLVING_EACH = 250;

  /// As a fraction of the box's diagonal: starts nearer than this would end in the same optimum.
  private static final double MIN_START_DISTANCE = 0.2;

  /// Standard errors by which another answer must beat the one that is expected to be best.
  private static final double IMPROVEMENT_Z_THRESHOLD = 1.5;

  /// The z-score of constraint violation above which the incumbent counts as infeasible. A
  /// challenger counts as feasible below its negative.
  private static final double FEASIBILITY_Z_THRESHOLD = 4;

  /// How a pass ended.
  ///
  /// @param search the search that is worth going on with, if any
  /// @param comparison of the answers, with the last pass's last among them, if it could be
  ///   afforded
  /// @param winner the best's index in that
  /// @param infeasible whether the local search ended at an infeasible point
  record PassResult(
      ImmutableDoubleArray best,
      @Nullable LocalSearch search,
      @Nullable Sample comparison,
      int winner,
      boolean infeasible) {}

  private final Run run;
  private final Sampler sampler;
  private final FeasibleRegion region;
  private final SearchRandom random;
  private final Consumer<double[]> leader;
  private final String name;
  private final long budget;
  private final long end;
  private final int size;
  private final List<double[]> answers = new ArrayList<>();

  /// Whether the local search ended at an infeasible point, and could not restore feasibility.
  private boolean infeasible;

  private double constraintPaths;

  /// Plans a pass, which tells `leader` its best point whenever that changes.
  SearchPass(
      Run run,
      Sampler sampler,
      FeasibleRegion region,
      int number,
      long budget,
      Consumer<double[]> leader) {
    this.run = run;
    this.sampler = sampler;
    this.region = region;
    this.budget = budget;
    this.leader = leader;
    name = "pass " + number;
    random = new SearchRandom(run.settings().seed(), "continuous: pass", number);
    end = sampler.spent() + budget;
    size = region.box().size();
  }

  /// Runs the pass.
  ///
  /// @param all every point of the region if they are few, and otherwise none
  /// @param known the best point so far, and the search that found it, where there are any
  PassResult execute(List<double[]> all, double @Nullable [] known, @Nullable LocalSearch earlier) {
    List<double[]> ranked = screen(all, known);
    LocalSearch search = null;
    if (region.box().isOrdered() && !hasTooFewConstraintPaths() && ranked.size() > 1) {
      boolean affordable = size <= LocalSearch.MAX_COORDINATES && remainingBudget() > 2L * size + 3;
      if (affordable) {
        search = searchLocally(ranked, earlier);
      } else {
        answers.add(
            evolve(
                ranked.get(0),
                Direction.INITIAL_RADIUS / 3,
                remainingBudget() - allocateBudget(COMPARING)));
      }
    }
    answers.add(ranked.get(0));
    return compare(infeasible ? null : search, known);
  }

  /// Returns the simulations of `budget` that go to restoring feasibility.
  static long restorationBudget(long budget) {
    return (long) (RESTORING * budget);
  }

  private List<double[]> screen(List<double[]> all, double @Nullable [] known) {
    long fraction = allocateBudget(size <= FEW_COORDINATES ? SCREENING_FEW : SCREENING_MANY);
    if (!region.box().isOrdered() || !all.isEmpty()) {
      fraction = allocateBudget(region.box().isOrdered() ? SCREENING_ALL : 1 - COMPARING);
    }
    fraction = Math.max(fraction, Math.min(budget / 3, 8));
    long max =
        region.box().isOrdered() ? Math.min(MAX_SCREENED, 30L + 30L * size) : MAX_SCREENED * 64;
    if (hasTooFewConstraintPaths()) {
      fraction = allocateBudget(1 - COMPARING);
      max = fraction / (2 * sampler.minPaths());
    }
    long affordable = (long) (fraction / Math.sqrt((double) sampler.minPaths()));
    int count = (int) Math.max(2, Math.min(SuccessiveHalving.capacity(affordable), max));
    List<double[]> points =
        new ArrayList<>(all.isEmpty() ? SpaceFillingDesign.of(region, count, random) : all);
    region.setInteriorFrom(points);
    if (known != null) {
      points.add(0, known);
    }
    if (points.isEmpty()) {
      throw DiagnosticMessage.of(
              Code.NO_POLICY, "No policy was found that meets the 'where' condition.")
          .withRemedy(
              "Loosen it, write it as comparisons such as a + b == 1, or give a policy that meets it with ",
              Setting.START.mention(),
              ".")
          .toException();
    }
    leader.accept(points.get(0));
    run.startStage(name + ", screening", points.size());
    SuccessiveHalving.Ranking ranking =
        SuccessiveHalving.screen(sampler, distinct(points), fraction, leader);
    constraintPaths = ranking.constraintPaths();
    return ranking.points();
  }

  /// Whether a local search would have too few paths to detect a constraint's violation.
  private boolean hasTooFewConstraintPaths() {
    return sampler.responseCount() > 1
        && sampler.minPaths() > 1
        && budget < 2 * sampler.minPaths() * LocalSearch.roundSize(size);
  }

  private LocalSearch searchLocally(List<double[]> ranked, @Nullable LocalSearch earlier) {
    List<LocalSearch> searches = new ArrayList<>();
    List<double[]> starts = selectStarts(ranked);
    if (earlier != null) {
      earlier.setConstraintPaths(constraintPaths);
      searches.add(earlier);
    }
    double pathsOfAStart =
        (double) allocateBudget(EACH_START) / sampler.minPaths() / LocalSearch.roundSize(size);
    boolean several = pathsOfAStart >= PATHS_PER_START * (size <= FEW_COORDINATES ? 1 : size);
    boolean evolving = allocateBudget(EVOLVING) >= EVOLVING_EACH * size * sampler.minPaths();
    for (double[] start : several ? starts : starts.subList(0, 1)) {
      if (several || earlier == null) {
        searches.add(startSearch(start));
      }
    }
    if (evolving) {
      searches.add(
          startSearch(evolve(ranked.get(0), Direction.INITIAL_RADIUS, allocateBudget(EVOLVING))));
    }
    LocalSearch search = searches.size() == 1 ? searches.get(0) : selectBestSearch(searches);
    run.startStage(name + ", refining", LocalSearch.roundSize(size));
    long correcting = sampler.responseCount() > 1 ? restorationBudget(budget) : 0;
    search.advance(
        remainingBudget() - allocateBudget(COMPARING) - correcting,
        remainingBudget() - correcting,
        leader);
    if (correcting > 0) {
      run.startStage(name + ", restoring feasibility", 1);
      FeasibilityRestoration.Restored corrected =
          search.restoreFeasibility(Math.min(correcting, remainingBudget()));
      answers.add(corrected.point().toArray());
      infeasible = corrected.infeasible();
    } else {
      answers.addAll(search.trajectory().answers());
    }
    // A search that has nothing more to find leaves its budget to one that looks further afield.
    if (search.hasConverged() && remainingBudget() - allocateBudget(COMPARING) > budget / 5) {
      long spare = remainingBudget() - allocateBudget(COMPARING);
      LocalSearch second =
          startSearch(evolve(answers.get(0), Direction.INITIAL_RADIUS, spare * 3 / 4));
      second.advance(remainingBudget() - allocateBudget(COMPARING), spare, point -> {});
      answers.add(second.trajectory().answer());
    }
    return search;
  }

  /// Gives each search a short run, and returns the one whose answer is then best.
  private LocalSearch selectBestSearch(List<LocalSearch> searches) {
    run.startStage(name + ", trying " + searches.size() + " starts", LocalSearch.roundSize(size));
    List<double[]> ends = new ArrayList<>();
    for (LocalSearch search : searches) {
      search.advance(allocateBudget(EACH_START), budget / 2, point -> {});
      ends.add(search.trajectory().answer().clone());
    }
    return searches.get(
        ends.indexOf(
            SuccessiveHalving.selectBest(sampler, ends, allocateBudget(COMPARING), leader)));
  }

  /// Returns the best point, and then good ones that lie apart from every better one.
  private List<double[]> selectStarts(List<double[]> ranked) {
    double apart = MIN_START_DISTANCE * Math.sqrt(size);
    return IntStream.range(0, Math.max(1, ranked.size() / 2))
        .filter(i ->
            ranked.stream()
                .limit(i)
                .allMatch(better -> Vectors.distance(better, ranked.get(i)) > apart))
        .limit(MAX_STARTS)
        .mapToObj(ranked::get)
        .toList();
  }

  private LocalSearch startSearch(double[] point) {
    var search = new LocalSearch(sampler, region, point, run::throwIfStopped);
    search.setConstraintPaths(constraintPaths);
    return search;
  }

  private double[] evolve(double[] start, double deviation, long fraction) {
    run.startStage(name + ", evolving", CmaEs.defaultPopulation(size));
    return EvolutionSearch.search(
        sampler, region, start, deviation, fraction, random.nextInt(Integer.MAX_VALUE));
  }

  private PassResult compare(@Nullable LocalSearch search, double @Nullable [] known) {
    List<double[]> points = new ArrayList<>(distinct(answers));
    if (known != null) {
      points.add(known);
    }
    long paths = Math.min(remainingBudget(), 2 * allocateBudget(COMPARING)) / points.size();
    if (paths < 1) {
      return new PassResult(ImmutableDoubleArray.of(points.get(0)), search, null, 0, infeasible);
    }
    run.startStage(name + ", comparing", points.size());
    Sample sample = sampler.sample(points, paths);
    int winner = 0;
    for (int other = 1; other < points.size() && paths > 1; other++) {
      boolean keeps = maxViolationZ(sample, other) < -FEASIBILITY_Z_THRESHOLD;
      boolean breaks =
          maxViolationZ(sample, winner) > FEASIBILITY_Z_THRESHOLD || (infeasible && winner == 0);
      if (breaks
          ? isNearer(sample, other, winner)
          : keeps && sample.costReduction(other, winner).isAbove(IMPROVEMENT_Z_THRESHOLD)) {
        winner = other;
      }
    }
    return new PassResult(
        ImmutableDoubleArray.of(points.get(winner)), search, sample, winner, infeasible);
  }

  /// Returns a point's largest constraint violation, in standard errors.
  private static double maxViolationZ(Sample sample, int point) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int constraint = 1; constraint < sample.responseCount(); constraint++) {
      // A constraint that is violated on rare paths may well have been violated on none of these.
      double variance = 0;
      for (int any = 0; any < sample.size(); any++) {
        variance = Math.max(variance, sample.variance(any, constraint));
      }
      largest =
          Math.max(
              largest,
              sample.mean(point, constraint)
                  / (Math.sqrt(variance / sample.paths()) + Double.MIN_NORMAL));
    }
    return largest;
  }

  private static boolean isNearer(Sample sample, int point, int other) {
    List<double[]> means = List.of(sample.means(point), sample.means(other));
    return FeasibilityFirstComparator.of(means).compare(means.get(0), means.get(1)) < 0;
  }

  private static List<double[]> distinct(List<double[]> points) {
    return points.stream()
        .map(ImmutableDoubleArray::of)
        .distinct()
        .map(ImmutableDoubleArray::toArray)
        .toList();
  }

  private long allocateBudget(double fraction) {
    return (long) (fraction * budget);
  }

  private long remainingBudget() {
    return end - sampler.spent();
  }
}
