package dev.samw.model.internal.process;

import dev.samw.InvalidInputException;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Items;
import dev.samw.model.internal.interpret.LagHistory;
import dev.samw.model.internal.interpret.PeriodFrame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/// Runs the rest of a period for many scenarios at once, one operation at a time. An operation is
/// run again only when the state, the action or the draws that it reads have changed.
///
/// It reports no errors. Wherever there might be one the objective is NaN, and the caller leaves
/// that scenario to the interpreter.
final class ScenarioBatch {
  /// A column then takes 2 kB, so that those of a small model fit the first cache.
  static final int LANES = 256;

  private final PeriodFrame frame;
  private final LagHistory past;
  private final Runnable cancellationCheck;
  private final List<Column> program = new ArrayList<>();
  private final Map<List<Object>, Column> known = new HashMap<>();
  private final Column[] variables;
  private final Column objective;

  /// The next state's variables, then this period's values of those that are lagged.
  private final Column[] results;

  private final double[][] varying;

  /// For each set of changes, the columns that read any of them.
  private final Column[][] affected = new Column[2 * Column.DRAW][];

  private int first;

  /// Reads the state and the actions from the frame, and the draws from the scenarios.
  ScenarioBatch(
      CheckedModel model,
      StateLayout layout,
      PeriodFrame frame,
      LagHistory past,
      ScenarioEnumerator scenarios,
      Runnable cancellationCheck) {
    this.cancellationCheck = cancellationCheck;
    this.frame = frame;
    this.past = past;
    variables = new Column[model.variables().size()];
    IntStream.range(0, layout.states).forEach(variable -> readFromFrame(variable, Column.STATE));
    Arrays.stream(layout.observed).forEach(variable -> readFromFrame(variable, Column.STATE));
    Arrays.stream(layout.actions).forEach(variable -> readFromFrame(variable, Column.ACTION));
    for (int i = 0; i < layout.draws.length; i++) {
      int position = i;
      variables[layout.draws[i]] =
          addColumn(
              Column.DRAW,
              (out, lanes) -> System.arraycopy(scenarios.column(position), first, out, 0, lanes));
    }
    List<Column> checked = new ArrayList<>();
    for (int let : layout.lets) {
      variables[let] = compile(model.variables().get(let).definition().expressions().get(0));
      checked.add(variables[let]);
    }
    for (int transit : layout.transits) {
      checked.add(checkDelay((Definition.Delay) model.variables().get(transit).definition()));
    }
    results = new Column[layout.states + layout.lagged.length];
    for (int v = 0; v < layout.states; v++) {
      Expression next = model.variables().get(v).next();
      results[v] = next == null ? variables[v] : compile(next);
      checked.add(results[v]);
    }
    for (int i = 0; i < layout.lagged.length; i++) {
      results[layout.states + i] = variables[layout.lagged[i]];
    }
    varying =
        Arrays.stream(results)
            .filter(Column::isRandom)
            .map(column -> column.values)
            .toArray(double[][]::new);
    objective = guard(compile(model.objective()), checked);
    Arrays.setAll(
        affected,
        changes ->
            program.stream()
                .filter(column -> (column.reads & changes) != 0)
                .toArray(Column[]::new));
  }

  /// Returns the number of operations.
  int size() {
    return program.size();
  }

  /// Computes `lanes` scenarios, starting at index `first`.
  ///
  /// @param changes the bits of [Column] for what differs from the last call
  void run(int changes, int first, int lanes) {
    this.first = first;
    for (Column column : affected[changes]) {
      column.compute(lanes);
    }
  }

  /// Returns the objective, which is not finite where the interpreter must decide.
  Column objective() {
    return objective;
  }

  Column[] results() {
    return results;
  }

  /// Returns where the lanes end that surely lead to the same state as this one.
  int findEndOfRun(int lane, int lanes) {
    int end = Double.isFinite(objective.get(lane)) ? lanes : lane + 1;
    for (double[] column : varying) {
      int same = lane + 1;
      while (same < end && column[same] == column[lane]) {
        same++;
      }
      end = same;
    }
    int sound = lane + 1;
    while (sound < end && Double.isFinite(objective.get(sound))) {
      sound++;
    }
    return sound;
  }

  private void readFromFrame(int variable, int reads) {
    variables[variable] = addColumn(reads, (out, lanes) -> out[0] = frame.get(variable));
  }

  private Column compile(Expression expression) {
    return switch (expression) {
      case Expression.Constant constant -> constant(constant.value());
      case Expression.Period _, Expression.Parameter _ ->
          addColumn(Column.STATE, (out, _) -> out[0] = frame.evaluate(expression));
      case Expression.Variable variable -> variables[variable.index()];
      case Expression.Lag lag -> compileLag(lag);
      case Expression.Unary unary -> compileUnary(unary);
      case Expression.Binary binary -> compileBinary(binary);
      case Expression.If choice ->
          select(compile(choice.condition()), compile(choice.then()), compile(choice.otherwise()));
      case Expression.Entry entry -> compileEntry(entry);
      case Expression.BoundsCheck check ->
          checkBounds(compile(check.index()), compile(check.bound()));
      case Expression.Reduce loop -> compileInterpreted(loop);
      case Expression.Index _, Expression.Element _, Expression.ParameterElement _ ->
          throw new IllegalStateException("An array was not scalarized");
    };
  }

  /// Leaves a loop that was not written out to the interpreter, lane by lane.
  private Column compileInterpreted(Expression loop) {
    int[] read =
        loop.walk().stream()
            .mapToInt(Expression::variableRead)
            .filter(v -> v >= 0 && variables[v] != null)
            .distinct()
            .toArray();
    return addColumn(
        Arrays.stream(read).map(v -> variables[v].reads).reduce(Column.STATE, (a, b) -> a | b),
        (out, lanes) -> {
          for (int lane = 0; lane < lanes; lane++) {
            cancellationCheck.run();
            for (int variable : read) {
              frame.set(variable, variables[variable].get(lane));
            }
            try {
              out[lane] = frame.evaluate(loop);
            } catch (InvalidInputException error) {
              out[lane] = Double.NaN;
            }
          }
        });
  }

  private Column checkBounds(Column index, Column bound) {
    return apply("bounded", in -> ColumnOperations.checkBounds(in[0], in[1]), index, bound);
  }

  /// Returns a column that is finite where a delay's amount and number of periods are valid.
  private Column checkDelay(Definition.Delay delay) {
    Column aboveMin =
        compileBinary(
            BinaryOperation.SUBTRACT, compile(delay.periods()), constant(delay.known() ? 0 : 1));
    return guard(
        checkBounds(aboveMin, constant(Integer.MAX_VALUE)), List.of(compile(delay.amount())));
  }

  private Column constant(double value) {
    return intern(List.of(value), 0, () -> (out, lanes) -> out[0] = value);
  }

  private Column compileLag(Expression.Lag lag) {
    Column periods = compile(lag.periods());
    Column earlier =
        addColumn(
            Column.STATE,
            (out, lanes) -> {
              double ago = periods.values[0];
              boolean valid = ago >= 1 && ago == Math.rint(ago);
              out[0] = valid ? past.getValue(lag.variable(), (int) ago) : Double.NaN;
            });
    boolean neverNow = !lag.known() || (periods.reads == 0 && periods.values[0] != 0);
    return neverNow ? earlier : select(periods, earlier, variables[lag.variable()]);
  }

  private Column compileUnary(Expression.Unary unary) {
    Column x = compile(unary.operand());
    return apply(unary.operation(), in -> ColumnOperations.unary(unary.operation(), in[0]), x);
  }

  private Column compileBinary(Expression.Binary binary) {
    Column a = compile(binary.left());
    Column b = compile(binary.right());
    return switch (binary.operation()) {
      case AND -> select(a, compileBinary(BinaryOperation.UNEQUAL, b, constant(0)), constant(0));
      case OR -> select(a, constant(1), compileBinary(BinaryOperation.UNEQUAL, b, constant(0)));
      default -> compileBinary(binary.operation(), a, b);
    };
  }

  private Column compileBinary(BinaryOperation operation, Column a, Column b) {
    return apply(operation, in -> ColumnOperations.binary(operation, in[0], in[1]), a, b);
  }

  private Column select(Column test, Column then, Column otherwise) {
    return apply("if", in -> ColumnOperations.select(in[0], in[1], in[2]), test, then, otherwise);
  }

  private Column compileEntry(Expression.Entry entry) {
    Column index = compile(entry.index());
    if (entry.list() instanceof Items.Fixed list) {
      return addColumn(index.reads, ColumnOperations.entry(list.numbers(), index.values));
    }
    List<Column> entries = entry.list().expressions().stream().map(this::compile).toList();
    // The interpreter evaluates every entry, and so reports an error in any of them.
    Column position = guard(index, entries);
    return addColumn(
        position.reads, ColumnOperations.entry(entries.toArray(Column[]::new), position.values));
  }

  /// Returns a value that is NaN wherever one of some others is not finite.
  private Column guard(Column value, List<Column> others) {
    Column guard = constant(0);
    // In this order, the start of the chain changes least often.
    for (Column other : others.stream().sorted(Comparator.comparingInt(c -> c.reads)).toList()) {
      guard = apply("guard", in -> ColumnOperations.guarded(in[0], in[1]), guard, other);
    }
    return compileBinary(BinaryOperation.SUBTRACT, value, guard);
  }

  /// Returns the column of an operation, whose operands it makes equally long.
  private Column apply(
      Object name, Function<double[][], Column.Operation> operation, Column... operands) {
    int reads = Arrays.stream(operands).mapToInt(column -> column.reads).reduce(0, (a, b) -> a | b);
    boolean varies = (reads & Column.DRAW) != 0;
    return intern(
        List.of(name, List.of(operands)),
        reads,
        () ->
            operation.apply(
                Arrays.stream(operands)
                    .map(column -> (varies ? broadcast(column) : column).values)
                    .toArray(double[][]::new)));
  }

  private Column broadcast(Column column) {
    return column.isRandom()
        ? column
        : intern(
            List.of(column),
            column.reads | Column.DRAW,
            () -> (out, lanes) -> Arrays.fill(out, 0, lanes, column.values[0]));
  }

  private Column intern(List<Object> key, int reads, Supplier<Column.Operation> operation) {
    Column column = known.get(key);
    if (column == null) {
      column = addColumn(reads, operation.get());
      known.put(key, column);
    }
    return column;
  }

  private Column addColumn(int reads, Column.Operation operation) {
    Column column = new Column(reads, operation);
    if (reads == 0) {
      column.compute(1);
    } else {
      program.add(column);
    }
    return column;
  }
}
