/// The intermediate representation, a branch-free dataflow graph in which each node has a binding
/// time, and the lowering of a checked model to it. Start at [Dataflow] and [ModelLowering].
package dev.samw.compiler.internal.ir;
