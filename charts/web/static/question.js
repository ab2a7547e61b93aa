// From what the reader typed, or the address holds, to a question for the charts.
"use strict";

/**
 * @typedef {object} Member A column as it was typed, in cm, MPa, kN and kN·m.
 * @property {Layout} layout
 * @property {Concrete} concrete
 * @property {Steel} steel
 * @property {Method} method
 * @property {number} b
 * @property {number} h
 * @property {number} area
 * @property {number} dPrime
 * @property {number} fck
 * @property {number} Nd
 * @property {number} M1d
 * @property {number} M1d_b
 * @property {number} le
 * @property {number} le_b
 * @property {number} ratio MB/MA, in the plane of h.
 */

/** @param {string} name */
function hasAxis(name) {
  return CUBE.axes.some((axis) => axis.name === name);
}

/** The numbers to type, in either mode. @param {string} mode @param {Layout} layout */
function fieldsOf(mode, layout) {
  const sides = layout.hasOwnWidth ? ["b", "h"] : ["h"];
  const axes = CUBE.axes.map((axis) => axis.name);
  const moving = axes.filter((name) => !(layout.hasOwnBars && COVERS.includes(name)));
  if (mode !== "column") return ["nu", "mu1", ...moving.reverse(), ...sides];
  const cover = layout.hasOwnBars ? [] : ["d_prime"];
  const lengths = ANGLES ? ["le", "le_b"].filter((_, i) => hasAxis(LENGTHS[i])) : ["le", "le_b"];
  return [
    ...sides,
    ...cover,
    "fck",
    "Nd",
    "M1d",
    "M1d_b",
    ...(ANGLES ? [] : ["moment_ratio"]),
    ...lengths,
  ];
}

/** A class of that strength, or two around it that share their charts. @param {number} fck */
function concreteOf(fck) {
  const above = CUBE.concretes.filter((concrete) => concrete.fck >= fck);
  const below = CUBE.concretes.filter(
    (c) => c.fck <= fck && above.some(({ law }) => law === c.law),
  );
  const [found] = below.sort((a, b) => b.fck - a.fck);
  if (!found) throw new BadInput("fck", "notInCube");
  return found;
}

/** @param {State} state @param {Layout} layout @param {number} [otherwise] */
function sidesIn(state, layout, otherwise) {
  const h = positiveIn(state, "h", otherwise);
  const b = layout.hasOwnWidth ? positiveIn(state, "b", otherwise) : h * layout.aspect;
  if (Math.min(b, h) < 8 || Math.min(b, h) >= 1000) throw new BadInput(b < h ? "b" : "h", "notCm");
  return { b, h, area: layout.area * b * h };
}

/** @param {State} state @param {Axis} axis @param {Layout} layout */
function axisIn(state, { name, values }, layout) {
  if (layout.hasOwnBars && COVERS.includes(name)) return values[0];
  if (name === "moment_ratio" && values.includes(1)) return numberIn(state, name, 1);
  return numberIn(state, name, values.length === 1 ? values[0] : undefined);
}

/** @param {State} state */
function namesIn(state) {
  const layout = chosenIn(state, "layout", CUBE.layouts);
  return {
    layout,
    steel: chosenIn(state, "steel", CUBE.steels),
    method: chosenIn(state, "method", CUBE.methods),
  };
}

/** @param {State} state @returns {Member} */
function memberIn(state) {
  const names = namesIn(state);
  const typed = fieldsOf("column", names.layout);
  const [sides, fck] = [sidesIn(state, names.layout), positiveIn(state, "fck")];
  const le = typed.includes("le") ? lengthIn(state, "le") : 0;
  const ratio = typed.includes("moment_ratio") ? numberIn(state, "moment_ratio", 1) : 1;
  if (Math.abs(ratio) > 1) throw new BadInput("moment_ratio", "notRatio");
  const dPrime = names.layout.hasOwnBars ? 0 : positiveIn(state, "d_prime");
  if (dPrime && dPrime < 1.5) throw new BadInput("d_prime", "notCm");
  return {
    ...names,
    ...sides,
    concrete: concreteOf(fck),
    dPrime,
    fck,
    Nd: numberIn(state, "Nd"),
    M1d: numberIn(state, "M1d", 0),
    M1d_b: numberIn(state, "M1d_b", 0),
    le,
    le_b: typed.includes("le_b")
      ? lengthIn(state, "le_b", typed.includes("le") ? le : undefined)
      : 0,
    ratio,
  };
}

/** @param {State} state @returns {Question} */
function questionIn(state) {
  const { layout, steel, method } = namesIn(state);
  const concrete = chosenIn(state, "concrete", CUBE.concretes);
  const [nu, mu1] = [numberIn(state, "nu"), numberIn(state, "mu1")];
  const at = Object.fromEntries(CUBE.axes.map((axis) => [axis.name, axisIn(state, axis, layout)]));
  const { area } = sidesIn(state, layout, NaN);
  return { layout, steel, method, concrete, at, nu, mu1, area, fck: concrete.fck };
}
