// Builds and updates elements. Strings always become text nodes, never markup.
const SVG = 'http://www.w3.org/2000/svg';

const present = (value) => value !== null && value !== undefined && value !== false;
const toNodes = (children) =>
  children.flat(Infinity).filter(present).map((child) => (child instanceof Node ? child : new Text(child)));

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (present(value)) element.setAttribute(name, value);
  }
  element.append(...toNodes(children));
  return element;
}

export const h = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS(SVG, tag), attributes, children);

/**
 * Makes the parent's content equal to the children by changing only what differs, so that a refresh
 * disturbs neither the focus nor selected text. The children must have no listeners of their own.
 */
export function patch(parent, ...children) {
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  const target = focused?.getAttribute('href');
  patchChildren(parent, toNodes(children));
  const movedAway = target && !focused.closest('nav') && (!focused.isConnected || focused.getAttribute('href') !== target);
  if (movedAway) {
    [...parent.querySelectorAll('a')].find((a) => a.getAttribute('href') === target)?.focus({ preventScroll: true });
  }
}

function patchChildren(parent, wanted) {
  const existing = [...parent.childNodes];
  existing.slice(wanted.length).forEach((node) => node.remove());
  wanted.forEach((node, i) => (existing[i] ? patchNode(existing[i], node) : parent.append(node)));
}

function patchNode(node, wanted) {
  if (node.nodeName !== wanted.nodeName) {
    node.replaceWith(wanted);
  } else if (node instanceof Text) {
    if (node.data !== wanted.data) node.data = wanted.data;
  } else if (!node.isEqualNode(wanted)) {
    node.getAttributeNames().filter((name) => !wanted.hasAttribute(name)).forEach((name) => node.removeAttribute(name));
    for (const { name, value } of wanted.attributes) node.setAttribute(name, value);
    patchChildren(node, [...wanted.childNodes]);
  }
}
