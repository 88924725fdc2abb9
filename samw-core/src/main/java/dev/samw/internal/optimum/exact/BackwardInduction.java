package dev.samw.internal.optimum.exact;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.execution.Runner;
import dev.samw.internal.execution.SimpleRound;
import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.optimum.exact.PeriodStates.Node;
import dev.samw.internal.process.FiniteProcess;
import dev.samw.internal.process.FiniteProcess.Outcomes;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.run.Run;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/// Backward induction. A forward pass finds the states that each period can begin in, and a
/// backward pass gives each the best over its actions of E[value + discount × the next state's
/// value].
public final class BackwardInduction<S, A> {
  private static final int CHUNKS = 16;
  private static final int MAX_STATES_PER_CHUNK = 256;
  private static final int ACTIONS_BETWEEN_CHECKS = 16;

  /// A relative improvement below this is rounding error, and does not replace an earlier action.
  private static final double TIE = 1e-14;

  /// Actions this close are reported as equally good. Long sums err by more than [#TIE].
  private static final double REPORTED_TIE = 1e-12;

  /// An edge in a state that is rarer than this is not worth a warning.
  private static final double RARE = 1e-6;

  /// A period that is compared with its double. Every short cycle of states divides it.
  private static final int COMPARED_PERIOD = 5040;

  /// A smaller relative difference between those periods does not show in seven digits.
  private static final double MIN_IMPROVEMENT = 1e-8;

  /// Drops the rounding error that would print 90 as 90.00000000000001.
  private static final MathContext REPORTED = new MathContext(15);

  private final Run run;
  private final FiniteProcess<S, A> process;
  private final StateLimit limit;
  private final List<PeriodStates<S, A>> layers = new ArrayList<>();
  private final Map<WorkerContext, FiniteProcess<S, A>> copies = new ConcurrentHashMap<>();
  private final AtomicLong transitions = new AtomicLong();
  private final Set<String> warnings = new LinkedHashSet<>();
  private List<A> tiedFirstActions = List.of();

  /// The process to solve instead, if the supports of this one prove too narrow.
  private @Nullable FiniteProcess<S, A> widened;

  private BackwardInduction(Run run, FiniteProcess<S, A> process) {
    this.run = run;
    this.process = process.forOneThread(run::throwIfStopped);
    limit = new StateLimit(process.bytesPerState());
  }

  /// Finds the best expected value over all policies, on this machine's threads.
  public static <S, A> ExactSolution<S, A> solve(
      FiniteProcess<S, A> process, Settings settings, ExecutionOptions options) {
    settings.rejectUnsupported(Set.of(Setting.THREADS, Setting.TIME_LIMIT), "exact");
    ExecutionOptions local = options.withRunners(Runner::local);
    try (Run run = new Run(Task.of(process), settings, local, Optional.empty())) {
      BackwardInduction<S, A> induction = new BackwardInduction<>(run, process);
      Double value = induction.computeValue();
      while (induction.widened != null) {
        induction = new BackwardInduction<>(run, induction.widened);
        value = induction.computeValue();
      }
      return new ExactSolution<>(
          induction.layers,
          value,
          induction.tiedFirstActions,
          List.copyOf(induction.warnings),
          induction.transitions.get(),
          run.stopReason(),
          run.work().seconds());
    }
  }

  private @Nullable Double computeValue() {
    Expectation start;
    try {
      runForwardPass();
      start = new Expectation(layers.getFirst(), 1);
      runBackwardPass();
      process.enumerateStarts(start);
      widened =
          process.widenSupports(requireFinite(start.sum, 0), run::throwIfStopped).orElse(null);
      if (widened != null) {
        return null;
      }
      findTies();
      if (process.hasBoundaryWarnings() || process.hasStoppingCondition()) {
        followBestPolicy();
      }
      if (process.hasStoppingCondition()) {
        process
            .reviewTruncation(computeTruncationProbability(), improvesWithTime(start.sum))
            .ifPresent(warnings::add);
      }
    } catch (RunStoppedException _) {
      return null;
    }
    return new BigDecimal(start.sum).round(REPORTED).doubleValue();
  }

  private void runForwardPass() {
    run.startStage("finding states", 0);
    PeriodStates<S, A> first = addLayer();
    process.enumerateStarts(new SuccessorCollector(first, 0));
    first.close(run::throwIfStopped);
    for (int t = 0; t < process.horizon(); t++) {
      expand(t, addLayer());
      run.setProgress((layers.size() - 1.0) / process.horizon());
    }
  }

  private void expand(int period, PeriodStates<S, A> next) {
    visit(
        period,
        (local, node, index, context) -> {
          SuccessorCollector collector = new SuccessorCollector(next, index);
          List<A> actions =
              local.hasEnded(node.state, period) ? List.of() : local.actions(node.state, period);
          for (int a = 0; a < actions.size(); a++) {
            checkStop(context, a);
            local.enumerateSteps(node.state, actions.get(a), period, collector);
          }
          transitions.addAndGet(collector.count);
          limit.checkGrowth(
              transitions.get(), layer(period).size(), next.size(), process.horizon() - period - 1);
        });
    next.close(run::throwIfStopped);
  }

  private void runBackwardPass() {
    run.startStage("valuing states", 0);
    visit(
        process.horizon(),
        (local, node, index, context) ->
            node.value = requireFinite(local.terminalValue(node.state), process.horizon() - 1));
    for (int t = process.horizon() - 1; t >= 0; t--) {
      int period = t;
      visit(period, (local, node, index, context) -> decide(local, node, period, context));
      run.setProgress((process.horizon() - t) / (layers.size() - 1.0));
    }
  }

  /// Bellman's equation for one state.
  private void decide(
      FiniteProcess<S, A> local, Node<S, A> node, int period, WorkerContext context) {
    if (local.hasEnded(node.state, period)) {
      node.value = requireFinite(local.terminalValue(node.state), period);
      return;
    }
    List<A> actions = local.actions(node.state, period);
    for (int a = 0; a < actions.size(); a++) {
      checkStop(context, a);
      Expectation q = new Expectation(layer(period + 1), local.discount(period));
      local.enumerateSteps(node.state, actions.get(a), period, q);
      double gain = run.task().sign() * (requireFinite(q.sum, period) - node.value);
      if (a == 0 || gain > TIE * Math.abs(node.value)) {
        node.action = actions.get(a);
        node.value = q.sum;
      }
    }
  }

  private void findTies() {
    List<Node<S, A>> first = layers.getFirst().nodes();
    if (first.size() == 1 && first.getFirst().action != null) {
      Node<S, A> start = first.getFirst();
      tiedFirstActions =
          findBestActions(start, 0).stream()
              .filter(action -> !Objects.equals(action, start.action))
              .toList();
    }
  }

  /// Gives each state its probability under the best policy, and notes the boundary warnings.
  private void followBestPolicy() {
    double minProbability = process.hasStoppingCondition() ? Double.MIN_NORMAL : RARE;
    process.enumerateStarts(
        (probability, value, state) -> layers.getFirst().get(state).probability += probability);
    for (int t = 0; t < process.horizon(); t++) {
      PeriodStates<S, A> next = layer(t + 1);
      for (Node<S, A> node : layer(t).nodes()) {
        if (node.probability < minProbability || node.action == null) {
          continue;
        }
        run.throwIfStopped();
        if (node.probability >= RARE) {
          addBoundaryWarnings(node, node.action, t);
        }
        process.enumerateSteps(
            node.state,
            node.action,
            t,
            (probability, value, state) ->
                next.get(state).probability += node.probability * probability);
      }
    }
  }

  /// Notes each edge that all the best actions of a state lie on.
  private void addBoundaryWarnings(Node<S, A> node, A bestAction, int period) {
    List<String> found =
        new ArrayList<>(process.findBoundaryWarnings(node.state, bestAction, period));
    if (!warnings.containsAll(found)) {
      for (A action : findBestActions(node, period)) {
        found.retainAll(process.findBoundaryWarnings(node.state, action, period));
      }
      warnings.addAll(found);
    }
  }

  private double computeTruncationProbability() {
    return layers.getLast().nodes().stream()
        .filter(
            node -> node.probability > 0 && !process.hasEnded(node.state, process.horizon() - 1))
        .mapToDouble(node -> node.probability)
        .sum();
  }

  /// Whether some state is worth more in an earlier period, by more than rounding in `value`.
  private boolean improvesWithTime(double value) {
    if (process.horizon() < 2 * COMPARED_PERIOD) {
      return false;
    }
    return layer(COMPARED_PERIOD).nodes().stream()
        .anyMatch(earlier -> {
          Node<S, A> later = layer(2 * COMPARED_PERIOD).find(earlier.state);
          return later != null
              && run.task().sign() * (earlier.value - later.value)
                  > MIN_IMPROVEMENT * Math.max(Math.abs(value), Math.abs(later.value));
        });
  }

  private List<A> findBestActions(Node<S, A> node, int period) {
    List<A> best = new ArrayList<>();
    for (A action : process.actions(node.state, period)) {
      run.throwIfStopped();
      Expectation q = new Expectation(layer(period + 1), process.discount(period));
      process.enumerateSteps(node.state, action, period, q);
      if (Math.abs(q.sum - node.value) <= REPORTED_TIE * Math.abs(node.value)) {
        best.add(action);
      }
    }
    return best;
  }

  /// Visits a period's states on all threads. Visits write to the layers, and return nothing.
  private void visit(int period, Visitor<S, A> visitor) {
    List<Node<S, A>> nodes = layer(period).nodes();
    int each = Math.clamp(nodes.size() / CHUNKS, 1, MAX_STATES_PER_CHUNK);
    run.execute(
        SimpleRound.inPlace(
            Math.ceilDiv(nodes.size(), each),
            (context, chunk) -> {
              FiniteProcess<S, A> local =
                  copies.computeIfAbsent(context, c -> process.forOneThread(c::throwIfCancelled));
              for (int i = chunk * each; i < Math.min(nodes.size(), (chunk + 1) * each); i++) {
                context.throwIfCancelled();
                visitor.visit(local, nodes.get(i), i, context);
              }
            }));
  }

  private PeriodStates<S, A> addLayer() {
    layers.add(new PeriodStates<>());
    return layers.getLast();
  }

  private PeriodStates<S, A> layer(int period) {
    return layers.get(period);
  }

  private static void checkStop(WorkerContext context, int action) {
    if (action % ACTIONS_BETWEEN_CHECKS == 0) {
      context.throwIfCancelled();
    }
  }

  private static double requireFinite(double value, int period) {
    if (!Double.isFinite(value)) {
      throw DiagnosticMessage.of(
              Code.UNDEFINED_VALUE, "An expected value from period ", period, " on is ", value, ".")
          .withRemedy("Every cost or reward must be finite.")
          .toException();
    }
    return value;
  }

  @FunctionalInterface
  private interface Visitor<S, A> {
    void visit(FiniteProcess<S, A> local, Node<S, A> node, int index, WorkerContext context);
  }

  /// Adds the successors of one state to the next layer.
  private final class SuccessorCollector implements Outcomes<S> {
    private final PeriodStates<S, A> next;
    private final long firstRank;
    private long count;

    SuccessorCollector(PeriodStates<S, A> next, int origin) {
      this.next = next;
      firstRank = (long) origin << 40;
    }

    @Override
    public void add(double probability, double value, S state) {
      if (next.addIfAbsent(state, firstRank + count++)) {
        limit.add();
      }
    }
  }

  private final class Expectation implements Outcomes<S> {
    private final PeriodStates<S, A> next;
    private final double discount;
    private double sum;

    Expectation(PeriodStates<S, A> next, double discount) {
      this.next = next;
      this.discount = discount;
    }

    @Override
    public void add(double probability, double value, S state) {
      sum += probability * (value + discount * next.get(state).value);
    }
  }
}
