// The twin of kernels/interpolation.py's blend of μ₁. The tests hold the two together.
"use strict";

/** @typedef {{low: number, high: number, weight: number}} Place `weight` is that of `high`. */
/** @typedef {Chart & {weight: number}} Corner */
/** @typedef {{corners: Corner[], spans: Span[], chartAt: (indices: number[]) => Chart, omega: number[], senses: number}} Table The charts around a point. */
/** @typedef {{value: number, status: string}} Answer */

const SINGLE = 2e-7;

/** @param {string} status @returns {Answer} */
function none(status) {
  return { value: NaN, status };
}

/** @param {number[]} axis @param {number} x @returns {Place | null} Null outside the axis. */
function locate(axis, x) {
  if (!(axis[0] - SNAP <= x && x <= axis[axis.length - 1] + SNAP)) return null;
  let low = 0;
  for (let high = axis.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (axis[middle] <= x + SNAP) low = middle;
    else high = middle;
  }
  if (x <= axis[low] + SNAP || low + 1 === axis.length) return { low, high: low, weight: 0 };
  return { low, high: low + 1, weight: (x - axis[low]) / (axis[low + 1] - axis[low]) };
}

/** @param {Table} table @param {Chart} corner @param {number} sense @param {number} curve */
function curveNumber(table, corner, sense, curve) {
  return (sense * corner.slab.charts + corner.chart) * table.omega.length + curve;
}

/**
 * The multilinear value, and how many corners lie inside and outside the capacity.
 * @param {Table} table @param {number} sense @param {Place} nu @param {Place} omega
 */
function blend(table, sense, nu, omega) {
  let value = 0;
  let inside = 0;
  for (const corner of table.corners) {
    const first = curveNumber(table, corner, sense, 0) * CUBE.nu.length;
    for (let side = 0; side < 2; side++) {
      const k = side ? nu.high : nu.low;
      const least = corner.slender && CUBE.nu[k] > 0 ? 0 : -Infinity;
      const low = corner.slab.mu1[first + omega.low * CUBE.nu.length + k];
      const high = corner.slab.mu1[first + omega.high * CUBE.nu.length + k];
      inside += Number(low > least) + Number(high > least);
      const share = corner.weight * (side ? nu.weight : 1 - nu.weight);
      value += share * (low + omega.weight * (high - low));
    }
  }
  return { value, inside, outside: 4 * table.corners.length - inside };
}

/** @param {Slab} slab @param {number} curve @param {number} nu @param {number} end */
function fromEnd(slab, curve, nu, end) {
  const at = locate(CUBE.nu, nu);
  if (!at) return NaN;
  let [low, high] = [CUBE.nu[at.low], CUBE.nu[at.high]];
  let atLow = slab.mu1[curve * CUBE.nu.length + at.low];
  let atHigh = slab.mu1[curve * CUBE.nu.length + at.high];
  if (end > 0 && high >= end - SINGLE) [high, atHigh] = [end, 0];
  if (end <= 0 && low <= end + SINGLE) [low, atLow] = [end, 0];
  return high > low ? atLow + ((atHigh - atLow) * (nu - low)) / (high - low) : atHigh;
}

/**
 * The stored curves that make up one of any ω, each with its share and the ν at which it ends.
 * @param {Table} table @param {Place} omega @param {boolean} compressed
 */
function curvesAround(table, omega, compressed) {
  return table.corners.flatMap((corner) =>
    [...new Set([omega.low, omega.high])].map((k) => {
      const curve = curveNumber(table, corner, 0, k);
      const share = corner.weight * (k > omega.low ? omega.weight : 1 - omega.weight);
      const end = compressed ? corner.slab.ends[curve] : -table.omega[k];
      return { slab: corner.slab, curve, share, end };
    }),
  );
}

/** @param {Table} table @param {Place} omega @param {number} nu @returns {Answer} */
function alongEdge(table, omega, nu) {
  const curves = curvesAround(table, omega, nu > 0);
  const gap = curves.reduce((sum, { share, end }) => sum + share * end, -nu);
  if (gap * nu <= 0) return none("beyond_section");
  let value = 0;
  for (const { slab, curve, share, end } of curves) {
    if ((end - gap) * nu < 0) return none("at_edge");
    value += share * fromEnd(slab, curve, end - gap, end);
  }
  return Number.isNaN(value) ? none("at_edge") : { value, status: "ok" };
}

/**
 * @param {Table} table @param {number} sense @param {Place} atNu @param {Place} omega
 * @param {number} nu @returns {Answer}
 */
function capacity(table, sense, atNu, omega, nu) {
  const { value, inside, outside } = blend(table, sense, atNu, omega);
  if (outside === 0) return { value, status: "ok" };
  if (inside > 0) {
    const along = table.senses > 1 ? none("at_edge") : alongEdge(table, omega, nu);
    if (along.status !== "beyond_section") return along;
  }
  return Number.isNaN(value) ? none("beyond_section") : { value: 0, status: "buckled" };
}

/**
 * @param {Table} table @param {Place} atNu @param {Place} omega
 * @param {number} nu @param {number} mu1
 */
function verdictOn(table, atNu, omega, nu, mu1) {
  for (let sense = 0; sense < table.senses; sense++) {
    const { value, status } = capacity(table, sense, atNu, omega, nu);
    if (status === "at_edge") return status;
    if (status !== "ok" || value < (sense ? -mu1 : mu1)) return "no_omega";
  }
  return "ok";
}

/** @param {Table} table @param {number} nu @param {number} moment @returns {Answer} */
function leastOmega(table, nu, moment) {
  const atNu = locate(CUBE.nu, nu);
  if (!atNu) return none("outside_cube");
  const symmetric = table.senses === 1;
  const mu1 = symmetric ? Math.abs(moment) : moment;
  let previous = NaN;
  let verdict = "no_omega";
  for (let k = 0; k < table.omega.length; k++) {
    const curve = { low: k, high: k, weight: 0 };
    const { value, inside, outside } = blend(table, 0, atNu, curve);
    let below = verdict;
    if (symmetric && outside === 0) verdict = value >= mu1 ? "ok" : "no_omega";
    else verdict = inside > 0 ? verdictOn(table, atNu, curve, nu, mu1) : "no_omega";
    if (verdict !== "ok") {
      previous = symmetric && outside === 0 ? value : NaN;
      continue;
    }
    if (k === 0) return { value: table.omega[0], status: table.omega[0] ? "least_in_cube" : "ok" };
    let [low, high] = [0, 1];
    if (!Number.isNaN(previous) && outside === 0) {
      high = (mu1 - previous) / (value - previous);
    } else {
      for (let halving = 0; halving < 10; halving++) {
        const weight = (low + high) / 2;
        const trial = verdictOn(table, atNu, { low: k - 1, high: k, weight }, nu, mu1);
        if (trial === "ok") high = weight;
        else [low, below] = [weight, trial];
      }
    }
    if (below === "at_edge") return none(below);
    const step = table.omega[k] - table.omega[k - 1];
    return { value: table.omega[k - 1] + high * step, status: "ok" };
  }
  return none(verdict);
}
