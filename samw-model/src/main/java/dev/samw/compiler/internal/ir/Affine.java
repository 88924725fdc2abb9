package dev.samw.compiler.internal.ir;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/// An integer that is affine in the loop indices, as most array positions are.
public record Affine(long offset, Map<Axis, Long> steps) {
  /// Index expressions are shallow, and a deep graph could take exponential time to walk.
  private static final int MAX_DEPTH = 10;

  /// Returns the row-major position of an element in an array over `axes`.
  public static Affine ofRowMajor(List<Axis> axes) {
    Map<Axis, Long> steps = new HashMap<>();
    long step = 1;
    for (int i = axes.size() - 1; i >= 0; i--) {
      steps.put(axes.get(i), step);
      step *= axes.get(i).size();
    }
    return new Affine(0, steps);
  }

  /// Returns the affine form of `node`, or null if it has none.
  static @Nullable Affine of(Node node) {
    return of(node, MAX_DEPTH);
  }

  private static @Nullable Affine of(Node node, int depth) {
    Op op = node.op();
    if (op == Op.INDEX) {
      return ofRowMajor(node.axes());
    }
    if (op == Op.CONSTANT) {
      return node.value() == (int) node.value() ? new Affine((int) node.value(), Map.of()) : null;
    }
    if (depth == 0 || (op != Op.ADD && op != Op.SUBTRACT && op != Op.MULTIPLY)) {
      return null;
    }
    Affine a = of(node.operand(0), depth - 1);
    Affine b = a == null ? null : of(node.operand(1), depth - 1);
    if (a == null || b == null || (op == Op.MULTIPLY && !a.steps.isEmpty() && !b.steps.isEmpty())) {
      return null;
    }
    Affine zero = new Affine(0, Map.of());
    Affine result =
        op != Op.MULTIPLY
            ? a.addScaled(op == Op.ADD ? 1 : -1, b)
            : a.steps.isEmpty() ? zero.addScaled(a.offset, b) : zero.addScaled(b.offset, a);
    boolean small =
        Math.abs(result.offset) < Integer.MAX_VALUE
            && result.steps.values().stream().allMatch(step -> Math.abs(step) < Integer.MAX_VALUE);
    return small ? result : null;
  }

  /// Returns the axes that it steps along, outermost first.
  public List<Axis> getAxes() {
    return steps.keySet().stream().sorted(Comparator.comparingInt(Axis::depth)).toList();
  }

  long getMin() {
    return offset + computeExtent(-1);
  }

  long getMax() {
    return offset + computeExtent(1);
  }

  /// Whether it is in `[0, size)` at all indices.
  boolean isWithin(double size) {
    return getMin() >= 0 && (double) getMax() < size;
  }

  private long computeExtent(int sign) {
    return steps.entrySet().stream()
        .filter(step -> step.getValue() * sign > 0)
        .mapToLong(step -> step.getValue() * (step.getKey().size() - 1))
        .sum();
  }

  private Affine addScaled(long factor, Affine other) {
    Map<Axis, Long> sum = new HashMap<>(steps);
    other.steps.forEach((axis, step) -> sum.merge(axis, factor * step, Long::sum));
    sum.values().removeIf(step -> step == 0);
    return new Affine(offset + factor * other.offset, sum);
  }
}
