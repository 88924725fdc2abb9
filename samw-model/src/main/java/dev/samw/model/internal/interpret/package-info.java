/// A tree-walking interpreter. It defines the semantics of a checked model, and reports its
/// run-time errors. Start at [dev.samw.model.internal.interpret.Interpreter].
package dev.samw.model.internal.interpret;
