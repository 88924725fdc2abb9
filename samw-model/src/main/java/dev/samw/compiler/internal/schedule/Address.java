package dev.samw.compiler.internal.schedule;

import dev.samw.compiler.internal.ir.Affine;
import dev.samw.compiler.internal.ir.Axis;
import dev.samw.internal.simulator.Simulator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// The location of a value that a routine reads or writes.
///
/// @param offset in doubles, from the start of the area
/// @param cycle for [Area#ROW], the period is taken modulo this, or as it is where this is 0
/// @param unit the doubles from one element of an array to the next
/// @param terms what is added to the offset as the routine runs
public record Address(Area area, int offset, int cycle, int unit, List<Term> terms) {
  /// The areas that hold one number for all lanes, and those that hold one for each.
  public enum Area {
    /// One number for the run.
    CONSTANT,
    /// One number for each period.
    PERIOD,
    /// One number for each policy, in its frame.
    POLICY,
    /// A parameter that changes with the period, in the policy's frame.
    ROW,
    /// A number for each lane, in the frame of the routine.
    FRAME,
    /// A number for each lane, which all policies share.
    BLOCK,
    /// A number for each lane and period, which all policies share.
    PATH_BUFFER
  }

  /// A distance in doubles that changes as a routine runs.
  public sealed interface Term {}

  /// A step for each iteration of the loop at a depth.
  public record Stride(int depth, int step) implements Term {}

  /// `step` times the number at `index`, clamped to `[0, size)`.
  public record Lookup(Address index, int size, int step) implements Term {}

  /// `step` times the slot of a ring for the period `t - lag`, or for `t` if `lag` is null.
  public record Slot(int slots, int step, @Nullable Address lag) implements Term {}

  /// Returns the start of an array, or a single value.
  static Address of(Area area, int offset) {
    Address address = new Address(area, offset, 0, 1, List.of());
    return address.hasLanes() ? new Address(area, offset, 0, Simulator.BLOCK, List.of()) : address;
  }

  /// Returns an element of the array that starts here.
  Address indexBy(Affine position) {
    Address address =
        new Address(area, offset + unit * (int) position.offset(), cycle, unit, terms);
    for (Axis axis : position.getAxes()) {
      long step = Objects.requireNonNull(position.steps().get(axis));
      address = address.withTerm(new Stride(axis.depth(), unit * (int) step));
    }
    return address;
  }

  /// Returns the element at the present indices, in an array over some axes that starts here.
  Address indexOver(List<Axis> axes) {
    return indexBy(Affine.ofRowMajor(axes));
  }

  /// Returns the start of the array that [#indexOver] gave an element of.
  Address toBase() {
    return new Address(area, offset, cycle, unit, List.of());
  }

  Address withArea(Area other) {
    return new Address(other, offset, cycle, unit, terms);
  }

  Address withTerm(Term term) {
    return new Address(
        area, offset, cycle, unit, Stream.concat(terms.stream(), Stream.of(term)).toList());
  }

  public boolean hasLanes() {
    return area == Area.FRAME || area == Area.BLOCK || area == Area.PATH_BUFFER;
  }

  /// Whether policies that are interleaved read the same value here.
  public boolean isShared() {
    return area != Area.POLICY && area != Area.ROW && area != Area.FRAME;
  }
}
