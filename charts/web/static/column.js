// A real column, by the steps of the books' guide. Every constant is in CUBE.rules, from Python.
"use strict";

/** @typedef {{name: string, plane: string, moments: number[], question: Question}} Reading Moments in kN·m. */
/** @typedef {{steps: string[], readings: Reading[], unchecked: string[], lacking: string[], least: number, most: number}} Plan Areas in cm². With anything `lacking`, the steel is only a lower bound. */
/**
 * @typedef {object} Plane In cm and kN·m, with γn.
 * @property {string} name
 * @property {number} depth
 * @property {number} slenderness
 * @property {number} moment
 * @property {number} ratio MB/MA
 * @property {number} minimum
 * @property {number} crept
 */

const IN_QUADRANT = 12;

/** @param {Point} line @param {number} x */
function onLine([start, slope], x) {
  return start + slope * x;
}

/** @param {number} value @param {number} low @param {number} high */
function clamped(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

/** Below an axis, its first chart is on the safe side. @param {Record<string, number>} at */
function raisedToAxes(at) {
  const places = CUBE.axes.map(({ name, values }) => [
    name,
    name === "angle" ? at.angle : Math.max(at[name], values[0]),
  ]);
  return Object.fromEntries(places);
}

/** γn; it throws for a section that the code does not admit. @param {Member} member @param {Rules} rules */
function loadFactor({ layout, b, h, area }, rules) {
  const thinnest = Math.min(layout.thinnest[0] * b, layout.thinnest[1] * h);
  if (thinnest < rules.leastSide - SNAP || area < rules.leastArea)
    throw new BadInput(b < h && layout.hasOwnWidth ? "b" : "h", rules.tooSmall);
  return Math.max(onLine(rules.gammaN, thinnest), 1);
}

/** Nd·ecc in kN·m, with the data that `design` assumes. @param {Member} member @param {Rules} rules @param {number} force @param {number} length @param {number} slenderness @param {number} moment */
function creepMoment(member, rules, force, length, slenderness, moment) {
  const lasting = member.Nd / rules.loadOverLasting;
  const euler = (member.concrete.eulerModulus * member.area) / slenderness ** 2;
  const [root, least, most] = rules.accidental;
  const accidental = clamped(root * Math.sqrt(length), least * length, most * length);
  const growth = lasting < euler ? Math.expm1((rules.phi * lasting) / (euler - lasting)) : Infinity;
  if (!Number.isFinite(growth)) throw new BadInput("Nd", "creepBuckling");
  return (Math.abs(moment) + (force * accidental) / 100) * growth;
}

/** @param {Member} member @returns {Plan} */
function planFor(member) {
  const { layout, b, h, area, steel } = member;
  const rules = CUBE.rules;
  const gammaN = rules ? loadFactor(member, rules) : 1;
  const force = gammaN * member.Nd;
  const unit = (area * member.fck * CUBE.stressOverFck) / 10;
  /** @type {Plan} */
  const plan = { steps: [], readings: [], unchecked: [], lacking: [], least: 0, most: Infinity };
  plan.steps.push(
    `γn = ${shown(gammaN, 2)}; Nd = ${shown(force, 1)} kN; ν = ${shown(force / unit, 3)}`,
  );

  const isRound = layout.bore !== null && !ANGLES;
  const planes = planesOf(member, gammaN, isRound);
  const slenderest = Math.max(...planes.map((plane) => plane.slenderness));
  for (const plane of rules && force > 0 ? planes : []) {
    if (!rules) break;
    if (plane.slenderness > rules.mostSlender && force / unit >= rules.lightlyLoaded / CUBE.unit)
      throw new BadInput(plane.name === "b" ? "le_b" : "le", rules.tooSlender);
    plane.minimum = force * onLine(rules.minimum, plane.depth);
    if ((ANGLES ? slenderest : plane.slenderness) > rules.creepAbove && plane.slenderness) {
      const length =
        plane.name === "b" ? member.le_b : isRound ? Math.max(member.le, member.le_b) : member.le;
      plane.crept = creepMoment(member, rules, force, length, plane.slenderness, plane.moment);
    }
  }

  /** γn1 on the loads, and λ with γn1, whichever the edition asks for. @param {number} slenderness */
  const magnified = (slenderness) => {
    const factor = rules && force > 0 ? Math.max(onLine(rules.gammaN1, slenderness), 1) : 1;
    return rules?.gammaN1OnLoads ? [factor, slenderness] : [1, slenderness * Math.sqrt(factor)];
  };
  /** @type {Asker} */
  const ask = (name, plane, chosen, factor, moments, at) => {
    const depths = ANGLES ? [h, b] : [plane === "b" ? b : h];
    const [muH, muB = 0] = moments.map((moment, i) => (100 * factor * moment) / (unit * depths[i]));
    const covers = { d_ratio: member.dPrime / depths[0], d_ratio_b: member.dPrime / b };
    const angle = (Math.atan2(muB, muH) * 180) / Math.PI;
    /** @type {Record<string, number>} */
    const wanted = { moment_ratio: 1, ...covers, angle, ...at };
    const raised = raisedToAxes(wanted);
    for (const axis of Object.keys(raised).filter((each) => raised[each] > wanted[each] + SNAP))
      if (!(chosen.hasOwnBars && COVERS.includes(axis)))
        plan.unchecked.push(`${say("raised")} ${symbolOf(axis)} = ${shown(raised[axis])}.`);
    const question = {
      ...member,
      layout: chosen,
      at: raised,
      nu: (factor * force) / unit,
      mu1: ANGLES ? Math.hypot(muH, muB) : muH,
    };
    plan.readings.push({ name, plane, moments, question });
  };

  if (ANGLES) askOfRosettes(member, planes, plan, magnified, ask);
  else askOfCharts(member, planes, plan, magnified, ask);
  const lengths = fieldsOf("column", layout).filter((name) => name === "le" || name === "le_b");
  if (lengths.some((name) => !member[name])) plan.lacking.push(say("noLength"));
  if (isRound && member.M1d_b) plan.unchecked.push(say("resultant"));
  if (planes.some((plane) => plane.crept) && rules) plan.unchecked.push(say(rules.creepAssumed));
  if (!rules) return { ...plan, lacking: [say("noRules"), ...plan.lacking] };
  if (Math.max(b / h, h / b) > rules.wallRatio) plan.lacking.push(say("wall"));
  plan.unchecked.push(say("detailing"));
  plan.least = Math.max((10 * rules.leastOfForce * force) / steel.fyd, rules.leastOfArea * area);
  plan.most = rules.mostOfArea * area;
  return plan;
}

/** A round section has one, with the resultant. @param {Member} member @param {number} gammaN @param {boolean} isRound @returns {Plane[]} */
function planesOf({ layout, b, h, le, le_b, M1d, M1d_b, ratio }, gammaN, isRound) {
  const rest = { minimum: 0, crept: 0 };
  const [over, across] = [le / (layout.gyration[0] * h), le_b / (layout.gyration[1] * b)];
  if (isRound) {
    const whole = { slenderness: Math.max(over, across), moment: gammaN * Math.hypot(M1d, M1d_b) };
    return [{ name: "h", depth: h, ...whole, ratio: M1d_b ? 1 : ratio, ...rest }];
  }
  return [
    { name: "h", depth: h, slenderness: over, moment: gammaN * M1d, ratio, ...rest },
    { name: "b", depth: b, slenderness: across, moment: gammaN * M1d_b, ratio: 1, ...rest },
  ];
}

/** @typedef {(name: string, plane: string, layout: Layout, factor: number, moments: number[], at: Record<string, number>) => void} Asker */

/** @param {Plane} plane @param {string[]} more */
function planeStep({ name, slenderness, minimum, crept }, more) {
  const figures = slenderness ? [`λ = ${shown(slenderness, 1)}`, ...more] : more;
  if (minimum) figures.push(`${say("minimumSymbol")} = ${shown(minimum, 1)} kN·m`);
  if (crept) figures.push(`Nd·ecc = ${shown(crept, 1)} kN·m`);
  return `${say("plane")} ${name}: ${figures.join("; ")}`;
}

/** A plane at a time. @param {Member} member @param {Plane[]} planes @param {Plan} plan @param {(slenderness: number) => number[]} magnified @param {Asker} ask */
function askOfCharts(member, planes, plan, magnified, ask) {
  const rules = CUBE.rules;
  for (const plane of planes) {
    const { name, moment, crept, slenderness } = plane;
    const layout =
      name === "b"
        ? CUBE.layouts.find((each) => each.name === member.layout.turned)
        : member.layout;
    if (!layout) {
      plan.lacking.push(say("noTurned"));
      continue;
    }
    const [factor, entered] = magnified(slenderness);
    const [size, sense] = [Math.abs(moment), Math.sign(moment) || 1];
    const chart = name === "b" ? [`${say("turned")} ${say(layout.short)}`] : [];
    if (!rules || member.Nd <= 0) {
      plan.steps.push(planeStep(plane, chart));
      ask("whole", name, layout, 1, [moment], {
        slenderness: member.Nd > 0 ? slenderness : 0,
        moment_ratio: plane.ratio,
      });
      continue;
    }
    const alpha =
      size < plane.minimum ? 1 : Math.max(onLine(rules.alphaB, plane.ratio), rules.leastAlphaB);
    const eccentricity =
      (plane.minimum && (100 * size * onLine(rules.minimum, plane.depth)) / plane.minimum) /
      plane.depth;
    const limit = clamped(
      onLine(rules.limit, eccentricity) / alpha,
      rules.stockyUpTo,
      rules.mostLimit,
    );
    const figures = size ? [`αb = ${shown(alpha, 2)}`, `λ₁ = ${shown(limit, 1)}`] : [];
    if (factor > 1 || entered > slenderness)
      figures.push(`γn1 = ${shown(factor * (entered / slenderness) ** 2, 3)}`);
    plan.steps.push(planeStep(plane, [...chart, ...figures]));
    if (size) ask("end", name, layout, 1, [moment], { slenderness: 0 });
    if (size && slenderness > limit) {
      const byRatio = { moment_ratio: (plane.ratio * size + crept) / (size + crept) };
      const share = hasAxis("moment_ratio") ? 1 : Math.min(alpha * member.method.alphaExcess, 1);
      ask("whole", name, layout, factor, [sense * (share * size + crept)], {
        slenderness: entered,
        ...byRatio,
      });
    }
    const at = { slenderness: slenderness > rules.stockyUpTo ? entered : 0 };
    for (const way of layout.senses > 1 ? [1, -1] : [1])
      ask("minimum", name, layout, factor, [way * (plane.minimum + crept)], at);
  }
  if (planes.length > 1 && member.M1d && member.M1d_b) plan.lacking.push(say("twoMoments"));
  else if (planes.length > 1) plan.unchecked.push(say("together"));
  if (member.layout.standsForMore) plan.unchecked.push(say("fourBars"));
}

/** Both planes together. @param {Member} member @param {Plane[]} planes @param {Plan} plan @param {(slenderness: number) => number[]} magnified @param {Asker} ask */
function askOfRosettes({ layout }, planes, plan, magnified, ask) {
  const [[over, slenderness], [across, slenderness_b]] = planes.map((p) =>
    magnified(p.slenderness),
  );
  const [factor, at] = [Math.max(over, across), { slenderness, slenderness_b }];
  plan.steps.push(...planes.map((plane) => planeStep(plane, [])));
  const real = planes.map(({ moment, crept }) => moment + (Math.sign(moment) || 1) * crept);
  ask(LENGTHS.some(hasAxis) ? "whole" : "oneSection", "", layout, factor, real, at);
  const steps = planes[0].minimum
    ? showsOneQuadrant(layout)
      ? IN_QUADRANT + 1
      : 4 * IN_QUADRANT
    : 0;
  for (let step = 0; step < steps; step++) {
    const turn = (step * Math.PI) / 2 / IN_QUADRANT;
    const shares = [Math.cos(turn), Math.sin(turn)];
    ask(
      "minimum",
      "",
      layout,
      factor,
      planes.map((p, i) => shares[i] * (p.minimum + p.crept)),
      at,
    );
  }
  if (!hasAxis("slenderness") || !hasAxis("slenderness_b")) plan.lacking.push(say("noSecondOrder"));
}

/**
 * @typedef {object} Solved
 * @property {Question} question That of the reading which governs, or which has no answer.
 * @property {Charts} charts
 * @property {Found} found
 * @property {number} steel As in cm²; NaN where there is none.
 * @property {string} governs
 * @property {string[]} steps
 * @property {string[]} unchecked
 * @property {string[]} lacking
 * @property {boolean} isTurned Whether the chart is that of the plane of b.
 */

/** @param {Reading} reading */
function readingName({ name, plane }) {
  return plane ? `${say(name)}, ${say("plane").toLowerCase()} ${plane}` : say(name);
}

/** @param {Member} member @returns {Promise<Solved>} */
async function solvedColumn(member) {
  const { steps, readings, unchecked, lacking, least, most } = planFor(member);
  /** @type {Map<string, {reading: Reading, charts: Charts, found: Found}>} */
  const worstOfName = new Map();
  const severity = (/** @type {Found} */ { value }) => (Number.isNaN(value) ? Infinity : value);
  for (const reading of readings) {
    const charts = await chartsFor(reading.question);
    const [found, held] = [answer(reading.question, charts), worstOfName.get(readingName(reading))];
    if (!held || severity(found) > severity(held.found))
      worstOfName.set(readingName(reading), { reading, charts, found });
  }
  const read = [...worstOfName.values()];
  for (const { reading, found } of read) {
    const moments = reading.moments.map((moment) => shown(moment, 1)).join("; ");
    const omega = Number.isNaN(found.value) ? "–" : shown(found.value, 3);
    steps.push(
      `${readingName(reading)}: M = ${moments} kN·m; μ₁ = ${shown(reading.question.mu1, 3)}; ω = ${omega}`,
    );
  }
  const { reading, charts, found } = read.reduce((a, b) =>
    severity(b.found) > severity(a.found) ? b : a,
  );
  const strength = steelRatio(member, found.value) * member.area;
  const isPast = read.some((each) => each.found.status === "past_range");
  let [steel, governs] = [Math.max(strength, least), readingName(reading)];
  if (least) steps.push(`${say("limits")} ${shown(least, 2)} ≤ As ≤ ${shown(most, 1)} cm²`);
  if (least > strength) governs = say("leastSteel");
  if (isPast || steel > most) [steel, governs] = [NaN, say(isPast ? "past_range" : "tooMuch")];
  if (steel > most / 2) unchecked.push(say("laps"));
  const said = { governs, steps, unchecked: [...new Set(unchecked)], lacking };
  return {
    question: reading.question,
    charts,
    found,
    steel,
    isTurned: reading.plane === "b",
    ...said,
  };
}
