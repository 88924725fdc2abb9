package dev.samw.table.internal.cell;

import dev.samw.internal.diagnostic.SourceLocation;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/// The rows of another source, each changed in some way.
public record MappedRows(RowSource source, UnaryOperator<Row> mapper) implements RowSource {
  @Override
  public SourceLocation location() {
    return source.location();
  }

  @Override
  public SourceLocation location(int line) {
    return source.location(line);
  }

  @Override
  public RowSource origin() {
    return source.origin();
  }

  @Override
  public void read(Predicate<Row> reader) {
    source.read(row -> reader.test(mapper.apply(row)));
  }
}
