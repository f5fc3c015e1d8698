// The lines of a diagram's arrows, and how often they cross.
/* exported crossings, flowingCurve, loopCurve */
"use strict";

/**
 * @typedef {{x: number, y: number}} Point
 * Cubic curves end to end: a start, and then two handles and an end for each.
 * @typedef {Point[]} Curve
 */

// An arrowhead takes the last of a curve, which is straight for this long.
const headRoom = 11;

/**
 * It leaves and enters the sides that face along the axis, and passes each point in that direction.
 * @param {dagre.Box} from
 * @param {Point[]} between
 * @param {dagre.Box} to
 * @param {"x" | "y"} axis
 * @returns {Curve}
 */
function flowingCurve(from, between, to, axis) {
  const side = axis === "x" ? "y" : "x";
  const sign = Math.sign(to[axis] - from[axis]);
  /**
   * Arrows that come from different ways meet a box at different places.
   * @type {(box: dagre.Box, toward: Point, direction: number) => Point}
   */
  const port = (box, toward, direction) => {
    const half = { x: box.width / 2, y: box.height / 2 };
    const room = half[side] - 5;
    const shift = room * Math.tanh((toward[side] - box[side]) / Math.max(70, room));
    return { ...box, [axis]: box[axis] + direction * half[axis], [side]: box[side] + shift };
  };
  /** @type {(point: Point, by: number) => Point} */
  const moved = (point, by) => ({ ...point, [axis]: point[axis] + by });
  const tip = port(to, between[between.length - 1] || from, -sign);
  const stops = [port(from, between[0] || to, sign), ...between, moved(tip, -sign * headRoom), tip];
  const parts = stops.slice(1).map((stop, i) => {
    const reach = (stop[axis] - stops[i][axis]) / 2;
    return [moved(stops[i], reach), moved(stop, -reach), stop];
  });
  return [stops[0], ...parts.flat()];
}

/**
 * From a box back to it, by way of a point beside it.
 * @param {dagre.Box} box
 * @param {Point} far
 * @param {"x" | "y"} axis
 * @returns {Curve}
 */
function loopCurve(box, far, axis) {
  const side = axis === "x" ? "y" : "x";
  const edge = box[side] + (axis === "x" ? box.height : box.width) / 2;
  const spread = axis === "x" ? 20 : 9;
  /** @type {(along: number, out: number) => Point} */
  const at = (along, out) => ({ ...far, [axis]: box[axis] + along * spread, [side]: out });
  const turn = Math.max(far[side] - (axis === "x" ? 16 : 40), edge + 2 * headRoom);
  const neck = at(1, edge + headRoom);
  return [
    at(-1, edge),
    ...[at(-1, turn), at(-1, turn), at(0, turn)],
    ...[at(1, turn), at(1, turn), neck],
    ...[neck, neck, at(1, edge)],
  ];
}

/** @param {Curve[]} curves */
function crossings(curves) {
  /** @type {(a: Point, b: Point, c: Point) => number} */
  const turn = (a, b, c) => Math.sign((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
  const chords = curves.flatMap((curve) =>
    curve.flatMap((end, i) => (i > 0 && i % 3 === 0 ? [[curve[i - 3], end]] : [])),
  );
  let count = 0;
  chords.forEach(([a, b], i) => {
    for (const [c, d] of chords.slice(i + 1))
      count += Number(turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0);
  });
  return count;
}
