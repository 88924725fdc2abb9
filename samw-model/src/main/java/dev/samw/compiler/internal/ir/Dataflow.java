package dev.samw.compiler.internal.ir;

import dev.samw.model.internal.checked.CheckedModel;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/// A model as a graph of branch-free operations. A node's index points into one of these lists.
///
/// @param graph creates further nodes, for a pass over this one
/// @param ringStarts what is written before the first period to the rings, which otherwise hold 0
/// @param ringWrites what each period writes to the rings
/// @param results the path's value and then its responses
/// @param warmupEnd the period before which each [CarriedValue#reset] is applied
/// @param alive the state that is 0 in the lanes whose paths have ended, if a path can end early
/// @param bitComparisons for some `MIN` and `MAX` nodes, the operands in an order in which they can
///   be compared as integers inside a period
public record Dataflow(
    Graph graph,
    List<CarriedValue> states,
    List<RingBuffer> rings,
    List<RingBuffer.Write> ringStarts,
    List<RingBuffer.Write> ringWrites,
    List<SharedDraw> draws,
    List<Result> results,
    int warmupEnd,
    @Nullable Node alive,
    Map<Node, List<Node>> bitComparisons) {

  /// Up to about this size, an array is faster unrolled than in a loop.
  public static final int MAX_UNROLLED = 16;

  /// One or more outputs of a path.
  public sealed interface Result {}

  /// One number for each element of an array over some axes, computed from the final states.
  public record AtEnd(Node value, List<Axis> axes) implements Result {}

  /// For each element of a ring in turn, what it holds for each period from `first` on.
  public record ByPeriod(int ring, int first) implements Result {}

  /// Lowers `model` with at least `responseCount` responses, or throws [NotCompilableException].
  public static Dataflow of(
      CheckedModel model, int responseCount, int maxUnrolled, CancellationCheck cancellation) {
    return new ModelLowering(model, responseCount, maxUnrolled, cancellation).lower();
  }
}
