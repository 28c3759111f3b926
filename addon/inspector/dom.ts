// Strings become text nodes and attribute values, so nothing that is shown is ever parsed as HTML.

export type Child = Node | string | false | undefined | Child[];

const HANDLERS = ['onclick', 'oninput', 'onkeydown'] as const;

type Handlers = Partial<Pick<HTMLElement, (typeof HANDLERS)[number]>>;

/** `h('button.primary', { onclick }, 'Save')`. A `data-key` tells siblings apart between drawings. */
export function h(
  selector: string,
  attributes: Handlers & Record<string, unknown> = {},
  ...children: Child[]
): HTMLElement {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag!);
  element.classList.add(...classes);

  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') Object.assign(element, { [name]: value });
    else if (value !== undefined)
      element.setAttribute(name, `${value as string}`);
  }
  element.append(...flatten(children));
  return element;
}

function flatten(child: Child): (Node | string)[] {
  return Array.isArray(child) ? child.flatMap(flatten) : child ? [child] : [];
}

/**
 * Gives `element` the content of `wanted`, keeping the nodes that both have. So focus, scrolling,
 * a selection, typed text and open `<details>` last while the page changes.
 */
export function patch(element: Element, wanted: Element): void {
  const had = byKey(element);
  const wants = byKey(wanted);
  for (const [key, node] of had) if (!wants.has(key)) node.remove();

  let next = element.firstChild;
  for (const [key, node] of wants) {
    const old = had.get(key);
    if (old) update(old, node);
    if (old === next) next = old.nextSibling;
    else element.insertBefore(old ?? node, next);
  }
}

function update(old: ChildNode, node: ChildNode): void {
  if (!(old instanceof HTMLElement && node instanceof HTMLElement)) {
    if (old.nodeValue !== node.nodeValue) old.nodeValue = node.nodeValue;
    return;
  }

  for (const name of old.getAttributeNames())
    if (name !== 'open' && !node.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of Array.from(node.attributes))
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  for (const name of HANDLERS) Object.assign(old, { [name]: node[name] });
  patch(old, node);
}

function byKey(parent: Element): Map<string, ChildNode> {
  const nodes = new Map<string, ChildNode>();
  const counts = new Map<string, number>();

  parent.childNodes.forEach((node) => {
    const { nodeName, classList, dataset } = node as Partial<HTMLElement>;
    const kind = `${nodeName}.${classList?.[0]} ${dataset?.['key']}`;
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    nodes.set(`${counts.get(kind)} ${kind}`, node);
  });
  return nodes;
}
