package dev.samw.compiler.internal.codegen;

import static dev.samw.compiler.internal.codegen.MethodWriter.COUNT;
import static dev.samw.compiler.internal.codegen.MethodWriter.FRAME;
import static dev.samw.compiler.internal.codegen.MethodWriter.FROM;
import static dev.samw.compiler.internal.codegen.MethodWriter.TO;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import dev.samw.compiler.internal.ir.Axis;
import dev.samw.compiler.internal.ir.ScalarFunction;
import dev.samw.compiler.internal.schedule.Routine;
import dev.samw.compiler.internal.schedule.Routine.Stage;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/// Writes a section of a routine as a class. No text of the model goes into it.
final class LoopWriter {
  private static final ClassDesc GENERATED = ClassDesc.of("dev.samw.generated.Loop");

  /// HotSpot inlines no method with more bytes than this. An inlined stage would take its caller
  /// beyond the inlining budget that the stages were split to fit.
  private static final int NO_INLINE_BYTES = 330;

  /// HotSpot optimises a method after 600 calls and 15,000 loop iterations, and until then vector
  /// iterations are expensive. An empty loop supplies the iterations, and is then eliminated.
  private static final int IDLE_ITERATIONS = 24;

  /// Of the 32 AVX-512 registers. The rest hold draws and temporaries, and with fewer of those the
  /// JIT compiler spills vectors to a stack that is not aligned.
  private static final int SPARE_REGISTERS = 20;

  private final Routine routine;
  private final Routine.Section section;
  private final boolean int32;
  private final int width;
  private final int interleave;

  /// The lanes of a frame that one iteration of the period loop runs.
  private final int span;

  private final MethodTypeDesc signature;

  /// `width` is the number of doubles in a vector, even where `int32` puts integers in it.
  LoopWriter(Routine routine, Routine.Section section, boolean int32, int width) {
    this.routine = routine;
    this.section = section;
    this.int32 = int32;
    this.width = Math.min(int32 ? 2 * width : width, routine.lanes());
    interleave = routine.getInterleave(Math.min(width, routine.lanes()));
    span = this.width == Routine.HALF_BLOCK && routine.isPinned() ? routine.lanes() : this.width;
    String arrays = (int32 ? "[I[I" : "[D[D") + ScalarFunction[].class.descriptorString();
    signature = MethodTypeDesc.ofDescriptor("(" + arrays + "IIIIII)V");
  }

  /// Returns a [Loop], or an [Int32Loop] where the memory holds integers.
  Object load() {

    try {
      return new Loader().define(toBytes()).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot instantiate the generated class", e);
    }
  }

  byte[] toBytes() {
    return ClassFile.of().build(GENERATED, this::writeClass);
  }

  private void writeClass(ClassBuilder type) {
    type.withFlags(ClassFile.ACC_PUBLIC | ClassFile.ACC_FINAL | ClassFile.ACC_SUPER);
    type.withInterfaceSymbols(ClassDesc.of((int32 ? Int32Loop.class : Loop.class).getName()));
    type.withMethodBody(
        INIT_NAME,
        MTD_void,
        ClassFile.ACC_PUBLIC,
        code -> code.aload(0).invokespecial(CD_Object, INIT_NAME, MTD_void).return_());
    type.withMethodBody(
        "run",
        signature,
        ClassFile.ACC_PUBLIC,
        code -> {
          for (int i = 0; i < signature.parameterCount(); i++) {
            code.loadLocal(TypeKind.from(signature.parameterType(i)), i + 1);
          }
          code.invokestatic(GENERATED, "outer", signature).return_();
        });
    if (interleave > 0) {
      addMethod(type, "outer", this::writeFrameLoop);
      addMethod(type, "inner", this::writeInterleaved);
    } else {
      addMethod(type, "outer", this::writePeriodLoop);
      for (int i = 0; i < section.stages().size(); i++) {
        Stage stage = section.stages().get(i);
        addMethod(type, "stage" + i, method -> writeStage(method, stage));
      }
    }
  }

  private void addMethod(ClassBuilder type, String name, Consumer<MethodWriter> body) {
    type.withMethodBody(
        name,
        signature,
        ClassFile.ACC_PRIVATE | ClassFile.ACC_STATIC,
        code -> {
          body.accept(new MethodWriter(code, int32));
          code.return_();
        });
  }

  /// For each `interleave` frames and each `span` lanes, runs all periods.
  private void writeFrameLoop(MethodWriter method) {
    CodeBuilder code = method.code();
    method.writeLoop(
        code::iconst_0,
        () -> code.iload(COUNT),
        interleave,
        index -> {
          code.iload(index);
          int frame = locateFrame(method);
          method.writeLoop(
              routine.lanes(), span, lane -> writeCall(code, "inner", frame, lane, FROM, TO));
        });
  }

  /// Writes the period loop. Its `COUNT` parameter holds the first lane.
  private void writeInterleaved(MethodWriter method) {
    CodeBuilder code = method.code();
    writeJitHints(method);
    int lane = COUNT;
    if (span == routine.lanes()) {
      code.iconst_0();
      lane = method.popNewInt();
    }
    if (routine.isPinned() && interleave == routine.interleave()) {
      code.ldc(Routine.PINNED_FRAME).istore(FRAME);
    }

    var bodies = new InterleavedLoopWriter(method, Lanes.of(method, width), routine.getLoopBody());
    for (int i = 0; i < interleave; i++) {
      code.ldc(i);
      bodies.addFrame(addressVectors(method, locateFrame(method), lane, width, span));
    }
    // The stores to a ring keep the JIT compiler from moving any load out of the loop.
    if (routine.isPinned() && width > Routine.HALF_BLOCK) {
      bodies.hoistPolicies(SPARE_REGISTERS / interleave);
    }
    bodies.writeLoop();
  }

  /// For each period, runs each stage over all frames.
  private void writePeriodLoop(MethodWriter method) {
    CodeBuilder code = method.code();
    method.writeLoop(
        () -> code.iload(FROM),
        () -> code.iload(TO),
        1,
        period ->
            method.writeLoop(
                (int) Axis.size(section.repeated()),
                1,
                element -> {
                  for (int i = 0; i < section.stages().size(); i++) {
                    writeCall(code, "stage" + i, FRAME, COUNT, period, element);
                  }
                }));
  }

  /// Writes a stage. Its `FROM` parameter holds the period, and `TO` the element of a recurrence.
  private void writeStage(MethodWriter method, Stage stage) {
    writeJitHints(method);
    int stageWidth = stage.scalar() ? 1 : width;
    // Together, the halves of a block share their checks, and an array passes the cache once.
    int stageSpan =
        stageWidth == Routine.HALF_BLOCK && stage.fitsTwice() ? routine.lanes() : stageWidth;
    Lanes lanes = Lanes.of(method, stageWidth);
    writeLaneLoop(
        method,
        stageSpan,
        (frame, lane) -> {
          List<InstructionWriter> bodies = new ArrayList<>();
          for (AddressWriter addresses :
              addressVectors(method, frame, lane, stageWidth, stageSpan)) {
            bodies.add(new InstructionWriter(method, lanes, addresses, new LinkedHashMap<>()));
          }
          InstructionWriter.writeStage(method, bodies, stage, section.repeated());
        });
  }

  /// Runs `body`, with the slots of the frame and the lane, for each `partLanes` lanes of each
  /// frame. Vectors get one loop for both: from a short inner loop over lanes HotSpot hoists each
  /// bounds check separately, where it would otherwise merge them into a few.
  private void writeLaneLoop(
      MethodWriter method, int partLanes, BiConsumer<Integer, Integer> body) {
    CodeBuilder code = method.code();
    int parts = partLanes == 1 ? 1 : routine.lanes() / partLanes;
    method.writeLoop(
        code::iconst_0,
        () -> code.iload(COUNT).ldc(parts).imul(),
        1,
        index -> {
          code.iload(index).ldc(Integer.numberOfTrailingZeros(parts)).ishr();
          int frame = locateFrame(method);
          if (parts == 1) {
            method.writeLoop(routine.lanes(), partLanes, lane -> body.accept(frame, lane));
          } else {
            code.iload(index).ldc(parts - 1).iand().ldc(partLanes).imul();
            body.accept(frame, method.popNewInt());
          }
        });
  }

  /// Returns a writer for each vector of `width` in `laneCount` lanes, from the one in slot `lane`.
  private List<AddressWriter> addressVectors(
      MethodWriter method, int frame, int lane, int width, int laneCount) {
    List<AddressWriter> vectors = new ArrayList<>();
    for (int first = 0; first < laneCount; first += width) {
      method.code().iload(lane).ldc(first).iadd();
      vectors.add(new AddressWriter(method, routine.strides(), frame, method.popNewInt()));
    }
    return vectors;
  }

  /// Pops the index of a frame, and returns the slot of its offset.
  private int locateFrame(MethodWriter method) {
    method.code().ldc(routine.strides().frame()).imul().iload(FRAME).iadd();
    return method.popNewInt();
  }

  private void writeCall(CodeBuilder code, String name, int frame, int count, int from, int to) {
    code.aload(MethodWriter.MEMORY).aload(MethodWriter.NUMBERS).aload(MethodWriter.FUNCTIONS);
    code.iload(frame).iload(count).iload(MethodWriter.BLOCK).iload(MethodWriter.BUFFER);
    code.iload(from).iload(to).invokestatic(GENERATED, name, signature);
  }

  /// Keeps the method from being inlined, and has a vector method optimised early.
  private void writeJitHints(MethodWriter method) {
    for (int i = 0; i < NO_INLINE_BYTES; i++) {
      method.code().nop();
    }
    if (width > 1) {
      method.writeLoop(IDLE_ITERATIONS, 1, _ -> {});
    }
  }

  /// A loader for one class, so that the class can be unloaded with its last user.
  private static final class Loader extends ClassLoader {
    Loader() {
      super(Loop.class.getClassLoader());
    }

    Class<?> define(byte[] bytes) {
      return defineClass(null, bytes, 0, bytes.length);
    }
  }
}
