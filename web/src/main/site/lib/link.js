// The other end of Host.java, which describes the request, the reply and the window.

const UTF8_DECODER = new TextDecoder("utf-8", { ignoreBOM: true });
const WINDOW_BYTES = 1 << 16;

/** Ends a call that needs a table which is not loaded. */
export class MissingTable extends Error {}

/** Ends a call that needs code which another module holds. */
export class MissingModule extends Error {}

/** Ends a call that needs some bytes of its file inflated. */
export class MissingInflation extends Error {}

/** Serves the calls of one instance. */
export class Link {
  /** @type {any} */
  request;
  /** @type {any} */
  reply;
  /** @type {Uint8Array} */
  #bytes = new Uint8Array();
  #memory;
  #start;
  #tables;

  /**
   * @param {WebAssembly.Memory} memory its last page becomes the window
   * @param {Map<string, Uint8Array>} tables
   */
  constructor(memory, tables) {
    this.#memory = memory;
    this.#start = memory.buffer.byteLength - WINDOW_BYTES;
    this.#tables = tables;
  }

  /** @returns {Record<string, (first: number, second: number) => unknown>} */
  imports() {
    return {
      windowStart: () => this.#start,
      needModule: (length) => {
        throw new MissingModule(this.#path(length));
      },
      needInflating: () => {
        throw new MissingInflation();
      },
      progress: (fraction) => this.request.options?.onProgress?.(fraction),
      isPresent: (length) => this.#field(length) != null,
      getNumber: (length) => this.#number(length),
      openField: (length) => this.#openField(length),
      openTable: (length) => this.#openTable(this.#path(length)),
      read: (start, count) => this.#window(count).set(this.#bytes.subarray(start, start + count)),
      allocate: (length) => {
        this.#bytes = new Uint8Array(length);
      },
      write: (start, count) => this.#bytes.set(this.#window(count), start),
      setNumber: (length, value) => this.#set(length, value),
      setBoolean: (length, value) => this.#set(length, value !== 0),
      setArray: (length, type) => this.#set(length, this.#array(type)),
    };
  }

  /** Lets go of the last call's arrays. */
  clear() {
    this.request = undefined;
    this.reply = undefined;
    this.#bytes = new Uint8Array();
  }

  /** @param {number} length */
  #window(length) {
    return new Uint8Array(this.#memory.buffer, this.#start, length);
  }

  /** @param {number} length */
  #path(length) {
    return UTF8_DECODER.decode(this.#window(length));
  }

  /** @param {number} length */
  #field(length) {
    const keys = this.#path(length).split(".");
    return keys.reduce((object, key) => object?.[key], this.request);
  }

  /** @param {number} length */
  #number(length) {
    const value = this.#field(length);
    if (typeof value !== "number" && typeof value !== "boolean") {
      throw new TypeError(`${this.#path(length)} cannot be of type ${typeof value}`);
    }
    return Number(value);
  }

  /** @param {number} length */
  #openField(length) {
    const value = this.#field(length);
    this.#bytes =
      typeof value === "string"
        ? new TextEncoder().encode(value)
        : viewOf(value, this.#path(length));
    return this.#bytes.length;
  }

  /** @param {string} name */
  #openTable(name) {
    const table = this.#tables.get(name);
    if (!table) {
      throw new MissingTable(name);
    }
    this.#bytes = table;
    return table.length;
  }

  /** @param {number} type */
  #array(type) {
    if (type === 0) {
      return this.#bytes;
    }
    return type === 1 ? new Uint16Array(this.#bytes.buffer) : UTF8_DECODER.decode(this.#bytes);
  }

  /**
   * @param {number} length
   * @param {unknown} value
   */
  #set(length, value) {
    const keys = this.#path(length).split(".");
    let object = this.reply;
    for (let i = 0; i < keys.length - 1; i++) {
      object[keys[i]] ??= /^\d/.test(keys[i + 1]) ? [] : {};
      object = object[keys[i]];
    }
    object[keys[keys.length - 1]] = value;
  }
}

/**
 * Returns the bytes of a buffer or a typed array, without a copy.
 * @param {any} value
 * @param {string} name what to call it in an error
 */
export function viewOf(value, name) {
  if (ArrayBuffer.isView(value)) {
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  }
  if (typeof value?.byteLength !== "number") {
    throw new TypeError(`${name} must be bytes, such as a Uint8Array or an ArrayBuffer`);
  }
  return new Uint8Array(value);
}
