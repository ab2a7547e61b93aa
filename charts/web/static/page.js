// The form, the address and the answer, kept in step.
"use strict";

/** @type {State} */
let state = {};
/** @type {{solved: Solved, curves: Curve[], read: (pixel: Point) => Point | null} | null} */
let current = null;
let latest = 0;
const NAMES = ["layout", "mode", "concrete", "steel", "method", "lang"];

/** A first column, for a visitor whose address has none. @returns {State} */
function example() {
  /** @type {Record<string, number>} */
  const usual = {
    d_ratio: 0.1,
    d_ratio_b: 0.2,
    slenderness: 60,
    slenderness_b: 60,
    moment_ratio: 1,
    angle: 30,
    nu: 0.6,
  };
  const nearest = [...CUBE.axes, { name: "nu", values: CUBE.nu }].map(({ name, values }) => [
    name,
    shown(values.reduce((a, b) => (Math.abs(b - usual[name]) < Math.abs(a - usual[name]) ? b : a))),
  ]);
  const concrete = CUBE.concretes.find(({ fck }) => fck === 30) ?? CUBE.concretes[0];
  return {
    ...Object.fromEntries(nearest),
    mu1: shown(0.15),
    concrete: concrete.name,
    fck: String(concrete.fck),
  };
}

function readAddress() {
  state = addressed();
  if (Object.keys(state).every((name) => name === "lang")) state = { ...example(), ...state };
  state.mode = (state.mode ?? ("Nd" in state ? "column" : "")) === "column" ? "column" : "relative";
  buildForm();
  update();
}

function chosenLayout() {
  return CUBE.layouts.find(({ name }) => name === state.layout) ?? CUBE.layouts[0];
}

function buildForm() {
  translate();
  const tiles = CUBE.layouts.map((layout) => {
    const checked = layout.name === (state.layout ?? CUBE.layouts[0].name);
    const radio = element("input", {
      type: "radio",
      name: "layout",
      value: layout.name,
      checked,
      ariaLabel: say(layout.title),
    });
    return element(
      "label",
      { title: say(layout.title) },
      radio,
      sectionPicture(layout),
      element("span", {}, say(layout.short)),
    );
  });
  byId("layouts").replaceChildren(...tiles);
  const chosen = tiles[CUBE.layouts.indexOf(chosenLayout())];
  byId("layouts").scrollLeft = chosen.offsetLeft - 2 * chosen.offsetWidth;
  byId("choices").replaceChildren(
    choice(
      state,
      "method",
      CUBE.methods.map(({ name, title }) => [name, say(title)]),
    ),
    choice(
      state,
      "mode",
      ["relative", "column"].map((mode) => [mode, say(mode)]),
    ),
    choice(
      state,
      "steel",
      CUBE.steels.map(({ name }) => [name, name]),
    ),
    choice(
      state,
      "concrete",
      CUBE.concretes.map(({ name }) => [name, name]),
    ),
  );
  buildFields();
}

/** A plane with no slenderness takes its total moment. @param {string} name */
function labelOf(name) {
  const length = { M1d: "slenderness", M1d_b: "slenderness_b" }[name];
  return ANGLES && length && !hasAxis(length) ? `${name}_total` : name;
}

/** The two modes name the concrete in different ways. */
function carryConcreteOver() {
  const named = CUBE.concretes.find(({ name }) => name === state.concrete);
  if (state.mode === "column" && named) state.fck = String(named.fck);
  const typed = CUBE.concretes.find(({ fck }) => fck === Number(state.fck?.replace(",", ".")));
  if (state.mode !== "column" && typed) state.concrete = typed.name;
}

function buildFields() {
  /** @type {HTMLElement} */ (byId("choices").lastElementChild).hidden = state.mode === "column";
  byId("fields").replaceChildren(
    ...fieldsOf(state.mode, chosenLayout()).map((name) => field(state, name, labelOf(name))),
  );
  list("assumptions", assumptionsOf(chosenLayout(), state.mode === "column"));
  document.body.dataset.mode = state.mode;
}

/** @param {number} omega @param {number} steel @param {string} status @param {string[]} warnings */
function showAnswer(omega, steel, status, warnings) {
  const known = !Number.isNaN(omega);
  showSteel(steel, status);
  Object.assign(byId("omega").dataset, { value: known ? String(omega) : "", status });
  byId("omega").textContent = known ? shown(omega, 3) : "–";
  list("warnings", warnings);
}

async function update() {
  const turn = ++latest;
  current = null;
  showAnswer(NaN, NaN, "", []);
  unmarkFields();
  for (const id of ["figures", "governs", "steps", "unchecked"]) byId(id).replaceChildren();
  const fields = ["relative", "column"].flatMap((mode) => fieldsOf(mode, chosenLayout()));
  tellOfIgnored([...NAMES, ...fields, "b", "d_prime", ...COVERS]);
  try {
    const solved = await (state.mode === "column"
      ? solvedColumn(memberIn(state))
      : solvedPoint(questionIn(state)));
    if (turn === latest) show(solved);
  } catch (error) {
    if (turn !== latest) return;
    showAnswer(NaN, NaN, "invalid", [causeOf(error)]);
    for (const id of ["chart", "given", "subject"]) byId(id).replaceChildren();
  }
}

/** @param {Solved} solved */
function show(solved) {
  const { question, charts, found, governs } = solved;
  const { layout, steel, method, fck } = question;
  const { family, own } = curvesOf(question, charts, found.value);
  const labelled = family.map(({ omega, points }) => ({
    label: shown(omega, 3).replace(/0{1,2}$/, ""),
    points,
  }));
  const names = ANGLES ? ["μb", "μh"] : ["μ₁", "ν"];
  const read = drawChart(byId("chart"), labelled, own.points, loadPoint(question), names);
  current = { solved, read, curves: [...family, own] };
  // The picture is always of the reader's own bars, even where the chart is of another layout.
  const chosen = solved.isTurned ? chosenLayout() : layout;
  const about = [say(chosen.title), `C${shown(fck)}`, steel.name, say(method.title)];
  if (solved.isTurned) about.push(say("turnedChart"));
  byId("subject").replaceChildren(sectionPicture(chosen), element("span", {}, about.join(" · ")));
  const given = givenValues(question).map(
    ([name, value]) => `${symbolOf(name)} = ${shown(+value.toPrecision(3))}`,
  );
  byId("given").textContent = unbroken(given.join("; "));
  byId("reading").textContent = say("point");
  byId("governs").textContent =
    Number.isNaN(solved.steel) || !governs ? governs : `${say("governs")} ${governs}`;
  byId("figures").replaceChildren(
    ...figuresOf(solved).flatMap(([name, text]) => [
      element("dt", {}, name),
      element("dd", {}, text),
    ]),
  );
  list("steps", solved.steps);
  list("unchecked", Number.isNaN(solved.steel) ? [] : solved.unchecked);
  showAnswer(found.value, solved.steel, found.status, warningsOf(solved));
  if (Number.isNaN(solved.steel)) return;
  if (!governs) byId("As").append(` (C${shown(fck)})`);
  if (solved.lacking.length) showAsLowerBound(solved.lacking);
}

/** @param {PointerEvent} event */
function readChart(event) {
  const box = byId("chart").getBoundingClientRect();
  const point = current?.read([event.clientX - box.left, event.clientY - box.top]);
  if (!current || !point) return;
  const { value } = answer(movedTo(current.solved.question, point), current.solved.charts);
  const [x, y] = ANGLES ? ["μb", "μh"] : ["μ₁", "ν"];
  const omega = Number.isNaN(value) ? "–" : shown(value, 2);
  byId("reading").textContent =
    `${y} = ${shown(point[1], 3)}; ${x} = ${shown(point[0], 3)}; ω = ${omega}`;
}

function download() {
  if (!current) return;
  const text = csvOf(current.solved, current.curves);
  const href = URL.createObjectURL(new Blob([text], { type: "text/csv;charset=utf-8" }));
  element("a", { href, download: "abacos.csv" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

document.addEventListener("input", (event) => {
  const { name, value } = /** @type {HTMLInputElement} */ (event.target);
  state[name] = value;
  if (name === "lang") language = value;
  if (name === "mode") carryConcreteOver();
  if (name === "lang" || name === "mode") buildForm();
  else if (name === "layout") buildFields();
  update();
  const names = NAMES.filter((each) => each !== (state.mode === "column" ? "concrete" : "mode"));
  writeAddress(state, [...names, ...fieldsOf(state.mode, chosenLayout())]);
});
byId("form").addEventListener("submit", (event) => event.preventDefault());
byId("chart").addEventListener("pointermove", readChart);
byId("chart").addEventListener("pointerdown", readChart);
byId("print").addEventListener("click", () => print());
byId("download").addEventListener("click", download);
addEventListener("resize", () => current && show(current.solved));
addEventListener("hashchange", readAddress);
readAddress();
