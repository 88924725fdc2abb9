package dev.samw.compiler.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.compiler.internal.codegen.BytecodeSummary;
import dev.samw.compiler.internal.ir.CancellationCheck;
import dev.samw.compiler.internal.ir.Dataflow;
import dev.samw.compiler.internal.schedule.Int32Layout;
import dev.samw.compiler.internal.schedule.Int32Program;
import dev.samw.compiler.internal.schedule.KernelProgram;
import dev.samw.compiler.internal.schedule.Routine;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/// Compares the output of each compiler stage with the printout beside the model. A lost
/// optimisation changes no value, so the equality tests cannot see it.
///
/// `-Dsamw.ir.rewrite=true` writes the printouts anew. Read the difference before committing it.
class IrSnapshotTest {
  private static final Path DIRECTORY =
      Path.of(System.getProperty("samw.root"), "samw-model/src/test/resources/ir");

  /// The doubles in a vector with AVX2, and with AVX-512.
  private static final int NARROW = 4;

  private static final int WIDE = 8;

  static List<String> listModels() throws IOException {
    try (Stream<Path> files = Files.list(DIRECTORY)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".yaml"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("listModels")
  void eachStageMatchesItsPrintout(String name) throws IOException {
    String actual = printStages(ModelLoader.load(DIRECTORY.resolve(name), Map.of()));
    Path expected = DIRECTORY.resolve(name.replace(".yaml", ".ir"));
    if (Boolean.getBoolean("samw.ir.rewrite")) {
      Files.writeString(expected, actual);
    }
    assertThat(expected).hasContent(actual);
  }

  private static String printStages(CheckedModel model) {
    Dataflow flow = Dataflow.of(model, 0, Dataflow.MAX_UNROLLED, new CancellationCheck());
    StringBuilder text = new StringBuilder("== dataflow\n" + IrPrinter.print(flow));
    for (int width : new int[] {WIDE, NARROW}) {
      KernelProgram program = KernelProgram.of(flow, model.policies(), () -> width);
      Int32Program int32 =
          Int32Program.of(program, program.numbers().toArray(), model.policies().horizon())
              .orElse(null);
      if (width == WIDE) {
        text.append("\n== schedule\n").append(IrPrinter.print(program));
        text.append(int32 == null ? "" : "\n== Int32 schedule\n" + IrPrinter.print(int32));
      }
      Routine period =
          int32 == null
              ? program.getRoutine(KernelProgram.Phase.PERIOD)
              : Int32Layout.of(int32, width).routine();
      text.append("\n== bytecode of PERIOD, width ").append(width).append('\n');
      text.append(BytecodeSummary.print(period, int32 != null, width));
    }
    return text.toString();
  }
}
