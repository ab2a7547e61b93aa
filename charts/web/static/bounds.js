// The twin of kernels/nodes.py and kernels/bounds.py, which explain the method.
"use strict";

/** @typedef {{slab: Slab, chart: number, slender: boolean}} Chart */
/** @typedef {Chart & {nu: number}} StoredNode */
/** @typedef {{indices: number[], places: number[], share: number, monotone: boolean}} Span */

const HALVINGS = 12;

/** The nodes of an axis around a place: one if it is on a node, and otherwise four, or −1. @param {number[]} axis @param {Place} at @param {boolean} monotone @returns {Span} */
function spanOf(axis, at, monotone) {
  const width = axis[at.high] - axis[at.low];
  /** @param {number} start @param {number} way */
  const neighbour = (start, way) => {
    let found = -1;
    for (
      let step = 1;
      step <= CUBE.bound.farthest && axis[start + way * step] !== undefined;
      step++
    ) {
      found = start + way * step;
      if (Math.abs(axis[found] - axis[start]) >= CUBE.bound.nearest * width) break;
    }
    return found;
  };
  const indices = width
    ? [neighbour(at.low, -1), at.low, at.high, neighbour(at.high, 1)]
    : [at.low];
  return { indices, places: indices.map((i) => axis[i]), share: at.weight, monotone };
}

/** @param {number[]} x @param {number[]} f */
function bulge(x, f) {
  const [width, rise] = [x[2] - x[1], f[2] - f[1]];
  const left = ((f[1] - f[0]) * width) / (x[1] - x[0]) - rise;
  const right = rise - ((f[3] - f[2]) * width) / (x[3] - x[2]);
  const bends = [Number.isFinite(left) ? left : right, Number.isFinite(right) ? right : left];
  if (!Number.isFinite(bends[0])) return NaN;
  return bends.reduce((sum, bend) => sum + Math.max(bend, -CUBE.bound.hidden * bend), 0);
}

/** @param {Table} table @param {number} sense @param {StoredNode} node @param {number} k */
function storedAt(table, sense, node, k) {
  if (k < 0 || k >= table.omega.length) return NaN;
  const value = node.slab.mu1[curveNumber(table, node, sense, k) * CUBE.nu.length + node.nu];
  return value <= 0 && node.slender && CUBE.nu[node.nu] > 0 ? NaN : value;
}

/** Around the step that ends at k. @param {number} k @param {(k: number) => number} valueAt */
function four(k, valueAt) {
  return [valueAt(k - 2), valueAt(k - 1), valueAt(k), valueAt(k + 1)];
}

/** @param {Table} table @param {number} sense @param {StoredNode} node @param {number} k */
function sagOf(table, sense, node, k) {
  const f = four(k, (i) => -storedAt(table, sense, node, i));
  const blind = Number.isNaN(f[0]) ? 2 * CUBE.bound.unseen * Math.abs(f[2] - f[1]) : 0;
  return (
    blind +
    bulge(
      four(k, (i) => table.omega[i]),
      f,
    )
  );
}

/** @param {number} gain @param {number} rise @param {number} sag */
function shareToGain(gain, rise, sag) {
  if (gain <= 0) return 0;
  const slope = rise - sag;
  const share = (2 * gain) / (slope + Math.sqrt(slope * slope + 4 * sag * gain));
  return share < 1 ? share : 1;
}

/** @param {Table} table @param {StoredNode} node @param {number} k @param {number} mu1 */
function firstShare(table, node, k, mu1) {
  const [nu, x] = [CUBE.nu[node.nu], four(k, (i) => table.omega[i])];
  const ends = four(k, (i) =>
    nu > 0 && i in table.omega ? -node.slab.ends[curveNumber(table, node, 0, i)] : -table.omega[i],
  );
  const high = storedAt(table, 0, node, k);
  const start = shareToGain(Math.abs(nu) + ends[1], ends[1] - ends[2], bulge(x, ends));
  const share = start + (1 - start) * (mu1 > 0 ? mu1 / high : 0);
  const rise = ((storedAt(table, 0, node, k + 1) - high) * (x[2] - x[1])) / (x[3] - x[2]);
  return rise > 0 ? Math.max(share, 1 - (high - mu1) / rise) : 1;
}

/** @param {Table} table @param {StoredNode} node @param {number} mu1 */
function omegaAt(table, node, mu1) {
  const [count, symmetric] = [table.omega.length, table.senses === 1];
  let [short, k] = [-1, count];
  while (k - short > 1) {
    const trial = symmetric ? (short + k) >> 1 : short + 1;
    const carries =
      storedAt(table, 0, node, trial) >= mu1 &&
      (symmetric || storedAt(table, 1, node, trial) >= -mu1);
    if (carries) k = trial;
    else short = trial;
  }
  if (k === 0 || k === count) return table.omega[k] ?? Infinity;
  let share = 0;
  for (let sense = 0; sense < table.senses; sense++) {
    const [low, high] = [storedAt(table, sense, node, k - 1), storedAt(table, sense, node, k)];
    const gain = (sense ? -mu1 : mu1) - low;
    if (Number.isNaN(low)) share = symmetric ? firstShare(table, node, k, mu1) : 1;
    else share = Math.max(share, shareToGain(gain, high - low, sagOf(table, sense, node, k)));
  }
  return table.omega[k - 1] + share * (table.omega[k] - table.omega[k - 1]);
}

/** @param {Table} table @param {StoredNode} node @param {Place} omega */
function capacityAt(table, node, omega) {
  const [low, high] = [storedAt(table, 0, node, omega.low), storedAt(table, 0, node, omega.high)];
  if (omega.low === omega.high || Number.isNaN(low + high)) return low + 0 * high;
  const [t, sag] = [omega.weight, sagOf(table, 0, node, omega.high)];
  return Number.isNaN(sag) ? Math.min(low, high) : low + t * (high - low) - sag * t * (1 - t);
}

/**
 * The most that a function of the nodes can be at the point; infinite where there is no bound.
 * @param {Table} table @param {Place} atNu @param {number} unseen @param {(node: StoredNode) => number} valueAt
 */
function highest(table, atNu, unseen, valueAt) {
  /** @param {Span} span @param {(index: number) => number} inner */
  const along = ({ indices, places, share: t, monotone }, inner) => {
    const f = indices.map((index) => (index < 0 ? NaN : inner(index)));
    if (f.length === 1) return f[0];
    const blind =
      (unseen + (Number.isFinite(f[0] + f[3]) ? 0 : CUBE.bound.unseen)) * Math.abs(f[2] - f[1]);
    const most = f[1] + t * (f[2] - f[1]) + t * (1 - t) * (bulge(places, f) + blind);
    const worse = Math.max(f[1], f[2]);
    if (monotone && Number.isFinite(f[1] + f[2]) && !(most < worse)) return worse;
    return Number.isNaN(most) ? Infinity : most;
  };
  const forces = spanOf(CUBE.nu, atNu, false);
  /** @param {number[]} chosen @returns {number} */
  const over = (chosen) => {
    const span = table.spans[chosen.length];
    if (span) return along(span, (index) => over([...chosen, index]));
    const { slab, chart, slender } = table.chartAt(chosen);
    return along(forces, (nu) => valueAt({ slab, chart, slender, nu }));
  };
  const found = over([]);
  return Number.isNaN(found) ? Infinity : found;
}

/** A bound above the least ω, given its plain interpolation. @param {Table} table @param {number} nu @param {number} moment @param {Answer} plain @returns {Answer} */
function safeOmega(table, nu, moment, plain) {
  const atNu = locate(CUBE.nu, nu);
  if (!atNu || Number.isNaN(plain.value)) return plain;
  const [last, symmetric] = [table.omega[table.omega.length - 1], table.senses === 1];
  const mu1 = symmetric ? Math.abs(moment) : moment;
  const placeOf = (/** @type {number} */ omega) =>
    /** @type {Place} */ (locate(table.omega, omega));
  const isEnough = (/** @type {Place} */ omega) =>
    -highest(table, atNu, CUBE.bound.unseen, (node) => -capacityAt(table, node, omega)) >= mu1;
  let most = Math.max(
    highest(table, atNu, 0, (node) => omegaAt(table, node, mu1)),
    plain.value,
  );
  if (most > last && symmetric && isEnough(placeOf(last))) {
    let least = plain.value;
    most = last;
    for (let halving = 0; halving < HALVINGS; halving++) {
      const middle = (least + most) / 2;
      if (isEnough(placeOf(middle))) most = middle;
      else least = middle;
    }
  }
  if (most <= plain.value + SNAP) return plain;
  const isKnown =
    most <= last && (symmetric || verdictOn(table, atNu, placeOf(most), nu, mu1) === "ok");
  return isKnown ? { value: most, status: "ok" } : none("at_edge");
}
