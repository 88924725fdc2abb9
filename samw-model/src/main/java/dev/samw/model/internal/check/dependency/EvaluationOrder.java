package dev.samw.model.internal.check.dependency;

import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Choices;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.checked.Variable.Role;
import dev.samw.model.internal.source.DiagnosticCollector;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.ModelKey;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/// Sorts a period's variables into evaluation order: the observed draws, the actions, the other
/// draws, and the steps. A step is hoisted to its first use, which is an error if it depends on
/// something later.
public final class EvaluationOrder {
  /// A variable whose needs are being placed.
  private record Visit(int variable, Iterator<Expression> reads) {}

  private final CheckedModel model;
  private final DiagnosticCollector diagnostics;
  private final Map<Integer, Choices> choices = new HashMap<>();
  private final List<Integer> order = new ArrayList<>();
  private final BitSet scheduled = new BitSet();
  private final Set<Span> reported = new HashSet<>();

  /// For each variable, the draw that keeps it from being seen before the action, or -1.
  private final int[] unobserved;

  /// The steps that read a policy parameter, themselves or through other steps.
  private final BitSet policyDependent = new BitSet();

  public EvaluationOrder(CheckedModel model, DiagnosticCollector diagnostics) {
    this.model = model;
    this.diagnostics = diagnostics;
    model.choices().forEach(options -> choices.put(options.variable(), options));
    unobserved = new int[model.variables().size()];
    Arrays.fill(unobserved, -1);
    for (Role role : List.of(Role.STATE, Role.TRANSIT)) {
      withRole(role).forEach(this::append);
    }
    withRole(Role.OBSERVED).forEach(v -> schedule(v, findReads(v), ModelKey.OBSERVED));
    model
        .features()
        .forEach(
            feature -> schedule(-1, findReads(List.of(feature.value()), -1), ModelKey.FEATURES));
    withRole(Role.ACTION).forEach(v -> schedule(v, findReads(v), ModelKey.ACTION));
    withRole(Role.RANDOM)
        .filter(v -> !variable(v).isHidden())
        .forEach(v -> schedule(v, findReads(v), ModelKey.RANDOM));
    withRole(Role.LET).forEach(v -> schedule(v, findReads(v), ModelKey.LET));
    withRole(Role.RANDOM).forEach(this::append);
    withRole(Role.TALLY).forEach(this::append);
    model
        .choices()
        .forEach(options -> rejectPolicyReads(options.options().expressions(), ModelKey.CHOICES));
    model
        .features()
        .forEach(feature -> rejectPolicyReads(List.of(feature.value()), ModelKey.FEATURES));
  }

  /// Returns the variables' numbers, in the order found.
  public List<Integer> order() {
    return order;
  }

  /// Whether a variable is a draw that an action cannot see, or needs one.
  boolean isUnobserved(int variable) {
    return unobserved[variable] >= 0;
  }

  private Variable variable(int index) {
    return model.variables().get(index);
  }

  private IntStream withRole(Role role) {
    return IntStream.range(0, unobserved.length).filter(v -> variable(v).role() == role);
  }

  private List<Expression> findReads(int v) {
    List<Expression> expressions = new ArrayList<>(variable(v).definition().expressions());
    Optional.ofNullable(choices.get(v))
        .ifPresent(options -> expressions.addAll(options.options().expressions()));
    return findReads(expressions, v);
  }

  /// Returns the nodes that are sure to read this period's value of another variable.
  private static List<Expression> findReads(List<Expression> expressions, int self) {
    return expressions.stream()
        .flatMap(tree -> tree.walk().stream())
        .filter(part -> part.variableRead() >= 0 && part.variableRead() != self)
        .filter(part ->
            !(part instanceof Expression.Lag lag)
                || (lag.periods() instanceof Constant back && back.value() == 0))
        .toList();
  }

  /// Schedules `root` after its dependencies `needs`, or only those if `root` is -1. It uses an
  /// explicit stack, since a chain of steps may be long.
  private void schedule(int root, List<Expression> needs, ModelKey stage) {
    if (root >= 0 && scheduled.get(root)) {
      return;
    }
    Deque<Visit> chain = new ArrayDeque<>(List.of(new Visit(root, needs.iterator())));
    Set<Integer> open = new HashSet<>(Set.of(root));
    Expression first = null;
    while (!chain.isEmpty()) {
      Visit visit = chain.element();
      if (!visit.reads().hasNext()) {
        append(chain.pop().variable());
        continue;
      }
      Expression read = visit.reads().next();
      first = chain.size() == 1 || first == null ? read : first;
      int needed = read.variableRead();
      if (scheduled.get(needed)) {
        if (isUnobserved(needed) && (stage == ModelKey.ACTION || stage == ModelKey.FEATURES)) {
          reportLateRead(first, unobserved[needed], root, stage);
        }
      } else if (canHoist(variable(needed), stage) && open.add(needed)) {
        chain.push(new Visit(needed, findReads(needed).iterator()));
      } else {
        reportLateRead(first, needed, root, stage);
      }
    }
  }

  private static boolean canHoist(Variable needed, ModelKey stage) {
    return switch (needed.role()) {
      case LET -> true;
      case OBSERVED, RANDOM ->
          stage == ModelKey.OBSERVED || (needed.isHidden() && stage == ModelKey.RANDOM);
      case ACTION ->
          stage == ModelKey.ACTION && needed.definition() instanceof Definition.Undecided;
      case STATE, TRANSIT, TALLY -> false;
    };
  }

  private void append(int v) {
    if (v < 0 || scheduled.get(v)) {
      return;
    }
    scheduled.set(v);
    order.add(v);
    if (variable(v).role() == Role.RANDOM) {
      unobserved[v] = v;
    } else if (variable(v).role() == Role.LET) {
      for (Expression read : findReads(v)) {
        unobserved[v] = Math.max(unobserved[v], unobserved[read.variableRead()]);
        policyDependent.set(v, policyDependent.get(v) || policyDependent.get(read.variableRead()));
      }
      policyDependent.set(
          v,
          policyDependent.get(v)
              || variable(v).expressions().stream()
                  .flatMap(tree -> tree.walk().stream())
                  .anyMatch(Expression::readsPolicy));
    }
  }

  /// Reports a `read` that depends on the variable `late`, which is computed after it.
  private void reportLateRead(Expression read, int late, int root, ModelKey stage) {
    if (!reported.add(read.span())) {
      return;
    }
    String name = variable(read.variableRead()).name();
    String quoted = ModelSource.quote(variable(late).name());
    String prefix =
        read.variableRead() == late ? "" : ModelSource.quote(name) + " needs " + quoted + ", and ";
    String last = "`lag(" + name + ", 1)` for last period's";
    Role role = variable(late).role();
    if (late == root || role == Role.LET) {
      diagnostics.add(
          read.span(),
          prefix.isEmpty()
              ? quoted + " is needed here, and needs this in turn."
              : prefix + "so cannot be known before it.",
          "Use " + last + ".");
    } else if (stage == ModelKey.OBSERVED) {
      diagnostics.add(
          read.span(),
          prefix + "an observed draw is made before the action " + quoted + " is taken.",
          "Take the draw out of `observed`, or use " + last + ".");
    } else if (role == Role.RANDOM && stage != ModelKey.RANDOM) {
      diagnostics.add(
          read.span(),
          prefix + "an action is taken before this period's " + quoted + " is drawn.",
          "Use %s, or add `observed: [%s]` if it is seen first."
              .formatted(last, variable(late).name()));
    } else if (stage == ModelKey.FEATURES) {
      diagnostics.add(
          read.span(),
          prefix + "`features` are taken before the action " + quoted + ".",
          "Use " + last + ".");
    } else {
      diagnostics.add(
          read.span(),
          prefix + quoted + " comes later in the period.",
          "Move it up, or use " + last + ".");
    }
  }

  private void rejectPolicyReads(List<Expression> expressions, ModelKey key) {
    for (Expression read : findReads(expressions, -1)) {
      if (policyDependent.get(read.variableRead())) {
        diagnostics.add(
            read.span(),
            key.quoted()
                + " cannot see "
                + ModelSource.quote(variable(read.variableRead()).name())
                + ", which depends on a decision variable.",
            "Use only what holds under every policy.");
      }
    }
  }
}
