package dev.samw.compiler.internal.ir;

/// A loop-carried value: a state variable, a short lag, or an accumulator.
///
/// @param node the leaf that reads it
/// @param next its value in the next period; `node` if it does not change
/// @param reset the value that replaces it when the warm-up ends; `node` if none does
public record CarriedValue(Node node, Node start, Node next, Node reset) {}
