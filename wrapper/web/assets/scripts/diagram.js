// Draws classes and their links, on a canvas that zooms and scrolls.
/* global findAll, findOne, layOut */
/* exported Diagram */
"use strict";

// Smaller than this, names can't be read, so the diagram scrolls instead.
const leastFirstScale = 0.55;
const roomForButtons = 48;

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 * @returns {SVGElement}
 */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}

/**
 * @param {dagre.Box} box
 * @param {Record<string, string | number>} attributes
 */
function rectangle({ x, y, width, height }, attributes) {
  return svg("rect", { ...attributes, x: x - width / 2, y: y - height / 2, width, height });
}

/** @param {string} name */
function clipped(name) {
  const letters = [...name];
  return letters.length > 30 ? `${letters.slice(0, 29).join("")}…` : name;
}

/**
 * @param {Curve} curve
 * @param {number} size of the head
 */
function arrow(curve, size) {
  const [neck, tip] = [curve[curve.length - 4], curve[curve.length - 1]];
  const angle = Math.atan2(tip.y - neck.y, tip.x - neck.x);
  /** @param {number} turn */
  const barb = (turn) => ({
    x: tip.x - size * Math.cos(angle + turn),
    y: tip.y - size * Math.sin(angle + turn),
  });
  /** @param {Point[]} list */
  const spelled = (...list) => list.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
  const line = `M${spelled(curve[0])}C${spelled(...curve.slice(1))}`;
  return [
    svg("path", { class: "line", d: line }),
    svg("path", { class: "head", d: `M${spelled(tip, barb(0.45), barb(-0.45))}Z` }),
  ];
}

class Diagram {
  /** @param {HTMLElement} element */
  constructor(element) {
    /** @type {{classes: DiagramClass[], links: DiagramLink[]}} */
    const { classes, links } = JSON.parse(element.dataset.graph || "");
    this.classes = classes;
    this.links = links;
    this.canvas = findOne(element, ".canvas", HTMLElement);
    this.picture = svg("svg", {});
    this.size = { width: 1, height: 1 };
    this.scale = 1;
    this.ruler = document.createElement("canvas").getContext("2d");
    this.font = getComputedStyle(element).fontFamily;
    for (const button of findAll(element, "[data-zoom]", HTMLElement)) {
      const step = button.dataset.zoom === "in" ? 1.3 : 1 / 1.3;
      const fits = button.dataset.zoom === "fit";
      button.onclick = () => this.zoom(fits ? this.fit(this.size) : this.scale * step);
    }
    this.canvas.onpointermove = (event) => {
      if (event.buttons === 1 && event.pointerType === "mouse")
        this.canvas.scrollBy(-event.movementX, -event.movementY);
    };
  }

  /**
   * Some classes, and those that they have links with. Links among the latter are left out.
   * @param {string[]} iris
   */
  showAround(iris) {
    const links = this.links.filter(({ from, to }) => iris.includes(from) || iris.includes(to));
    const shown = new Set([...iris, ...links.flatMap(({ from, to }) => [from, to])]);
    this.show(this.classes.filter(({ iri }) => shown.has(iri)), links, iris);
  }

  showAll() {
    this.show(this.classes, this.links, []);
  }

  /**
   * @param {DiagramClass[]} classes
   * @param {DiagramLink[]} links
   * @param {string[]} chosen the IRIs of those that stand out
   */
  show(classes, links, chosen) {
    const mostTriedTwice = 60;
    /** @type {Ruler} */
    const ruler = (text, style) => this.widthOf(text, style);
    let layout = layOut(classes, links, "LR", ruler);
    if (layout.arrows.length <= mostTriedTwice) {
      const upright = layOut(classes, links, "BT", ruler);
      if (this.fit(upright) > this.fit(layout) * 1.1) layout = upright;
    }
    const { width, height, boxes, frames, arrows } = layout;
    const edges = arrows.map(({ link, curve, label }) => this.edge(link, curve, label));
    const nodes = classes.flatMap((type) => {
      const box = boxes.get(type.iri);
      const own = edges.filter((_, i) => arrows[i].ends.includes(type.iri));
      return box ? [this.node(type, box, chosen.includes(type.iri), own)] : [];
    });
    const rectangles = frames.map((box) => rectangle(box, { class: "frame", rx: 14 }));
    const viewBox = `0 0 ${width} ${height}`;
    this.size = { width, height };
    this.picture = svg("svg", { viewBox }, ...rectangles, ...edges, ...nodes);
    this.canvas.replaceChildren(this.picture);
    this.zoom(Math.max(this.fit(this.size), leastFirstScale));
    this.centreOn(boxes.get(chosen[0] || this.busiest()) || { x: 0, y: 0 });
  }

  /** The IRI of the class with the most links. */
  busiest() {
    const counts = new Map(this.classes.map(({ iri }) => [iri, 0]));
    for (const iri of this.links.flatMap(({ from, to }) => [from, to]))
      counts.set(iri, (counts.get(iri) || 0) + 1);
    return [...counts].reduce((best, one) => (one[1] > best[1] ? one : best))[0];
  }

  /**
   * @param {string} text
   * @param {string} style
   */
  widthOf(text, style) {
    if (!this.ruler) return text.length * 8;
    this.ruler.font = `${style} ${this.font}`;
    return this.ruler.measureText(clipped(text)).width;
  }

  /**
   * @param {DiagramClass} type
   * @param {dagre.Box} box
   * @param {boolean} chosen
   * @param {SVGElement[]} edges its own
   */
  node({ name, address, known }, box, chosen, edges) {
    const node = svg(
      "a",
      { class: "node", href: address },
      svg("title", {}, name),
      rectangle(box, { rx: 8 }),
      svg("text", { x: box.x, y: box.y }, clipped(name)),
    );
    /** @param {boolean} on */
    const light = (on) => edges.forEach((edge) => edge.classList.toggle("lit", on));
    node.onpointerenter = node.onfocus = () => light(true);
    node.onpointerleave = node.onblur = () => light(false);
    node.classList.toggle("known", known);
    node.classList.toggle("chosen", chosen);
    return node;
  }

  /**
   * @param {DiagramLink} link
   * @param {Curve} curve
   * @param {Point} [label]
   */
  edge({ name, parent, known }, curve, label) {
    const title = svg("title", {}, parent ? "is a subclass of" : name);
    const edge = svg("g", { class: "edge" }, title, ...arrow(curve, parent ? 11 : 8));
    if (label) edge.append(svg("text", label, clipped(name)));
    edge.classList.toggle("parent", parent);
    edge.classList.toggle("known", known);
    return edge;
  }

  /** @param {{width: number, height: number}} size */
  fit({ width, height }) {
    const { offsetWidth, offsetHeight } = this.canvas;
    return Math.min((offsetWidth - 2) / width, (offsetHeight - roomForButtons) / height, 1.1);
  }

  /** @param {number} scale */
  zoom(scale) {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.canvas;
    const middle = {
      x: Math.min((scrollLeft + clientWidth / 2) / this.scale, this.size.width),
      y: Math.min((scrollTop + clientHeight / 2) / this.scale, this.size.height),
    };
    // A picture that is smaller than the canvas stands in its middle.
    if (this.size.width * this.scale <= clientWidth) middle.x = this.size.width / 2;
    if (this.size.height * this.scale <= clientHeight) middle.y = this.size.height / 2;
    this.scale = Math.min(Math.max(scale, 0.02), 2.5);
    this.picture.setAttribute("width", `${this.size.width * this.scale}`);
    this.picture.setAttribute("height", `${this.size.height * this.scale}`);
    this.centreOn(middle);
  }

  /** @param {Point} point */
  centreOn({ x, y }) {
    const { clientWidth, clientHeight } = this.canvas;
    this.canvas.scrollTo(x * this.scale - clientWidth / 2, y * this.scale - clientHeight / 2);
  }
}

for (const element of findAll(document, ".diagram", HTMLElement)) {
  if (element.dataset.centre) new Diagram(element).showAround([element.dataset.centre]);
}
