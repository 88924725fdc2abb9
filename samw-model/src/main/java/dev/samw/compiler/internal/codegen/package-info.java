/// The JVM back end: generates scalar or Vector API bytecode for a routine. Start at [LoopWriter].
package dev.samw.compiler.internal.codegen;
