/**
 * The strongly connected components of a graph, each after those it leads to. This is Tarjan's algorithm with a stack
 * of its own, since a chain of references can be longer than the call stack.
 */
export function stronglyConnected<Node>(roots: Iterable<Node>, successors: (node: Node) => readonly Node[]): Node[][] {
  const done = Number.POSITIVE_INFINITY
  const order = new Map<Node, number>()
  const open: Node[] = []
  const components: Node[][] = []
  const frames: { node: Node; next: readonly Node[]; index: number; low: number; start: number }[] = []
  const enter = (node: Node): void => {
    frames.push({ node, next: successors(node), index: 0, low: order.size, start: open.length })
    order.set(node, order.size)
    open.push(node)
  }
  for (const root of roots) {
    if (!order.has(root)) enter(root)
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      if (frame.index < frame.next.length) {
        const next = frame.next[frame.index++] as Node
        const seen = order.get(next)
        if (seen === undefined) enter(next)
        else frame.low = Math.min(frame.low, seen)
        continue
      }
      frames.pop()
      const parent = frames.at(-1)
      if (frame.low === order.get(frame.node)) {
        const component = open.splice(frame.start)
        for (const node of component) order.set(node, done)
        components.push(component)
      } else if (parent) parent.low = Math.min(parent.low, frame.low)
    }
  }
  return components
}

/** The components that hold a cycle. */
export function cyclesOf<Node>(roots: Iterable<Node>, successors: (node: Node) => readonly Node[]): Node[][] {
  const looping = new Set<Node>()
  const components = stronglyConnected(roots, (node) => {
    const next = successors(node)
    if (next.includes(node)) looping.add(node)
    return next
  })
  return components.filter((component) => component.length > 1 || looping.has(component[0] as Node))
}
