/**
 * Returns a function that loads each name once, and again only if that has failed.
 * @template T
 * @param {(name: string) => Promise<T>} load
 * @returns {(name: string) => Promise<T>}
 */
export function loadingOnce(load) {
  /** @type {Map<string, Promise<T>>} */
  const loads = new Map();
  return (name) => {
    let result = loads.get(name);
    if (!result) {
      result = load(name);
      result.catch(() => loads.delete(name));
      loads.set(name, result);
    }
    return result;
  };
}
