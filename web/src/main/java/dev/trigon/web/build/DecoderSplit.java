package dev.trigon.web.build;

import dev.trigon.web.wasm.Substitutes;
import java.util.Map;
import java.util.Set;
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
  private static final String VERSION_1 = "dev.trigon.internal.pipeline.Version1.stages";
  private static final String SHRINK = "dev.trigon.internal.pipeline.FittedDecoder.shrink";

  /** Each optional method, and the module that is loaded for it. */
  static final Map<String, String> MODULES = Map.of(VERSION_1, "decoder-v1", SHRINK, "decoder-v1");

  /** Makes decoder.wasm, with which every call starts. */
  public static final class Base extends DecoderSplit {
    public Base() {
      super(Set.of());
    }
  }

  /** Makes decoder-v1.wasm. */
  public static final class Version1 extends DecoderSplit {
    public Version1() {
      super(Set.of(VERSION_1, SHRINK));
    }
  }

  private final Set<String> kept;

  /** Takes every optional method that one call may need beside the module's own. */
  private DecoderSplit(Set<String> kept) {
    this.kept = kept;
  }

  @Override
  public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
    for (MethodHolder method : type.getMethods()) {
      String rule = Substitution.ruleFor(method.getReference());
      String module = MODULES.get(rule);
      if (module != null && !kept.contains(rule)) {
        ProgramEmitter body = ProgramEmitter.create(method, context.getHierarchy());
        body.invoke(Substitutes.class, "needModule", RuntimeException.class, body.constant(module))
            .raise();
        RuleCheck.matched(rule);
      }
    }
  }
}
