package dev.samw;

import dev.samw.internal.library.NamedValues;
import java.io.Serializable;
import java.util.List;

/// A value for each parameter of a [Grid] or a model file. Policies with the same names and values
/// are equal, and one prints as `s=6 S=15,20,20`.
///
/// Asking for a name that it does not have throws an [InvalidInputException].
public interface Policy extends Serializable {
  /// Begins a user-defined policy, to evaluate or to start from.
  ///
  /// @param values one, or else one for each period or each position in the parameter's cycle
  static Policy of(String name, double... values) {
    return NamedValues.NONE.with(name, values);
  }

  /// Returns a copy in which a parameter is added, or has other values.
  Policy with(String name, double... values);

  /// Returns the value of a parameter that has just one.
  double get(String name);

  /// Returns the value that a parameter has in a period, counted from 0.
  double get(String name, int period);

  /// Returns [#get(String)], which must be an integer.
  int getInt(String name);

  /// Returns [#get(String, int)], which must be an integer.
  int getInt(String name, int period);

  /// Returns all of a parameter's values, in the order of the periods.
  double[] values(String name);

  /// Returns the parameters' names, in order.
  List<String> names();
}
