/// Runs compiled kernels: generates the draws, tiles the work over policies and paths, and moves
/// from scalar to vector code once the JIT compiler is ready. Start at [KernelSimulator].
package dev.samw.compiler.internal.runtime;
