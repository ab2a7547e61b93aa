// An answer in words, and as CSV.
"use strict";

/** @typedef {ReturnType<typeof answer>} Found */

/** As/Ac, from the definition of ω. @param {{fck: number, steel: Steel}} question @param {number} omega */
function steelRatio({ fck, steel }, omega) {
  return (omega * fck * CUBE.stressOverFck) / steel.fyd;
}

/** @param {Question} question */
function givenValues({ nu, mu1, at, layout }) {
  const axes = Object.entries(at).filter(([name]) => !(layout.hasOwnBars && COVERS.includes(name)));
  return /** @type {[string, number][]} */ ([["nu", nu], ["mu1", mu1], ...axes.reverse()]);
}

/** @param {Solved} solved @returns {[string, string][]} */
function figuresOf({ question, found: { value, table }, steel }) {
  if (Number.isNaN(value) || !table) return [];
  const ratio = Number.isNaN(steel) ? steelRatio(question, value) : steel / question.area;
  const states = question.method.tellsLimitState ? limitStates(table, value, question.nu) : [];
  const state = states.length > 1 ? "either" : ["", "rupture", "instability"][states[0] ?? 0];
  return [
    [say("ratio"), `${shown(100 * ratio, 2)}%`],
    [say("limitState"), state ? say(state) : "–"],
  ];
}

/** One reading, with no rule of the code. @param {Question} question @returns {Promise<Solved>} */
async function solvedPoint(question) {
  const charts = await chartsFor(question);
  const found = answer(question, charts);
  const steel = steelRatio(question, found.value) * question.area;
  const said = { governs: "", steps: [], unchecked: [say("oneReading")], lacking: [] };
  return { question, charts, found, steel, isTurned: false, ...said };
}

/** @param {string} name @param {number[]} values */
function rangeOf(name, values) {
  return `${shown(values[0])} ≤ ${symbolOf(name)} ≤ ${shown(values[values.length - 1])}`;
}

/** What the reader must know of this very answer. @param {Solved} solved */
function warningsOf({ question, found: { value, status, plain = NaN }, steps }) {
  const warnings = status === "ok" ? [] : [say(status)];
  if (status === "outside_cube") {
    const axes = [{ name: "nu", values: CUBE.nu }, ...CUBE.axes];
    return [`${warnings[0]} ${axes.map(({ name, values }) => rangeOf(name, values)).join("; ")}.`];
  }
  if (value - plain > CUBE.doubt * Math.max(1, 5 * value))
    warnings.push(`${say("coarse")} ω = ${shown(plain, 3)}.`);
  if (question.area > 25000) warnings.push(say("large"));
  const notices = CUBE.notices.filter(
    ({ above }) => above !== null && !steps.length && mostSlender(question) > above,
  );
  return [...warnings, ...notices.map(({ text }) => say(text))];
}

/** @param {Layout} layout @param {boolean} isColumn */
function assumptionsOf(layout, isColumn) {
  const planes = ["slenderness", "slenderness_b"].filter(hasAxis).length;
  const keys = [
    isColumn && !ANGLES
      ? "asTyped"
      : hasAxis("moment_ratio")
        ? "byRatio"
        : planes
          ? "constant"
          : "sectionOnly",
    ANGLES ? (planes === 1 ? "otherPlane" : "") : isColumn ? "" : "onePlane",
    layout.mirrors.length < 4 ? "asymmetric" : "",
    isColumn ? "" : "leftOut",
    "safeSide",
  ];
  const f = CUBE.stress;
  const moments = ANGLES
    ? `μh = Mh/(Ac·h·${f}); μb = Mb/(Ac·b·${f}); μ₁ = √(μh² + μb²)`
    : `μ₁ = M1d/(Ac·h·${f})`;
  const strength = `${f} = ${shown(CUBE.stressOverFck)}·fck`;
  const gyration = `λ = ℓe/(${shown(layout.gyration[0])}·h)`;
  return [
    `ν = Nd/(Ac·${f}); ${moments}; ω = As·fyd/(Ac·${f}); ${gyration}; ${strength}. ${say(CUBE.basis)}.`,
    ...keys.filter(Boolean).map((key) => say(key)),
    ...CUBE.notices.filter(({ above }) => above === null).map(({ text }) => say(text)),
  ];
}

/** The question, its answer and the curves. @param {Solved} solved @param {Curve[]} curves */
function csvOf(solved, curves) {
  const { question, found, steps, unchecked, lacking } = solved;
  /** @param {string | number} value */
  const cell = (value) => {
    if (typeof value === "number")
      return Number.isNaN(value) ? "" : shown(value, 6).replace("−", "-");
    // The apostrophe keeps a spreadsheet from taking a name for a formula.
    return `"${value.replace(/^(?=\s*[=+\-@])/, "'").replaceAll('"', '""')}"`;
  };
  const { layout, steel, method, fck } = question;
  const rows = [
    ["title", say(SITE.title)],
    ...Object.entries({ layout: layout.name, fck, steel: steel.name, method: method.name }),
    ...givenValues(question),
    ...Object.entries({
      omega: found.value,
      [lacking.length ? "As_lower_bound_cm2" : "As_cm2"]: solved.steel,
      status: found.status,
    }),
    ...[
      ...lacking,
      ...steps,
      ...unchecked,
      ...warningsOf(solved),
      ...assumptionsOf(layout, steps.length > 0),
    ].map((text) => ["note", text]),
    [],
    ANGLES ? ["omega", "mu_b", "mu_h"] : ["omega", "mu1", "nu"],
    ...curves.flatMap(({ omega, points }) =>
      points.filter(isDrawable).map((point) => [omega, ...point]),
    ),
  ];
  return `\ufeff${rows.map((row) => row.map(cell).join(say([",", ";"]))).join("\r\n")}\r\n`;
}
