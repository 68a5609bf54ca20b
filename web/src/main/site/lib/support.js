// A module with a struct type and a try_table: garbage collection and exceptions, as TeaVM uses them.
const PROBE = "AGFzbQEAAAABBgJgAABfAAMCAQAKCAEGAB9AAAsL";

/** Throws a plain message where the codec cannot run. */
export function checkSupport() {
  const probe = Uint8Array.from(atob(PROBE), (letter) => letter.charCodeAt(0));
  if (!globalThis.WebAssembly?.validate(probe)) {
    throw new Error(
      "Trigon needs WebAssembly with garbage collection, which is missing or turned off here. " +
        "Use a current browser, or Node 22.19 or later.",
    );
  }
}
