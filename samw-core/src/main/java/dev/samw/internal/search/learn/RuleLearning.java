package dev.samw.internal.search.learn;

import dev.samw.Tolerance;
import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.outcome.ConstraintBackoff;
import dev.samw.internal.result.SearchResult;
import dev.samw.internal.rule.RuleFamily;
import dev.samw.internal.run.Run;
import dev.samw.internal.run.Search;
import dev.samw.internal.search.learn.ActivationStatistics.Spread;
import dev.samw.internal.search.sample.Sample;
import dev.samw.internal.search.sample.Sampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/// Learns a rule in stages: constant actions, linear rules, and hidden units on the best of those.
/// It returns the simplest that is within the tolerance of the best. It is one long step, whose
/// checkpoint is its [Sampler]'s log.
///
/// The fractions and counts below were set by trials on the models in docs/learn.md.
public final class RuleLearning implements Search {
  /// In operations, for the default tolerance: some tens of seconds of one core.
  private static final double DEFAULT_WORK = 2e11;

  public static final Tolerance DEFAULT_TOLERANCE = Tolerance.percent(0.1);

  /// Another tolerance changes the work with its inverse square, by at most this factor.
  private static final double MAX_WORK_FACTOR = 100;

  /// Fractions of the work.
  private static final double COMPARISON = 0.004;

  private static final double LINEAR_ROUND = 0.04;
  private static final double NETWORK_ROUND = 0.3;
  private static final double LAST_COMPARISON = 0.03;

  private static final int CONSTANTS = 100;
  private static final int MUTATION_ROUNDS = 6;
  private static final int MUTANTS = 600;

  /// The linear rules that successive halving starts with.
  private static final int LINEAR_CANDIDATES = 12;

  private static final int LINEAR_GENERATIONS = 30;
  private static final double LINEAR_STEP = 0.3;
  private static final int NETWORK_ROUNDS = 2;
  private static final int NETWORK_GENERATIONS = 200;
  private static final double FINE_STEP = 0.08;

  private final Run run;
  private final RuleFamily family;
  private final Sampler sampler;
  private final RuleTrainer trainer;
  private final InitialWeights initial;
  private double work = DEFAULT_WORK;

  /// The best of each kind so far, the simplest first.
  private final List<double[]> finalists = new ArrayList<>();

  private double[] incumbent;
  private boolean done;
  private String progress =
      "before it had trained any rule. This one is only its starting point, and may be far from the best.";

  public RuleLearning(Run run, RuleFamily family) {
    this.run = run;
    this.family = family;
    sampler = new Sampler(run, weights -> weights);
    trainer = new RuleTrainer(run, family, sampler);
    initial = new InitialWeights(family.networks(), run.settings().seed());
    incumbent = family.hasBaseline() ? initial.createBaseline() : initial.createConstant(0);
  }

  @Override
  public boolean isDone() {
    return done;
  }

  /// Returns the warning of a search that stopped early, which says how far it got.
  public String describeEarlyStop() {
    return "The search stopped " + progress;
  }

  @Override
  public void step() {
    long measured = EvaluationSampleSize.of(family, incumbent, run::throwIfStopped).min();
    sampler.setBackoff(
        ConstraintBackoff.of(
            run.task().criteria(), run.settings().confidence(), measured, measured));
    double[] constant = findConstantRule();
    finalists.add(constant);
    if (family.hasBaseline()) {
      finalists.add(initial.createBaseline());
    }
    updateIncumbent(finalists);
    scaleWork();
    finalists.add(findLinearRule(constant));
    updateIncumbent(finalists);
    progress = "after the linear rules, with most of its work to come. A better rule is likely.";
    if (family.hasBaseline()) {
      run.startStage("adjusting the model's own rule", 1);
      finalists.add(
          trainRule(
              initial.createBaseline(), false, FINE_STEP, 2 * LINEAR_GENERATIONS, LINEAR_ROUND));
    }
    double[] network =
        selectSimplest(
            finalists.subList(finalists.size() - (family.hasBaseline() ? 2 : 1), finalists.size()));
    updateIncumbent(List.of(incumbent, network));
    network = initial.withUnits(network, trainer.sampleActivations(network));
    for (int round = 1; round <= NETWORK_ROUNDS; round++) {
      run.startStage("training hidden units, round " + round + " of " + NETWORK_ROUNDS, 1);
      network = trainRule(network, true, FINE_STEP / round, NETWORK_GENERATIONS, NETWORK_ROUND);
      updateIncumbent(List.of(incumbent, network));
      progress = "late, after " + round + " of " + NETWORK_ROUNDS + " rounds on the hidden units.";
    }
    finalists.add(network);
    run.startStage("choosing the simplest rule", finalists.size());
    incumbent = selectSimplest(finalists);
    incumbent =
        WeightRounding.minimizeDigits(
            incumbent, trainer, run.settings().tolerance(), COMPARISON * work);
    done = true;
  }

  private double[] findConstantRule() {
    run.startStage("trying constant actions", CONSTANTS);
    List<ActivationStatistics> activations = trainer.sampleActivations(incumbent);
    return trainer
        .rankRules(
            Stream.generate(() -> initial.drawConstant(activations)).limit(CONSTANTS).toList(),
            COMPARISON * work)
        .getFirst();
  }

  private void scaleWork() {
    double value = trainer.simulateRules(List.of(incumbent), COMPARISON * work / 10).means(0)[0];
    double ratio = DEFAULT_TOLERANCE.amountAt(value) / run.settings().tolerance().amountAt(value);
    if (value != 0) {
      // Rounded, so that the default tolerance gives exactly the default work.
      work *= (float) Math.max(1 / MAX_WORK_FACTOR, Math.min(MAX_WORK_FACTOR, ratio * ratio));
    }
  }

  private double[] findLinearRule(double[] constant) {
    List<double[]> survivors = List.of(constant);
    for (int round = 0; round < MUTATION_ROUNDS; round++) {
      run.startStage("trying simple rules", MUTANTS);
      // The first states are those of the best rule so far, since a constant one may drift far.
      List<ActivationStatistics> activations =
          trainer.sampleActivations(round == 0 ? incumbent : survivors.getFirst());
      List<List<Spread>> inputs =
          activations.stream().map(InitialWeights::computeInputSpreads).toList();
      List<double[]> rules = new ArrayList<>(survivors);
      for (int i = 0; i < MUTANTS; i++) {
        rules.add(initial.mutateRule(survivors.get(i % survivors.size()), activations, inputs));
      }
      Set<List<Double>> kinds = new HashSet<>();
      survivors =
          trainer.rankRules(rules, COMPARISON * work).stream()
              .filter(rule -> kinds.add(computeSlopeSigns(rule)))
              .limit(LINEAR_CANDIDATES)
              .toList();
    }
    for (int size = LINEAR_CANDIDATES, round = 1; size > 0; size /= 2, round++) {
      run.startStage("training linear rules, round " + round, size);
      List<double[]> rules = new ArrayList<>();
      for (double[] rule : survivors.subList(0, Math.min(size, survivors.size()))) {
        rules.add(
            trainRule(rule, false, LINEAR_STEP / round, LINEAR_GENERATIONS, LINEAR_ROUND / size));
      }
      survivors = trainer.rankRules(rules, COMPARISON * work);
      updateIncumbent(List.of(incumbent, survivors.getFirst()));
      progress = "early, among the linear rules. This one is barely trained.";
    }
    return survivors.getFirst();
  }

  /// Rules whose slopes have the same signs are of one kind, and would train to much the same.
  private List<Double> computeSlopeSigns(double[] rule) {
    return family.networks().stream()
        .flatMap(network ->
            network.outputs().stream()
                .flatMap(output ->
                    IntStream.range(1, network.termCount())
                        .mapToObj(term -> Math.signum(rule[output.offset() + term]) + 0.0)))
        .toList();
  }

  /// Returns `rule` after training, or unchanged if that is better on common random numbers.
  private double[] trainRule(
      double[] rule, boolean withUnits, double step, int generations, double workFraction) {
    double[] trained = trainer.evolveRule(rule, withUnits, step, generations, workFraction * work);
    return trainer.rankRules(List.of(rule, trained), workFraction * work / generations).getFirst();
  }

  private void updateIncumbent(List<double[]> rules) {
    incumbent = trainer.rankRules(rules, COMPARISON * work).getFirst();
  }

  /// Returns the first rule that is feasible and is shown to be within the tolerance of the best.
  private double[] selectSimplest(List<double[]> rules) {
    Sample sample =
        trainer.simulateRules(rules, (rules.size() > 2 ? LAST_COMPARISON : COMPARISON) * work);
    int best = RuleTrainer.sortIndices(sample).getFirst();
    double tolerance = run.settings().tolerance().amountAt(sample.means(best)[0]);
    for (int rule = 0; rule < best; rule++) {
      boolean feasible =
          Arrays.stream(sample.means(rule)).skip(1).allMatch(violation -> violation <= 0);
      if (feasible && sample.costReduction(best, rule).approximateBound(2) <= tolerance) {
        return rules.get(rule);
      }
    }
    return rules.get(best);
  }

  @Override
  public SearchResult buildResult() {
    return SearchResult.of(ImmutableDoubleArray.of(incumbent), null);
  }

  @Override
  public void save(StateWriter out) {
    out.writeBoolean(done);
    if (done) {
      out.writeDoubles(incumbent);
    } else {
      sampler.save(out);
    }
  }

  @Override
  public void restore(StateReader in, int version) {
    done = in.readBoolean();
    if (done) {
      incumbent = in.readDoubles();
    } else {
      sampler.restore(in);
    }
  }
}
