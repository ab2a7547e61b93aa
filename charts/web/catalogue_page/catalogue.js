// The page of a catalogue. It knows no rule of the code: it holds the load against stored curves.
"use strict";

/** @type {State} */
let state = {};
let latest = 0;
/** @type {Map<string, Promise<SectionPage>>} */
const pages = new Map();
const LOADS = ["le", "Nd", "M1d", "M1d_b"];

/** @param {string} typed */
function sectionNamed(typed) {
  return typed
    .toLowerCase()
    .replace(/\s/g, "")
    .replace("×", "x")
    .replace(/^[ø⌀φ]/, "d");
}

function pageFor() {
  const chosen = [
    chosenIn(state, "section", CATALOGUE.sections),
    chosenIn(state, "concrete", CATALOGUE.concretes),
  ];
  const key = [SITE.edition, ...chosen.map(({ number }) => number)].join("-");
  const page = pages.get(key) ?? runScript(key).then(JSON.parse);
  pages.set(key, page);
  page.catch(() => pages.delete(key));
  return page;
}

/** NaN above the curve's end. @param {StoredCurves} curves @param {number} plane @param {number} force */
function momentAt({ forces, moments }, plane, force) {
  const high = forces.findIndex((each) => each >= force);
  if (high <= 0) return moments[plane][high] ?? NaN;
  const share = (force - forces[high - 1]) / (forces[high] - forces[high - 1]);
  return moments[plane][high - 1] * (1 - share) + moments[plane][high] * share;
}

/** @param {StoredCurves | null} curves @param {number} force @param {number[]} moments */
function carries(curves, force, moments) {
  if (!curves || force > curves.forces[curves.forces.length - 1]) return false;
  const shares = moments.map((moment, plane) => moment && moment / momentAt(curves, plane, force));
  return shares[0] + shares[1] <= (moments[0] && moments[1] ? curves.cornerSum : 1);
}

/** To scale, with h along the page. @param {SectionPage} page @param {StoredCage} cage */
function drawCage({ outline }, { lines, bars, diameter }) {
  const [width, height] = [0, 1].map((i) => Math.max(...outline.map((point) => point[i])));
  byId("cage").setAttribute("viewBox", `-1 -1 ${width + 2} ${height + 2}`);
  byId("cage").replaceChildren(
    shape("path", { d: pathThrough(outline), class: "concrete" }),
    ...lines.map((line) => shape("path", { d: pathThrough(line) })),
    ...bars.map(([cx, cy]) => shape("circle", { cx, cy, r: diameter / 20 })),
  );
}

/** @param {StoredLength} length @param {number} chosen @param {number} force @param {number[]} moments */
function drawCharts(length, chosen, force, moments) {
  ["chart", "chart_b"].forEach((id, plane) => {
    /** @param {StoredCurves | null} curves @returns {Point[]} */
    const points = (curves) =>
      curves
        ? [
            ...curves.forces.map(
              (each, i) => /** @type {Point} */ ([curves.moments[plane][i], each]),
            ),
            [0, curves.forces[curves.forces.length - 1]],
          ]
        : [];
    const family = length.cages.map((curves, i) => ({
      label: String(i + 1),
      points: points(curves),
    }));
    const names = [`${length.takesResultant ? "M" : ["Mh", "Mb"][plane]} (kN·m)`, "Nd"];
    byId(id).toggleAttribute("hidden", length.takesResultant && plane > 0);
    drawChart(
      byId(id),
      family,
      points(length.cages[chosen] ?? null),
      [moments[plane], force],
      names,
    );
  });
}

/** @param {SectionPage} page */
function show(page) {
  const [le, force] = [lengthIn(state, "le"), positiveIn(state, "Nd")];
  const given = ["M1d", "M1d_b"].map((name) => Math.abs(numberIn(state, name, 0)));
  const length = page.lengths.find(({ upTo }) => positiveIn(state, "le") && le <= upTo);
  if (!length) throw new BadInput("le", "tooLong");
  const moments = length.takesResultant ? [Math.hypot(...given), 0] : given;
  const chosen = length.cages.findIndex((curves) => carries(curves, force, moments));
  const cage = page.cages[chosen];
  drawCharts(length, chosen, force, moments);
  byId("subject").textContent =
    `${page.title} · ${say("upTo")} ${shown(Math.floor(length.upTo))} cm`;
  byId("governs").textContent = cage ? say(cage.title) : say("noCage");
  Object.assign(byId("As").dataset, { layout: cage?.layout ?? "", diameter: cage?.diameter ?? "" });
  if (cage) drawCage(page, cage);
  const unchecked = [...length.assumed, ...(given[0] || given[1] ? [page.shear] : [])];
  list("unchecked", cage ? unchecked.map((text) => say(text)) : []);
  showSteel(cage?.area ?? NaN, cage ? "ok" : "no_cage", Math.round);
}

async function update() {
  const turn = ++latest;
  showSteel(NaN, "");
  unmarkFields();
  tellOfIgnored(["section", "concrete", ...LOADS, "lang", "mode"]);
  for (const id of ["cage", "chart", "chart_b", "governs", "subject", "unchecked"])
    byId(id).replaceChildren();
  try {
    const page = await pageFor();
    if (turn === latest) show(page);
  } catch (error) {
    if (turn !== latest) return;
    byId("governs").textContent = causeOf(error);
    showSteel(NaN, "invalid");
  }
}

function buildForm() {
  translate();
  byId("choices").replaceChildren(
    choice(
      state,
      "section",
      CATALOGUE.sections.map(({ name, title }) => [name, title]),
    ),
    choice(
      state,
      "concrete",
      CATALOGUE.concretes.map(({ name }) => [name, name]),
    ),
  );
  byId("fields").replaceChildren(
    ...LOADS.map((name) => field(state, name, name === "le" ? "leBoth" : name)),
  );
  list(
    "assumptions",
    CATALOGUE.assumptions.map((text) => say(text)),
  );
}

function readAddress() {
  state = addressed();
  if (Object.keys(state).every((name) => name === "lang"))
    state = { ...CATALOGUE.example, ...state };
  if (state.section) state.section = sectionNamed(state.section);
  buildForm();
  update();
}

document.addEventListener("input", (event) => {
  const { name, value } = /** @type {HTMLInputElement} */ (event.target);
  state[name] = value;
  if (name === "lang") language = value;
  if (name === "lang") buildForm();
  update();
  writeAddress(state, ["section", "concrete", ...LOADS, "lang"]);
});
byId("form").addEventListener("submit", (event) => event.preventDefault());
addEventListener("resize", update);
addEventListener("hashchange", readAddress);
readAddress();
