package dev.samw.model.internal.check.resolve;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Expression.Items;
import dev.samw.model.internal.checked.Positions;
import dev.samw.model.internal.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// Something that has elements: an array, a row of one, a list in brackets, or the members of a
/// set.
///
/// @param fixed its numbers, where they are at hand as a constant
public record ArrayView(Shape shape, Reader reader, @Nullable ImmutableDoubleArray fixed) {
  /// Reads one element.
  public interface Reader {
    /// Takes the resolver of the reading scope, and a valid value of each index.
    Expression read(Resolver resolver, List<Expression> indices);
  }

  static ArrayView of(ImmutableDoubleArray values, Shape shape, Span span) {
    return new ArrayView(
        shape,
        (resolver, indices) ->
            Positions.readEntry(values, Positions.of(shape, indices, span), span),
        values);
  }

  int rank() {
    return shape.dimensions().size();
  }

  /// Returns each element, written out.
  Items toItems(Resolver resolver, Span span) {
    if (fixed != null) {
      return new Items.Fixed(fixed);
    }
    resolver.context().budget().addTerms(shape.size(), span);
    List<Expression> entries = new ArrayList<>();
    for (int element = 0; element < shape.size(); element++) {
      entries.add(
          reader.read(
              resolver,
              Arrays.stream(shape.indices(element))
                  .<Expression>mapToObj(index -> new Constant(index, span))
                  .toList()));
    }
    return itemsOf(entries);
  }

  static Items itemsOf(List<Expression> entries) {
    return entries.stream().allMatch(Constant.class::isInstance)
        ? new Items.Fixed(
            ImmutableDoubleArray.of(
                entries.stream().mapToDouble(entry -> ((Constant) entry).value()).toArray()))
        : new Items.Computed(List.copyOf(entries));
  }
}
