package dev.samw;

import dev.samw.internal.execution.Runner;
import dev.samw.internal.library.ProblemDefinition;
import dev.samw.internal.library.PublicTypes;
import dev.samw.internal.request.FailurePolicy;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.ValueRange;
import dev.samw.internal.run.ExecutionOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/// A method with its settings. Each setting returns a new solver, and a solver keeps nothing from a
/// run, so one may serve many threads. No thread that a run starts outlives it.
///
/// The same seed gives the same answer at any number of threads. A setting that the method would
/// ignore is rejected with an [InvalidInputException] when the run starts. A failure in your
/// simulation stops the run with a [SimulationException], unless you [#skipFailures].
public final class Solver {
  private final Job job;

  private Solver(Job job) {
    this.job = job;
  }

  /// Returns [#race] for up to ten million policies, [#sweep] for more, and [#continuous] for real
  /// parameters or a [#budget] that is too small for those.
  public static Solver auto() {
    return new Solver(Job.of(Method.AUTO));
  }

  /// Returns the method that drops beaten policies until its leader is within the tolerance.
  public static Solver race() {
    return new Solver(Job.of(Method.RACE));
  }

  /// Returns the method for sets too large to list, which improves one period at a time.
  public static Solver sweep() {
    return new Solver(Job.of(Method.SWEEP));
  }

  /// Returns the method for real parameters and small budgets, which follows gradients.
  public static Solver continuous() {
    return new Solver(Job.of(Method.CONTINUOUS));
  }

  /// Returns the method that gives all policies the same [#paths] and takes the best mean.
  public static Solver equal() {
    return new Solver(Job.of(Method.EQUAL));
  }

  /// Returns simulated annealing multiplicative weights (Chang, Fu, Hu and Marcus, 2007).
  public static Solver samw() {
    return new Solver(Job.of(Method.SAMW));
  }

  /// Returns SAMW in epochs that each follow drawn policies, as in the paper's Theorem 4.1.
  public static Solver samwSampled() {
    return new Solver(Job.of(Method.SAMW_SAMPLED));
  }

  /// Returns SAMW that simulates one drawn policy on each path. Stale values can mislead it.
  public static Solver samwSingle() {
    return new Solver(Job.of(Method.SAMW_SINGLE));
  }

  /// Returns SAMW that skips policies below [#epsilon]. Stale values can mislead it.
  public static Solver samwThreshold() {
    return new Solver(Job.of(Method.SAMW_THRESHOLD));
  }

  /// Returns adaptive multi-stage sampling, a tree that estimates the [#optimum].
  public static Solver ams() {
    return new Solver(Job.of(Method.AMS));
  }

  /// Returns non-adaptive multi-stage sampling, a tree that estimates the [#optimum].
  public static Solver nms() {
    return new Solver(Job.of(Method.NMS));
  }

  /// Returns backward induction, which finds the [#optimum] of a [DiscreteProcess].
  public static Solver exact() {
    return new Solver(Job.EXACT);
  }

  /// Sets the gap that does not matter. The default is 1% of the leader's value.
  public Solver tolerance(Tolerance tolerance) {
    return with(Setting.TOLERANCE, tolerance);
  }

  /// Sets how often the gap and the intervals must hold. The default is 0.95.
  public Solver confidence(double confidence) {
    return with(Setting.CONFIDENCE, confidence);
  }

  /// Sets the seed, which decides every path. The default is 1.
  public Solver seed(long seed) {
    return with(Setting.SEED, seed);
  }

  /// Sets how many threads simulate: by default, one for each core. With 1 it is the caller's.
  public Solver threads(int threads) {
    return with(Setting.THREADS, threads);
  }

  /// Sets when to stop with the leader so far: by default 10 minutes, or 30 s for a sweep with no
  /// cap on its [#sweeps].
  public Solver timeLimit(Duration limit) {
    return with(Setting.TIME_LIMIT, limit);
  }

  /// Caps the total `simulations`, each of one policy on one path, the measurement of the answer
  /// included. A run on a budget has no time limit unless one is set.
  public Solver budget(long simulations) {
    return with(Setting.BUDGET, simulations);
  }

  /// Sets the paths of a race's first round, which can drop policies. Raise it for rare events.
  public Solver firstPaths(long paths) {
    return with(Setting.FIRST_PATHS, paths);
  }

  /// Sets the paths that a race's last round needs. Lower the 1,024 for near-normal values only.
  public Solver minPaths(long paths) {
    return with(Setting.MIN_PATHS, paths);
  }

  /// Sets the paths of [#equal] (by default 1,000) or [#evaluate] (100,000), the iterations of SAMW
  /// (10,000), or a tree's samples at each state (32).
  public Solver paths(long paths) {
    return with(Setting.PATHS, paths);
  }

  /// Gives SAMW a constant base above 1 for its weights, instead of annealing.
  public Solver beta(double beta) {
    return with(Setting.BETA, beta);
  }

  /// Sets the values that SAMW and AMS map onto [0, 1]. By default, pilot paths set them.
  public Solver range(double low, double high) {
    return with(Setting.RANGE, new ValueRange(low, high));
  }

  /// Sets the weight that [#samwThreshold] needs: by default 0.01 over the set's size.
  public Solver epsilon(double epsilon) {
    return with(Setting.EPSILON, epsilon);
  }

  /// Runs SAMW on `partitions` disjoint parts of the set.
  public Solver partitions(int partitions) {
    return with(Setting.PARTITIONS, partitions);
  }

  /// Makes SAMW simulate each policy on independent paths, without common random numbers.
  public Solver independent() {
    return with(Setting.INDEPENDENT, true);
  }

  /// Sets the maximum number of passes of a [#sweep], so that it can end before its time limit.
  public Solver sweeps(int sweeps) {
    return with(Setting.SWEEPS, sweeps);
  }

  /// Also finds the policies that come next after the winner, for [Solution#top].
  public Solver top(int count) {
    return with(Setting.TOP, count);
  }

  /// Makes a search treat a policy as infeasible if its simulation throws or returns a value that
  /// is not finite, on any path. [Solution#failedPolicies] counts them.
  public Solver skipFailures() {
    return with(Setting.ON_FAILURE, FailurePolicy.SKIP);
  }

  /// Declares that nothing in your simulation is random, so that its responses are exact. Otherwise
  /// a simulation whose responses never vary gets no gap and no confidence interval, since it may
  /// have a fixed seed of its own.
  public Solver deterministic() {
    return with(Setting.DETERMINISTIC, true);
  }

  /// Reports progress on the solving thread: at the start, then up to ten times a second.
  public Solver listener(Consumer<? super Progress> listener) {
    return with(job.options().withListener(p -> listener.accept(PublicTypes.toProgress(p))));
  }

  /// Ends a run, with its leader so far, once a condition holds. Any thread may poll it. To
  /// interrupt the solving thread has the same effect.
  public Solver cancelWhen(BooleanSupplier cancelled) {
    return with(job.options().withCancelled(cancelled));
  }

  /// Saves progress to a file every few seconds, and goes on from that file if it exists.
  ///
  /// A resumed run replays some saved simulations, and rejects the file if their values differ.
  ///
  /// @param version a label to change whenever your simulation, filter or list of policies does,
  ///   since a replay can miss that. A file with another label is rejected
  public Solver checkpoint(Path file, String version) {
    return new Solver(job.savedTo(file, version));
  }

  /// Simulates on other machines, with the same answer. The problem must be serialisable. An
  /// [#optimum] is always found on this machine.
  public Solver on(Cluster cluster) {
    return with(job.options().withRunners(PublicTypes.unwrap(cluster, Runner.Factory.class)));
  }

  /// Finds the best policy, and measures it on out-of-sample paths.
  public <P> Solution<P> solve(Problem<P> problem) {
    return job.solve(ProblemDefinition.of(problem));
  }

  /// Solves from a starting policy. Only [#sweep] and [#continuous] take one.
  public <P> Solution<P> solve(Problem<P> problem, P start) {
    return with(Setting.START, ProblemDefinition.of(problem).codec().row(start)).solve(problem);
  }

  /// Measures one policy, which need not lie on the grid but must pass its filter. Of the settings,
  /// it reads only the seed, threads, time limit, confidence, paths and [#deterministic].
  public <P> Solution<P> evaluate(Problem<P> problem, P policy) {
    return job.evaluate(ProblemDefinition.of(problem), policy, null);
  }

  /// Measures one policy and, on the same paths, its [Solution#difference] from another.
  public <P> Solution<P> evaluate(Problem<P> problem, P policy, P against) {
    return job.evaluate(ProblemDefinition.of(problem), policy, against);
  }

  /// Finds the best value over all actions, by [#exact], [#ams] or [#nms].
  public <S, A> Optimum<S, A> optimum(MarkovProcess<S, A, ?> process) {
    return job.optimum(process);
  }

  /// Does the same for the process of a problem, or for the `choices` of a model file.
  public Optimum<?, ?> optimum(Problem<?> problem) {
    return job.optimum(ProblemDefinition.of(problem));
  }

  /// Starts on-line control by [#samwSampled], with this seed, range and beta.
  public <P> Controller<P> control(Problem<P> problem) {
    return job.control(ProblemDefinition.of(problem));
  }

  private <T> Solver with(Setting<T> setting, T value) {
    return new Solver(job.with(job.settings().with(setting, value)));
  }

  private Solver with(ExecutionOptions options) {
    return new Solver(job.with(options));
  }
}
