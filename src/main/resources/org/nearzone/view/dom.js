// Small helpers for the page. Text goes in only as text.

/** The element with an id. @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** The input with an id. @param {string} id */
export const input = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** The elements that match a selector. @param {string} selector @param {ParentNode} inside */
export const all = (selector, inside = document) =>
  /** @type {HTMLElement[]} */ ([...inside.querySelectorAll(selector)]);

/**
 * A new element.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Partial<HTMLElementTagNameMap[Tag]>} properties @param {(Node | string)[]} children
 */
export function make(tag, properties = {}, ...children) {
  const node = document.createElement(tag);
  Object.assign(node, properties);
  node.append(...children);
  return node;
}

/** @param {string} text @param {() => void} onclick */
export const button = (text, onclick, className = "") => make("button", { type: "button", onclick, className }, text);

/** @type {WeakMap<HTMLElement, string>} */
const contents = new WeakMap();

/**
 * Fills an element anew only if what it shows has changed. So it keeps the focus, and a screen reader says it once.
 * @param {HTMLElement} node @param {unknown} shown @param {() => (Node | string)[]} children
 */
export function fill(node, shown, children) {
  const key = JSON.stringify(shown);
  if (contents.get(node) !== key) node.replaceChildren(...children());
  contents.set(node, key);
}
