// Places classes and links. Many classes that link alike share one box, as a grid.
/* global crossings, dagre, flowingCurve, loopCurve */
/* exported layOut */
"use strict";

/**
 * @typedef {{iri: string, name: string, address: string, known: boolean}} DiagramClass
 * @typedef {{from: string, to: string, name: string, parent: boolean, known: boolean}} DiagramLink
 * @typedef {(text: string, font: string) => number} Ruler
 *
 * @typedef {object} Layout
 * @property {number} width
 * @property {number} height
 * @property {Map<string, dagre.Box>} boxes of the classes, by their IRIs
 * @property {dagre.Box[]} frames around those that link alike
 * @property {{link: DiagramLink, curve: Curve, label?: Point, ends: string[]}[]} arrows
 */

const nodeHeight = 34;
const margin = 24;
const gridGap = 8;
const framePadding = 12;
const mostLabelledArrows = 60;

/**
 * Each group is one class, or many that have links of the same kinds with the same classes.
 * @param {DiagramClass[]} classes
 * @param {DiagramLink[]} links
 * @returns {DiagramClass[][]}
 */
function groupsOf(classes, links) {
  const fewestGrouped = 7;
  const ties = new Map(classes.map(({ iri }) => [iri, new Set()]));
  for (const { from, to, parent, known } of links) {
    (ties.get(from) || new Set()).add(`to ${to} ${parent} ${known}`);
    (ties.get(to) || new Set()).add(`from ${from} ${parent} ${known}`);
  }
  /** @type {Map<string, DiagramClass[]>} */
  const alike = new Map();
  for (const type of classes) {
    const key = [...(ties.get(type.iri) || [])].sort().join();
    alike.set(key, [...(alike.get(key) || []), type]);
  }
  return [...alike.values()].flatMap((group) =>
    group.length >= fewestGrouped ? [group] : group.map((type) => [type]),
  );
}

/**
 * A group's size, with about the proportions of a screen.
 * @param {DiagramClass[]} group
 * @param {Ruler} ruler
 * @param {number} room a width that it may fill
 */
function gridOf(group, ruler, room = 0) {
  const cell = Math.max(56, ...group.map(({ name }) => ruler(name, "550 13px") + 28));
  const [across, down] = [cell + gridGap, nodeHeight + gridGap];
  const compact = Math.round(Math.sqrt((1.6 * group.length * down) / across));
  const columns = Math.max(1, compact, Math.floor(room / across));
  const padding = group.length > 1 ? framePadding : 0;
  const width = Math.min(columns, group.length) * across - gridGap + 2 * padding;
  const height = Math.ceil(group.length / columns) * down - gridGap + 2 * padding;
  return { cell, columns, padding, width, height };
}

/**
 * @param {DiagramClass[]} group
 * @param {ReturnType<typeof gridOf>} grid
 * @param {{x: number, y: number}} middle
 * @returns {[string, dagre.Box][]}
 */
function placesIn(group, { cell, columns, padding, width, height }, { x, y }) {
  const { compare } = new Intl.Collator("en", { numeric: true });
  const [left, top] = [x - width / 2 + padding, y - height / 2 + padding];
  return [...group].sort((a, b) => compare(a.name, b.name)).map(({ iri }, i) => [
    iri,
    {
      x: left + (i % columns) * (cell + gridGap) + cell / 2,
      y: top + Math.floor(i / columns) * (nodeHeight + gridGap) + nodeHeight / 2,
      width: cell,
      height: nodeHeight,
    },
  ]);
}

/**
 * The links, with one for all that lead between a group and one class.
 * @param {DiagramLink[]} links
 * @param {DiagramClass[][]} groups
 */
function bundlesOf(links, groups) {
  const places = new Map(groups.flatMap((group, g) => group.map(({ iri }) => [iri, g])));
  /** @type {Map<string, {from: number, to: number, link: DiagramLink, ends: string[]}>} */
  const bundles = new Map();
  links.forEach((link, i) => {
    const [from, to] = [places.get(link.from) || 0, places.get(link.to) || 0];
    const isShared = groups[from].length > 1 || groups[to].length > 1;
    const key = isShared ? `${from} ${to} ${link.parent} ${link.known}` : `${i}`;
    const bundle = bundles.get(key) || { from, to, link: { ...link }, ends: [] };
    if (bundle.link.name !== link.name) bundle.link.name = "";
    bundle.ends.push(link.from, link.to);
    bundles.set(key, bundle);
  });
  return [...bundles.values()];
}

/**
 * @param {DiagramClass[]} classes
 * @param {DiagramLink[]} links among them
 * @param {"LR" | "BT"} rankdir
 * @param {Ruler} ruler
 * @returns {Layout}
 */
function layOutLinked(classes, links, rankdir, ruler) {
  const groups = groupsOf(classes, links);
  const grids = groups.map((group) => gridOf(group, ruler));
  const bundles = bundlesOf(links, groups);
  const labelled = bundles.length <= mostLabelledArrows;
  const graph = new dagre.graphlib.Graph({ multigraph: true });
  const nodesep = groups.length > 16 ? 16 : 34;
  const ranksep = labelled ? 60 : 120;
  graph.setGraph({ rankdir, nodesep, edgesep: 16, ranksep, marginx: margin, marginy: margin });
  grids.forEach(({ width, height }, g) => graph.setNode(`${g}`, { width, height }));
  bundles.forEach(({ from, to, link }, b) => {
    const label = labelled && link.name ? { width: ruler(link.name, "11.5px"), height: 14 } : {};
    graph.setEdge(`${from}`, `${to}`, { ...label, labelpos: "c" }, `${b}`);
  });
  dagre.layout(graph);

  return {
    ...graph.graph(),
    boxes: new Map(groups.flatMap((group, g) => placesIn(group, grids[g], graph.node(`${g}`)))),
    frames: groups.flatMap((group, g) => (group.length > 1 ? [graph.node(`${g}`)] : [])),
    arrows: bundles.map(({ from, to, link, ends }, b) => {
      const { points, x, y } = graph.edge(`${from}`, `${to}`, `${b}`);
      const [start, end] = [graph.node(`${from}`), graph.node(`${to}`)];
      const label = x === undefined || y === undefined ? undefined : { x, y };
      const axis = rankdir === "LR" ? "x" : "y";
      // With no label to pass through, a step to the next rank is one curve.
      const between = label || points.length > 3 ? points.slice(1, -1) : [];
      const curve =
        from === to
          ? loopCurve(start, label || points[Math.floor(points.length / 2)], axis)
          : flowingCurve(start, between, end, axis);
      return { link, curve, label, ends };
    }),
  };
}

/**
 * How many arrows cross in dagre's layout depends on their order, so a small graph tries a few.
 * @type {typeof layOutLinked}
 */
function leastTangled(classes, links, rankdir, ruler) {
  /** @param {Layout} layout */
  const tangles = ({ arrows }) => crossings(arrows.map(({ curve }) => curve));
  let best = layOutLinked(classes, links, rankdir, ruler);
  const tries = best.arrows.length <= 30 ? 8 : 0;
  for (let n = 1; n < tries && tangles(best) > 0; n++) {
    /** @type {<T>(list: T[]) => T[]} */
    const turned = (list) => {
      const cut = Math.floor((list.length * n) / tries);
      const order = [...list.slice(cut), ...list.slice(0, cut)];
      return n % 2 === 1 ? order.reverse() : order;
    };
    const other = layOutLinked(turned(classes), turned(links), rankdir, ruler);
    if (tangles(other) < tangles(best)) best = other;
  }
  return best;
}

/**
 * The classes with no links stand in a grid beneath the others.
 * @param {DiagramClass[]} classes
 * @param {DiagramLink[]} links among them
 * @param {"LR" | "BT"} rankdir
 * @param {Ruler} ruler
 * @returns {Layout}
 */
function layOut(classes, links, rankdir, ruler) {
  const linked = new Set(links.flatMap(({ from, to }) => [from, to]));
  const alone = classes.filter(({ iri }) => !linked.has(iri));
  const layout =
    links.length === 0
      ? { width: 0, height: margin, boxes: new Map(), frames: [], arrows: [] }
      : leastTangled(classes.filter(({ iri }) => linked.has(iri)), links, rankdir, ruler);
  if (alone.length === 0) return layout;
  const grid = gridOf(alone, ruler, layout.width - 2 * (margin + framePadding));
  const width = Math.max(layout.width, grid.width + 2 * margin);
  const middle = { x: width / 2, y: layout.height + grid.height / 2 };
  const boxes = new Map([...layout.boxes, ...placesIn(alone, grid, middle)]);
  return { ...layout, boxes, width, height: layout.height + grid.height + margin };
}
