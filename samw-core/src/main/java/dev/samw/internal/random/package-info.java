/// Where every random number comes from. [dev.samw.internal.random.Uniforms] makes each one from
/// the seed, a stream's name, the path and a position, so it is the same whoever asks.
package dev.samw.internal.random;
