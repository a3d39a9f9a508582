/** Tarjan, "Depth-first search and linear graph algorithms", 1972. */

/**
 * Gives two vertices one number exactly if each can be reached from the other. The map lists a
 * component after all that can be reached from it.
 */
export function stronglyConnected<Vertex>(
  vertices: Iterable<Vertex>,
  successors: (vertex: Vertex) => readonly Vertex[],
): Map<Vertex, number> {
  const components = new Map<Vertex, number>();
  const numbers = new Map<Vertex, number>();
  const open: Vertex[] = [];
  const path: { vertex: Vertex; unvisited: Vertex[]; number: number; low: number }[] = [];
  const enter = (vertex: Vertex): void => {
    const number = numbers.size;
    numbers.set(vertex, number);
    open.push(vertex);
    path.push({ vertex, unvisited: [...successors(vertex)], number, low: number });
  };
  for (const root of vertices) {
    if (!numbers.has(root)) enter(root);
    while (path.length > 0) {
      const top = path[path.length - 1];
      const next = top.unvisited.pop();
      if (next !== undefined) {
        const number = numbers.get(next);
        if (number === undefined) enter(next);
        else if (!components.has(next)) top.low = Math.min(top.low, number);
        continue;
      }
      path.pop();
      if (top.low < top.number) {
        const caller = path[path.length - 1];
        caller.low = Math.min(caller.low, top.low);
      } else {
        for (const member of open.splice(open.lastIndexOf(top.vertex))) {
          components.set(member, top.number);
        }
      }
    }
  }
  return components;
}
