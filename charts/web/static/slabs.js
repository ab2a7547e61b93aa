// Loads and unpacks the slabs of slabs.py. They are scripts, as a page on file:// cannot fetch.
"use strict";

/** @typedef {{mu1: Float32Array, states: Uint8Array, ends: Float32Array, charts: number}} Slab */

const SLABS_KEPT = 96;
/** @type {Map<string, Promise<Slab>>} */
const slabs = new Map();

/** @param {string} key @param {number} senses @returns {Promise<Slab>} */
function loadSlab(key, senses) {
  const slab = slabs.get(key) ?? runScript(key).then((packed) => unpack(packed, senses));
  slabs.delete(key);
  slabs.set(key, slab);
  slab.catch(() => slabs.delete(key));
  for (const oldest of [...slabs.keys()].slice(0, -SLABS_KEPT)) slabs.delete(oldest);
  return slab;
}

/** @param {string} packed @param {number} senses @returns {Promise<Slab>} */
async function unpack(packed, senses) {
  const text = atob(packed);
  const zipped = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) zipped[i] = text.charCodeAt(i);
  const stream = new Blob([zipped]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());

  const points = CUBE.nu.length;
  const curves = bytes.length / (5 * points + 4);
  const size = curves * points;
  const states = bytes.slice(4 * size, 5 * size);
  const mu1 = new Float32Array(size);
  for (let start = 0; start < size; start += points) {
    let step = 0;
    let count = 0;
    for (let i = start; i < start + points; i++) {
      const low = bytes[i] | (bytes[size + i] << 8);
      const folded = low | (bytes[2 * size + i] << 16) | (bytes[3 * size + i] << 24);
      step += (folded >>> 1) ^ -(folded & 1);
      count += step;
      mu1[i] = states[i] ? count * CUBE.quantum : NaN;
    }
  }
  const ends = new Float32Array(bytes.slice(5 * size).buffer);
  return { mu1, states, ends, charts: curves / senses / CUBE.steels[0].omega.length };
}
