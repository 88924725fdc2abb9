package dev.samw.compiler.internal.schedule;

import dev.samw.compiler.internal.ir.Axis;
import dev.samw.compiler.internal.ir.Node;
import dev.samw.compiler.internal.ir.RingBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// A value that a routine must store.
///
/// @param address with the strides of `axes`
/// @param replaces the state whose present value is lost by this, if any
/// @param ring where the address is a ring's, how it is written
record Output(
    Address address,
    List<Axis> axes,
    Node value,
    @Nullable Node replaces,
    RingBuffer.@Nullable Write ring) {
  static Output to(Address address, List<Axis> axes, Node value) {
    return new Output(address, axes, value, null, null);
  }
}
