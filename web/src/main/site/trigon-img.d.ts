/** Shows the `.tri` images inside a shadow root. The document is watched from the start. */
export function watch(root: Document | ShadowRoot): void;
