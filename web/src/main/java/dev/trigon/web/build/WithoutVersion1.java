package dev.trigon.web.build;

import dev.trigon.web.wasm.Substitutes;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.MethodHolder;
import org.teavm.model.emit.ProgramEmitter;

/**
 * Leaves the decoder of version 1's lossy tiles out of a module, which then asks for
 * decoder-v1.wasm when it meets such tiles. The downscaler is left out in the same way, since a
 * page that shows a picture or its preview does not need it.
 */
public final class WithoutVersion1 implements ClassHolderTransformer {
  static final String STAGES = "dev.trigon.internal.pipeline.Version1.stages";
  static final String SHRINK = "dev.trigon.internal.pipeline.FittedDecoder.shrink";

  @Override
  public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
    for (MethodHolder method : type.getMethods()) {
      String rule = Substitution.ruleFor(method.getReference());
      if (rule.equals(STAGES) || rule.equals(SHRINK)) {
        ProgramEmitter.create(method, context.getHierarchy())
            .invoke(Substitutes.class, "version1", RuntimeException.class)
            .raise();
        RuleCheck.matched(rule);
      }
    }
  }
}
