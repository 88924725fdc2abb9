package dev.samw.model.internal.check.resolve;

import static dev.samw.model.internal.syntax.BuiltinNames.PERIOD;

import dev.samw.internal.number.Shape;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelLimits;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.ModelKey;
import dev.samw.model.internal.syntax.ModelSections;
import dev.samw.model.internal.syntax.SyntaxNode;
import dev.samw.model.internal.syntax.YamlNode.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/// The key of an entry: `stock`, `cost[a, b]` or `S[i, t % 7]`.
///
/// @param shape its sets, without time
/// @param time its last index, if that reads `t`
public record DeclarationKey(String name, Shape shape, @Nullable SyntaxNode time, Span span) {
  /// Returns the terms between the brackets of an entry's key.
  public static List<SyntaxNode> parseIndices(Entry entry, ModelSections sections) {
    if (entry.baseName().equals(entry.name())) {
      return List.of();
    }
    SyntaxNode key = sections.parse(entry.key());
    if (key instanceof SyntaxNode.Subscript indexed && indexed.base() instanceof SyntaxNode.Name) {
      return indexed.indices();
    }
    throw ModelErrorException.syntax(
        key.span(),
        "this is not a name with its indices.",
        "Write it as `name[i]` or `name[i, j]`.");
  }

  /// Parses the key of `entry`, in the section `key`. The result is empty once its error is
  /// recorded.
  public static Optional<DeclarationKey> of(Entry entry, ModelKey key, CheckContext context) {
    return context.catchError(() -> read(entry, key, context)).flatMap(Function.identity());
  }

  private static Optional<DeclarationKey> read(Entry entry, ModelKey key, CheckContext context) {
    List<SyntaxNode> indices = parseIndices(entry, context.sections());
    SyntaxNode last = indices.isEmpty() ? null : indices.getLast();
    SyntaxNode time = last != null && last.collectNames().contains(PERIOD) ? last : null;
    if (time != null
        && key != ModelKey.POLICY
        && !(time.isName(PERIOD) && (key == ModelKey.OUTCOMES || key == ModelKey.CONSTANTS))) {
      throw new ModelErrorException(
          time.span(),
          "a name under " + key.quoted() + " takes no such index of time.",
          key == ModelKey.OUTCOMES || key == ModelKey.CONSTANTS
              ? "Write `t` alone."
              : "Remove it: the name has a value in each period as it is.");
    }
    List<Dimension> sets = new ArrayList<>();
    double size = 1;
    for (SyntaxNode index : indices.subList(0, indices.size() - (time == null ? 0 : 1))) {
      Dimension set = resolveSet(index, key, context);
      if (set == null) {
        return Optional.empty();
      }
      if (sets.contains(set)) {
        throw new ModelErrorException(
            index.span(),
            "the index `" + set.name() + "` is there twice.",
            "Give the set a second name under `sets`, as in `other: "
                + set.name()
                + "`, and use that.");
      }
      sets.add(set);
      size *= set.size();
    }
    Span span = entry.key().span();
    if (sets.size() > ModelLimits.MAX_INDICES) {
      throw ModelErrorException.overLimit(
          span, "this has more indices than", ModelLimits.MAX_INDICES, "Join two sets into one.");
    }
    context.budget().requireArray(size, span);
    return Optional.of(new DeclarationKey(entry.baseName(), new Shape(sets), time, span));
  }

  /// Returns the set that `index` names, or null if an error in that set is already recorded.
  private static @Nullable Dimension resolveSet(
      SyntaxNode index, ModelKey key, CheckContext context) {
    if (!(index instanceof SyntaxNode.Name name)
        || name.isName(PERIOD)
        || context.symbols().findLabel(name.text()) != null) {
      throw key == ModelKey.POLICY
          ? new ModelErrorException(
              index.span(),
              "a decision variable is `S` for one value, `S[i]` for one for each member of a set, `S[t]` for one in each period, or `S[t % 7]` for a cycle.",
              "Write one of these, or `S[i, t]` with time last.")
          : new ModelErrorException(
              index.span(),
              "this index must be the name of a set, so that one entry gives all the elements.",
              "Write `name[i]`, and tell the elements apart with `if(i == 0, a, b)`.");
    }
    return context.symbols().resolveSet(name, context.diagnostics());
  }
}
