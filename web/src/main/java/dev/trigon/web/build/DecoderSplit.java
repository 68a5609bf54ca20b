package dev.trigon.web.build;

import dev.trigon.web.wasm.Substitutes;
import java.util.Map;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.MethodHolder;
import org.teavm.model.emit.ProgramEmitter;

/**
 * Splits the decoder into modules, so that a page loads only the code that its files need. A module
 * replaces each optional method that it does not keep with a request for another module, in which
 * lib/wasm.js repeats the call. What only that method reaches is then left out.
 */
public abstract class DecoderSplit implements ClassHolderTransformer {
  /** Each optional method, and the one module that keeps it. */
  static final Map<String, String> MODULES =
      Map.of(
          "dev.trigon.internal.pipeline.Version1.stages",
          "decoder-v1",
          "dev.trigon.internal.pipeline.JpegPipeline.decoders",
          "decoder-jpeg");

  /** Makes decoder.wasm, with which every call starts. */
  public static final class Base extends DecoderSplit {
    public Base() {
      super("decoder");
    }
  }

  /** Makes decoder-v1.wasm. */
  public static final class Version1 extends DecoderSplit {
    public Version1() {
      super("decoder-v1");
    }
  }

  /** Makes decoder-jpeg.wasm. */
  public static final class Jpeg extends DecoderSplit {
    public Jpeg() {
      super("decoder-jpeg");
    }
  }

  private final String name;

  private DecoderSplit(String name) {
    this.name = name;
  }

  @Override
  public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
    for (MethodHolder method : type.getMethods()) {
      String rule = Substitution.ruleFor(method.getReference());
      String module = MODULES.get(rule);
      if (module != null && !module.equals(name)) {
        ProgramEmitter body = ProgramEmitter.create(method, context.getHierarchy());
        body.invoke(Substitutes.class, "needModule", RuntimeException.class, body.constant(module))
            .raise();
        RuleCheck.matched(rule);
      }
    }
  }
}
