package org.teavm.classlib.java.util.concurrent.atomic;

import org.jspecify.annotations.Nullable;

/** The AtomicReferenceArray that TeaVM's class library lacks. TeaVM finds it by this name. */
public final class TAtomicReferenceArray<E> {
  private final @Nullable Object[] elements;

  public TAtomicReferenceArray(int length) {
    elements = new Object[length];
  }

  @SuppressWarnings("unchecked")
  public @Nullable E get(int index) {
    return (E) elements[index];
  }

  public void set(int index, E element) {
    elements[index] = element;
  }
}
