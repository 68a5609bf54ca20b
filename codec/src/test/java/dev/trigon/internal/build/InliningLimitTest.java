package dev.trigon.internal.build;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.internal.prediction.ReferenceSamples;
import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.attribute.CodeAttribute;
import org.junit.jupiter.api.Test;

class InliningLimitTest {
  private static int length(String method) throws IOException {
    try (InputStream in = ReferenceSamples.class.getResourceAsStream("ReferenceSamples.class")) {
      return ClassFile.of().parse(in.readAllBytes()).methods().stream()
          .filter(found -> found.methodName().equalsString(method))
          .map(found -> ((CodeAttribute) found.code().orElseThrow()).codeLength())
          .findFirst()
          .orElseThrow();
    }
  }

  @Test
  void theBuildLengthensLoopsButNotWhatTheyCall() throws IOException {
    assertTrue(length("pad") > InliningLimit.HOTSPOT_LIMIT);
    assertTrue(length("departure") < InliningLimit.HOTSPOT_LIMIT);
  }
}
