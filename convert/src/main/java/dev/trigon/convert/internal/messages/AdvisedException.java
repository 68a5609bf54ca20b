package dev.trigon.convert.internal.messages;

import java.io.IOException;

/** Adds the command-line option that would help to a fault. The library throws only the fault. */
public final class AdvisedException extends IOException {
  private static final long serialVersionUID = 1;

  public AdvisedException(IOException fault, String advice) {
    super(fault.getMessage() + "; " + advice, fault);
  }
}
