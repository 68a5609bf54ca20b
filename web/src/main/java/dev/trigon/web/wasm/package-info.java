/** What runs inside WebAssembly: the entry points, and their link to JavaScript. */
@NullMarked
package dev.trigon.web.wasm;

import org.jspecify.annotations.NullMarked;
