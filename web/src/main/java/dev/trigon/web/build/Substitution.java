package dev.trigon.web.build;

import dev.trigon.web.wasm.Substitutes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.teavm.model.BasicBlock;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.ElementModifier;
import org.teavm.model.Instruction;
import org.teavm.model.MethodDescriptor;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.ValueType;
import org.teavm.model.Variable;
import org.teavm.model.emit.ProgramEmitter;
import org.teavm.model.instructions.InvocationType;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.model.instructions.MonitorEnterInstruction;
import org.teavm.model.instructions.MonitorExitInstruction;

/**
 * Fits the codec's classes to WebAssembly as TeaVM reads them. It removes their locks, since there
 * is one thread, empties the vector kernels, and redirects some calls to the methods of the same
 * name in {@link Substitutes}.
 */
public final class Substitution implements ClassHolderTransformer {
  private static final String VECTOR_TWINS = ".*\\.Vector[A-Z]\\w*";
  static final String STACK_TRACES = "java.lang.Throwable.fillInStackTrace";
  static final Set<String> REDIRECTED =
      Set.of(
          "dev.trigon.internal.parallel.Pool.cores",
          "dev.trigon.internal.parallel.Pool.size",
          "dev.trigon.internal.parallel.Pool.execute",
          "dev.trigon.internal.parallel.Pool.withdraw",
          "dev.trigon.internal.simd.Simd.enabled",
          "dev.trigon.internal.container.Layout.checksum",
          "dev.trigon.internal.container.PackedMetadata.inflate",
          "java.lang.Object.wait",
          "java.lang.Object.notifyAll",
          "java.lang.System.getProperty",
          "java.lang.Class.getResourceAsStream",
          "java.lang.String.formatted",
          "java.lang.Math.round",
          "java.lang.Math.rint");

  @Override
  public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
    if (type.getName().equals("java.lang.Throwable")) {
      // Stack traces would need TeaVM's bridge to JavaScript.
      MethodHolder fill = type.getMethod(new MethodDescriptor("fillInStackTrace", Throwable.class));
      ProgramEmitter.create(fill, context.getHierarchy()).var(0, Throwable.class).returnValue();
      RuleCheck.matched(STACK_TRACES);
    }
    if (!type.getName().startsWith("dev.trigon.")) {
      return;
    }
    if (type.getName().matches(VECTOR_TWINS)) {
      hollow(type, context);
      return;
    }
    for (MethodHolder method : type.getMethods()) {
      method.getModifiers().remove(ElementModifier.SYNCHRONIZED);
      if (method.getProgram() != null) {
        for (BasicBlock block : method.getProgram().getBasicBlocks()) {
          transform(block);
        }
      }
    }
  }

  /** Leaves a class that is never made only empty constructors, so that it needs no other. */
  private static void hollow(ClassHolder type, ClassHolderTransformerContext context) {
    List.copyOf(type.getFields()).forEach(type::removeField);
    for (MethodHolder method : List.copyOf(type.getMethods())) {
      if (method.getName().equals("<init>")) {
        ProgramEmitter.create(method, context.getHierarchy()).exit();
      } else {
        type.removeMethod(method);
      }
    }
  }

  private static void transform(BasicBlock block) {
    for (Instruction instruction : block) {
      if (instruction instanceof MonitorEnterInstruction
          || instruction instanceof MonitorExitInstruction) {
        instruction.delete();
      } else if (instruction instanceof InvokeInstruction call
          && REDIRECTED.contains(ruleFor(call.getMethod()))) {
        RuleCheck.matched(ruleFor(call.getMethod()));
        redirect(call);
      }
    }
  }

  static String ruleFor(MethodReference method) {
    return method.getClassName() + "." + method.getName();
  }

  /** The receiver, if there is one, becomes the first argument. */
  private static void redirect(InvokeInstruction call) {
    MethodReference original = call.getMethod();
    List<ValueType> signature = new ArrayList<>(List.of(original.getSignature()));
    List<Variable> arguments = new ArrayList<>(call.getArguments());
    if (call.getInstance() != null) {
      signature.add(0, ValueType.object(original.getClassName()));
      arguments.add(0, call.getInstance());
    }
    call.setType(InvocationType.SPECIAL);
    call.setInstance(null);
    call.setArguments(arguments.toArray(Variable[]::new));
    call.setMethod(
        new MethodReference(
            Substitutes.class.getName(), original.getName(), signature.toArray(ValueType[]::new)));
  }
}
