// The part of dagre that diagram.js uses. Debian has no types for it.
declare namespace dagre {
  type Box = { x: number; y: number; width: number; height: number };
  // A route has a place of its own only if it has a label.
  type Route = { points: { x: number; y: number }[]; x?: number; y?: number };

  namespace graphlib {
    class Graph {
      constructor(options: { multigraph: boolean });
      setGraph(options: object): void;
      setNode(name: string, size: { width: number; height: number }): void;
      setEdge(from: string, to: string, label: object, name: string): void;
      graph(): { width: number; height: number };
      node(name: string): Box;
      edge(from: string, to: string, name: string): Route;
    }
  }

  function layout(graph: graphlib.Graph): void;
}
