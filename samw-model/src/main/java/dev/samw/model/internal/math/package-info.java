/// Elementary functions that give the same bits on every processor and JDK, all in
/// [dev.samw.model.internal.math.Elementary].
package dev.samw.model.internal.math;
