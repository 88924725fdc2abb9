package dev.samw.compiler.internal.codegen;

import dev.samw.compiler.internal.schedule.Routine;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.MethodModel;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/// Summarises generated vector code as its Vector API calls by loop depth, which shows what was
/// promoted to locals, hoisted or interleaved.
public final class BytecodeSummary {
  /// The bytecode indices of a loop's test and of its back edge.
  private record LoopRange(int start, int end) {}

  private BytecodeSummary() {}

  /// Prints a line for each method and loop depth of `routine`, for vectors of `width` doubles.
  public static String print(Routine routine, boolean int32, int width) {
    StringBuilder text = new StringBuilder();
    for (Routine.Section section : routine.sections()) {
      byte[] bytes = new LoopWriter(routine, section, int32, width).toBytes();
      for (MethodModel method : ClassFile.of().parse(bytes).methods()) {
        countCalls((CodeAttribute) method.code().orElseThrow())
            .forEach((depth, counts) ->
                text.append(method.methodName() + ", loop depth " + depth + ": " + counts + "\n"));
      }
    }
    return text.toString();
  }

  private static Map<Integer, Map<String, Integer>> countCalls(CodeAttribute code) {
    List<LoopRange> loops = new ArrayList<>();
    Map<Integer, String> calls = new TreeMap<>();
    int index = 0;
    for (CodeElement element : code) {
      if (element instanceof BranchInstruction branch && code.labelToBci(branch.target()) < index) {
        loops.add(new LoopRange(code.labelToBci(branch.target()), index));
      } else if (element instanceof InvokeInstruction call
          && call.owner().asInternalName().startsWith("jdk/incubator/vector")) {
        calls.put(index, call.name().stringValue());
      }
      index += element instanceof Instruction instruction ? instruction.sizeInBytes() : 0;
    }
    Map<Integer, Map<String, Integer>> counts = new TreeMap<>();
    calls.forEach((at, name) -> {
      int depth = (int) loops.stream().filter(loop -> loop.start <= at && at < loop.end).count();
      counts.computeIfAbsent(depth, _ -> new TreeMap<>()).merge(name, 1, Integer::sum);
    });
    return counts;
  }
}
