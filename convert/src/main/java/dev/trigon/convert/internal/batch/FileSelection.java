package dev.trigon.convert.internal.batch;

import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.OutputFile;
import java.io.IOException;

/** Whether a conversion takes a file of a folder or an archive, as far as its name tells. */
public enum FileSelection {
  /** It must convert, or it is a failure. */
  TAKEN,
  /** It has no telling suffix, and counts only if its header {@link #suits} the conversion. */
  BY_CONTENT,
  LEFT_OUT;

  public static FileSelection of(Conversion conversion, String name) {
    FileKind kind = FileKind.of(name);
    if (kind == (conversion.encodes() ? FileKind.PICTURE : FileKind.TRIGON)) {
      return TAKEN;
    }
    return kind == FileKind.UNKNOWN && !OutputFile.isDraft(name) ? BY_CONTENT : LEFT_OUT;
  }

  /** Returns whether a header is of the kind to convert. It may throw for one that is not. */
  public static boolean suits(Conversion conversion, Input input) throws IOException {
    return conversion.encodes() ? !input.isTrigon() && input.pixelCount() > 0 : input.isTrigon();
  }
}
