package dev.samw.compiler.internal.codegen;

import dev.samw.internal.simulator.Simulator;

/// Asks the Vector API about the processor, without linking to a module that may be absent.
public final class VectorApi {
  private VectorApi() {}

  /// Whether the module is there, which is found without loading its classes.
  public static boolean isPresent() {
    // A module that was loaded into a running JVM is in no layer, so only its classes show it.
    try {
      Class.forName("jdk.incubator.vector.VectorSpecies", false, VectorApi.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException _) {
      return false;
    }
  }

  /// Returns how many doubles of a block fit in a vector, which is 1 without the module.
  public static int detectWidth() {
    try {
      Object species =
          Class.forName("jdk.incubator.vector.DoubleVector")
              .getField("SPECIES_PREFERRED")
              .get(null);
      Object length =
          Class.forName("jdk.incubator.vector.VectorSpecies").getMethod("length").invoke(species);
      return Math.min(Simulator.BLOCK, Integer.highestOneBit((Integer) length));
    } catch (ReflectiveOperationException _) {
      return 1;
    }
  }
}
