/// The model compiler. `ir` lowers a checked model to a dataflow graph, `schedule` turns that into
/// routines over memory, `codegen` into JVM classes, and `runtime` runs them. [ModelProblem] makes
/// the result a task for the engine.
///
/// Compiled code never throws. Where a path may have an error its value is NaN, and the interpreter
/// reruns that path to give the message or the true value.
@NullMarked
package dev.samw.compiler.internal;

import org.jspecify.annotations.NullMarked;
