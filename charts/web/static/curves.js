// The curves of one chart, in its own values: (μ₁, ν), or (μb, μh) for a rosette.
"use strict";

/** @typedef {{omega: number, points: Point[]}} Curve A point with NaN breaks the line. */

/** @param {Table} table @param {Place} omega @param {boolean} withTension @returns {Point[]} */
function columnCurve(table, omega, withTension) {
  const end = curvesAround(table, omega, true).reduce(
    (sum, each) => sum + each.share * each.end,
    0,
  );
  const forces = CUBE.nu.filter((nu) => (withTension || nu >= 0) && nu < end);
  /** @type {Point[]} */
  const points = forces.map((nu) => [plainCapacity(table, omega, nu), nu]);
  const reachesAxis = table.senses === 1 && end <= CUBE.nu[CUBE.nu.length - 1];
  return reachesAxis ? [...points, [0, end]] : points;
}

/** A section with both mirrors needs only a quarter of its rosette. @param {Layout} layout */
function showsOneQuadrant(layout) {
  return layout.mirrors.length === 4;
}

/** @param {number} radius @param {number} angle @returns {Point} */
function onRosette(radius, angle) {
  return [radius * Math.sin((angle * Math.PI) / 180), radius * Math.cos((angle * Math.PI) / 180)];
}

/** @param {Question} question @param {Charts} charts @returns {(omega: Place) => Point[]} */
function tracer({ layout, at, nu }, charts) {
  if (!ANGLES) {
    const table = charts();
    const withTension = nu < 0 || !at.slenderness;
    return (omega) => (typeof table === "string" ? [] : columnCurve(table, omega, withTension));
  }
  const images = layout.mirrors.flatMap(([sign, shift]) =>
    ANGLES.map((a) => withinTurn(sign * a + shift)),
  );
  const angles = [...new Set([...images, 360])].sort((a, b) => a - b);
  const shown = angles.filter((angle) => angle <= (showsOneQuadrant(layout) ? 90 : 360));
  const tables = shown.map((angle) => charts(angle));
  return (omega) =>
    tables.map((each, i) =>
      onRosette(typeof each === "string" ? NaN : plainCapacity(each, omega, nu), shown[i]),
    );
}

/** The usual curves, and the answer's. @param {Question} question @param {Charts} charts @param {number} found */
function curvesOf(question, charts, found) {
  const trace = tracer(question, charts);
  /** @param {number} omega @returns {Curve} */
  const curve = (omega) => {
    const place = locate(question.steel.omega, omega);
    return { omega, points: place ? trace(place) : [] };
  };
  return { family: CUBE.drawn.map((k) => curve(question.steel.omega[k])), own: curve(found) };
}

/** @param {Question} question @returns {Point} */
function loadPoint({ layout, mu1, nu, at }) {
  if (!ANGLES) return [layout.senses === 1 ? Math.abs(mu1) : mu1, nu];
  const [x, y] = onRosette(mu1, at.angle);
  return showsOneQuadrant(layout) ? [Math.abs(x), Math.abs(y)] : [x, y];
}

/** The same question, of another point of its chart. @param {Question} question @param {Point} point */
function movedTo(question, [x, y]) {
  if (!ANGLES) return { ...question, mu1: x, nu: y };
  const at = { ...question.at, angle: (Math.atan2(x, y) * 180) / Math.PI };
  return { ...question, mu1: Math.hypot(x, y), at };
}
