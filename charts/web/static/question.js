// From what the reader typed, or the address holds, to a question for the charts.
"use strict";

/** @typedef {Record<string, string>} State Texts, under the names that the address uses. */

class BadInput extends Error {
  /** @param {string} field @param {keyof typeof WORDS} cause */
  constructor(field, cause) {
    super(field);
    this.field = field;
    this.wording = cause;
  }
}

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
  /** @type {Record<string, string>} */
  const typedAs = { slenderness: "le", slenderness_b: "le_b", angle: "M1d_b", d_ratio: "d_prime" };
  const rest = moving.reverse().filter((name) => name !== "d_ratio_b");
  return [...sides, "fck", "Nd", "M1d", ...rest.map((name) => typedAs[name] ?? name)];
}

/** @param {State} state @param {string} field @param {number} [otherwise] */
function numberIn(state, field, otherwise) {
  let text = (state[field] ?? "").trim().replace("−", "-");
  if (!text && otherwise !== undefined) return otherwise;
  if (!text) throw new BadInput(field, "missing");
  const mayBeThousands = /^(Nd|M1d|le)/.test(field) && /^-?[1-9]\d{0,2}[.,]\d{3}$/.test(text);
  if (mayBeThousands) throw new BadInput(field, "ambiguous");
  if (/^-?\d{1,3}(\.\d{3})+,\d*$/.test(text)) text = text.replaceAll(".", "");
  const isNumeral = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text);
  const value = Number(text.replace(",", "."));
  if (!isNumeral || !Number.isFinite(value)) throw new BadInput(field, "notNumber");
  return value;
}

/** @param {State} state @param {string} field @param {number} [otherwise] */
function positiveIn(state, field, otherwise) {
  const value = numberIn(state, field, otherwise);
  if (value <= 0) throw new BadInput(field, "notPositive");
  return value;
}

/** @template {{name: string}} T @param {State} state @param {string} field @param {T[]} offered */
function chosenIn(state, field, offered) {
  const found = state[field] ? offered.find(({ name }) => name === state[field]) : offered[0];
  if (!found) throw new BadInput(field, "notInCube");
  return found;
}

/** A class of that strength, or two around it that share their charts. @param {number} fck */
function concreteOf(fck) {
  const above = CUBE.concretes.filter((concrete) => concrete.fck >= fck);
  const found = CUBE.concretes.find((c) => c.fck <= fck && above.some(({ law }) => law === c.law));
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

/** The definitions of ν, μ₁ and λ, in cm, MPa, kN and kN·m. @param {State} state @param {Layout} layout */
function columnIn(state, layout) {
  const { b, h, area } = sidesIn(state, layout);
  const fck = positiveIn(state, "fck");
  const force = (area * fck * CUBE.stressOverFck) / 10;
  const nu = numberIn(state, "Nd") / force;
  const muH = (100 * numberIn(state, "M1d")) / (force * h);
  const muB = ANGLES ? (100 * numberIn(state, "M1d_b")) / (force * b) : 0;
  /** @param {string} field @param {number} radius */
  const slenderness = (field, radius) => {
    const length = numberIn(state, field);
    if (length > 0 && length < 30) throw new BadInput(field, "notCm");
    return length / radius;
  };
  /** @type {Record<string, () => number>} */
  const derived = {
    slenderness: () => slenderness("le", layout.gyration[0] * h),
    slenderness_b: () => slenderness("le_b", layout.gyration[1] * b),
    angle: () => (Math.atan2(muB, muH) * 180) / Math.PI,
  };
  if (!layout.hasOwnBars) {
    derived.d_ratio = () => positiveIn(state, "d_prime") / h;
    derived.d_ratio_b = () => positiveIn(state, "d_prime") / b;
  }
  const places = CUBE.axes.map((axis) => [
    axis.name,
    derived[axis.name]?.() ?? axisIn(state, axis, layout),
  ]);
  const mu1 = ANGLES ? Math.hypot(muH, muB) : muH;
  return { at: Object.fromEntries(places), nu, mu1, area, fck, concrete: concreteOf(fck) };
}

/** @param {State} state @returns {Question} */
function questionIn(state) {
  const layout = chosenIn(state, "layout", CUBE.layouts);
  const steel = chosenIn(state, "steel", CUBE.steels);
  const method = chosenIn(state, "method", CUBE.methods);
  if (state.mode === "column") return { layout, steel, method, ...columnIn(state, layout) };
  const concrete = chosenIn(state, "concrete", CUBE.concretes);
  const [nu, mu1] = [numberIn(state, "nu"), numberIn(state, "mu1")];
  const at = Object.fromEntries(CUBE.axes.map((axis) => [axis.name, axisIn(state, axis, layout)]));
  const { area } = sidesIn(state, layout, NaN);
  return { layout, steel, method, concrete, at, nu, mu1, area, fck: concrete.fck };
}
