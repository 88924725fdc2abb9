package dev.samw.model.internal.check.declaration;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Spelling;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.model.internal.check.resolve.CheckContext;
import dev.samw.model.internal.check.resolve.DeclarationKey;
import dev.samw.model.internal.check.scope.Shapes;
import dev.samw.model.internal.check.scope.Symbol;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.ModelKey;
import dev.samw.model.internal.syntax.YamlNode;
import dev.samw.model.internal.syntax.YamlNode.Entry;
import dev.samw.model.internal.syntax.YamlNode.Scalar;
import dev.samw.model.internal.syntax.YamlReader;
import dev.samw.table.internal.DataColumn;
import dev.samw.table.internal.options.TableOptions;
import dev.samw.table.internal.options.TableSetting;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/// Reads the lists under `data`.
public final class DataChecker {
  public static final List<String> KEYS =
      Stream.concat(
              Stream.of("file", "column"),
              Arrays.stream(TableSetting.values()).map(TableSetting::key))
          .toList();

  private final Path model;
  private final ModelSource source;
  private final List<ImmutableDoubleArray> values = new ArrayList<>();
  private final Set<String> notices = new LinkedHashSet<>();
  private final List<Entry> entries = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final List<String> files = new ArrayList<>();

  /// Reads and declares them all. Their files are found from the model's.
  public DataChecker(CheckContext context, Path model, ConstantOverrides overrides) {
    this.model = model;
    source = context.diagnostics().source();
    for (Entry entry : context.sections().listEntries(ModelKey.DATA)) {
      String name = entry.baseName();
      Optional<Symbol.Array> column =
          overrides.replacesAll(name)
              ? overrides.readColumn(name)
              : context.catchError(() -> readColumn(entry));
      column.ifPresent(read -> values.add(read.values()));
      Symbol symbol = column.isPresent() ? column.get() : Symbol.Unresolved.INVALID;
      if (context.declare(entry, symbol)) {
        entries.add(entry);
      }
    }
  }

  /// Binds each column whose key has an index to that set, once the sets are known.
  public void bindIndices(CheckContext context) {
    for (Entry entry : entries) {
      DeclarationKey declaration =
          DeclarationKey.of(entry, ModelKey.DATA, context)
              .filter(key -> !key.shape().isScalar())
              .orElse(null);
      if (declaration != null
          && context.symbols().find(declaration.name()) instanceof Symbol.Array column) {
        if (column.values().size() == declaration.shape().size()) {
          var indexed =
              new Symbol.Array(
                  column.values(), declaration.shape(), column.skippedRowsError(), column.column());
          context.symbols().define(declaration.name(), indexed);
        } else {
          context.report(
              declaration.span(),
              "this column has %s numbers, and its key needs %s."
                  .formatted(
                      Decimals.formatCount(column.values().size()),
                      Shapes.formatSizes(declaration.shape())),
              "Give the table a row for each element, with a number in this column.");
          context.symbols().define(declaration.name(), Symbol.Unresolved.INVALID);
        }
      }
    }
  }

  /// Reads the labels of a set.
  List<String> labels(Entry entry) {
    List<String> read = read(entry, DataColumn::readLabels);
    labels.addAll(read);
    return read;
  }

  /// Returns the labels that were read from tables.
  public List<String> labels() {
    return List.copyOf(labels);
  }

  private Symbol.Array readColumn(Entry entry) {
    DataColumn read = read(entry, DataColumn::read);
    read.notices().forEach(notice -> notices.add(ModelSource.escapeControls(notice)));
    return new Symbol.Array(
        read.values(),
        Shapes.ofList(read.values().size()),
        read.shifted(),
        getColumnSource(entry, read));
  }

  private Symbol.Column getColumnSource(Entry entry, DataColumn read) {
    Map<String, Scalar> settings = readSettings(entry);
    Scalar sheet = settings.get("sheet");
    String table =
        resolveFile(Objects.requireNonNull(settings.get("file"))).normalize()
            + (sheet == null ? "" : "/" + sheet.text());
    return new Symbol.Column(
        table, Objects.requireNonNull(settings.get("column")).text(), read.gaps());
  }

  public List<String> listNames() {
    return entries.stream().map(Entry::baseName).toList();
  }

  public List<ImmutableDoubleArray> values() {
    return List.copyOf(values);
  }

  public List<String> files() {
    return List.copyOf(files);
  }

  public List<String> notices() {
    return List.copyOf(notices);
  }

  private interface ColumnReader<T> {
    T read(Path file, String column, TableOptions options);
  }

  private <T> T read(Entry entry, ColumnReader<T> reader) {
    Map<String, Scalar> settings = readSettings(entry);
    Scalar file = settings.get("file");
    Scalar column = settings.get("column");
    if (file == null || column == null) {
      throw new ModelErrorException(
          entry.key().span(),
          ModelSource.quote(entry.name()) + " needs a `file` and a `column`.",
          "Write it as `name: {file: sales.csv, column: sold}`.");
    }
    Map<TableSetting, String> options = new EnumMap<>(TableSetting.class);
    for (TableSetting setting : TableSetting.values()) {
      Optional.ofNullable(settings.get(setting.key()))
          .ifPresent(v -> options.put(setting, v.text()));
    }
    Path path = resolveFile(file);
    files.add(path.toString());
    try {
      return reader.read(
          path, column.text(), new TableOptions(TableOptions.Syntax.MODEL_KEYS, options));
    } catch (InvalidInputException e) {
      throw new ModelErrorException(
          column.span(), inlineLocation(DiagnosticMessage.listFrom(e).get(0)));
    }
  }

  /// Moves the location in the table into the cause, so that the diagnostic can be located in the
  /// model.
  private static DiagnosticMessage inlineLocation(DiagnosticMessage diagnostic) {
    return diagnostic.location() == null
        ? diagnostic
        : diagnostic.withPrefix(diagnostic.location().label(), ": ");
  }

  private static Map<String, Scalar> readSettings(Entry entry) {
    Map<String, Scalar> settings = new HashMap<>();
    if (entry.value() instanceof YamlNode.Mapping mapping) {
      for (Entry setting : mapping.entries()) {
        String key = ModelSource.quote(setting.name());
        if (!KEYS.contains(setting.name())) {
          throw ModelErrorException.unknownName(
              setting.key().span(),
              key + " is not a key of a table.",
              Spelling.suggest(setting.name(), KEYS, "The keys are"));
        }
        if (!(setting.value() instanceof Scalar value) || value.isBlank()) {
          throw new ModelErrorException(
              setting.key().span(),
              key + " needs one value.",
              "Write it after the colon"
                  + (setting.value() instanceof Scalar blank
                          && blank.span().end() > blank.span().start()
                      ? ", and put `null` or `~` in quotes if that is the text."
                      : "."));
        }
        if (value.text().matches("[“„‘].*[”“’]")) {
          throw new ModelErrorException(
              value.span(), "these quotes are curly.", "Remove them, or make them straight.");
        }
        settings.put(setting.name(), value);
      }
    }
    return settings;
  }

  private Path resolveFile(Scalar file) {
    try {
      // A model written on Windows should work elsewhere too.
      Path path = model.resolveSibling(file.text().replace('\\', '/'));
      if (Files.isRegularFile(path)) {
        return path;
      }
      // A model that was pasted from a document may have non-breaking spaces for ordinary ones.
      Path pasted =
          model.resolveSibling(ModelSource.normalizeSpaces(file.text()).replace('\\', '/'));
      if (Files.isRegularFile(pasted)) {
        return pasted;
      }
      String written = source.getText(file.span());
      if (written.startsWith("\"") && written.replace("\\\\", "").contains("\\")) {
        int backslash = file.span().start() + written.indexOf('\\');
        throw ModelErrorException.syntax(
            new Span(backslash, backslash + 1),
            YamlReader.BACKSLASH_CAUSE,
            YamlReader.BACKSLASH_REMEDY);
      }
      throw new ModelErrorException(
          file.span(),
          DiagnosticMessage.of(Code.UNREADABLE_FILE, "there is no file ", path, ".")
              .withRemedy("Give the table's path relative to the model's directory."));
    } catch (InvalidPathException e) {
      throw new ModelErrorException(
          file.span(),
          "this cannot be a file's name here: " + e.getReason() + ".",
          "Give the table's path.");
    }
  }
}
