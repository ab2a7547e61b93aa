// The form, the address and the answer, kept in step. Text only ever goes in as text.
"use strict";

/** @type {State} */
let state = {};
/** @type {{question: Question, charts: Charts, found: Found, curves: Curve[], read: (pixel: Point) => Point | null} | null} */
let current = null;
let latest = 0;

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} tag @param {object} properties @param {...(Node | string)} children */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** @param {string} id @param {string[]} texts */
function list(id, texts) {
  byId(id).replaceChildren(...texts.map((text) => element("li", {}, unbroken(text))));
}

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
  state = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  language = ["pt", "en"].includes(state.lang) ? state.lang : CUBE.language;
  if (Object.keys(state).every((name) => name === "lang")) state = { ...example(), ...state };
  state.mode = (state.mode ?? ("Nd" in state ? "column" : "")) === "column" ? "column" : "relative";
  buildForm();
  update();
}

function chosenLayout() {
  return CUBE.layouts.find(({ name }) => name === state.layout) ?? CUBE.layouts[0];
}

function writeAddress() {
  const names = [
    "layout",
    state.mode === "column" ? "mode" : "concrete",
    "steel",
    "method",
    "lang",
  ];
  const filled = [...names, ...fieldsOf(state.mode, chosenLayout())].filter((name) => state[name]);
  history.replaceState(
    null,
    "",
    `#${new URLSearchParams(filled.map((name) => [name, state[name]]))}`,
  );
}

/** @param {string} name @param {[string, string][]} options */
function choice(name, options) {
  const isUnknown = state[name] && options.every(([value]) => value !== state[name]);
  const all = isUnknown ? [[state[name], "?"], ...options] : options;
  const made = all.map(([value, text]) => new Option(text, value, false, value === state[name]));
  return element("label", {}, say(name), element("select", { name }, ...made));
}

function buildForm() {
  document.documentElement.lang = language === "pt" ? "pt-BR" : "en";
  document.title = byId("title").textContent = say(CUBE.title);
  for (const each of document.querySelectorAll("[data-say]"))
    each.textContent = say(each.getAttribute("data-say") ?? "");
  byId("chart").setAttribute("aria-label", say("chart"));
  /** @type {HTMLSelectElement} */ (byId("lang")).value = language;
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
      element("span", {}, layout.name),
    );
  });
  byId("layouts").replaceChildren(...tiles);
  const chosen = tiles[CUBE.layouts.indexOf(chosenLayout())];
  byId("layouts").scrollLeft = chosen.offsetLeft - 2 * chosen.offsetWidth;
  byId("choices").replaceChildren(
    choice(
      "method",
      CUBE.methods.map(({ name, title }) => [name, say(title)]),
    ),
    choice(
      "mode",
      ["relative", "column"].map((mode) => [mode, say(mode)]),
    ),
    choice(
      "steel",
      CUBE.steels.map(({ name }) => [name, name]),
    ),
    choice(
      "concrete",
      CUBE.concretes.map(({ name }) => [name, name]),
    ),
  );
  buildFields();
}

function buildFields() {
  /** @type {HTMLElement} */ (byId("choices").lastElementChild).hidden = state.mode === "column";
  const fields = fieldsOf(state.mode, chosenLayout()).map((name) => {
    // A phone's decimal keypad may have no minus sign.
    const inputMode = /^(moment_ratio|M1d|angle)/.test(name) ? "text" : "decimal";
    const input = element("input", {
      name,
      value: state[name] ?? "",
      inputMode,
      autocomplete: "off",
    });
    return element("label", {}, say(name), input);
  });
  byId("fields").replaceChildren(...fields);
  list("assumptions", assumptionsOf(chosenLayout()));
}

/** @param {number} omega @param {string} status @param {string[]} warnings @param {[string, string][]} figures */
function showAnswer(omega, status, warnings, figures) {
  const known = !Number.isNaN(omega);
  Object.assign(byId("omega").dataset, { value: known ? String(omega) : "", status });
  byId("omega").textContent = known ? shown(omega, 3) : "–";
  byId("figures").replaceChildren(
    ...figures.flatMap(([name, text]) => [element("dt", {}, name), element("dd", {}, text)]),
  );
  list("warnings", warnings);
}

/** @param {unknown} error */
function showError(error) {
  const isInput = error instanceof BadInput;
  if (isInput)
    document.querySelector(`[name="${error.field}"]`)?.setAttribute("aria-invalid", "true");
  showAnswer(
    NaN,
    "invalid",
    [isInput ? `${say(error.field)}: ${say(error.wording)}` : say("notLoaded")],
    [],
  );
  for (const id of ["chart", "given", "subject"]) byId(id).replaceChildren();
}

async function update() {
  const turn = ++latest;
  current = null;
  showAnswer(NaN, "", [], []);
  for (const each of document.querySelectorAll("[aria-invalid]"))
    each.removeAttribute("aria-invalid");
  try {
    const question = questionIn(state);
    const charts = await chartsFor(question);
    if (turn === latest) show(question, charts);
  } catch (error) {
    if (turn === latest) showError(error);
  }
}

/** @param {Question} question @param {Charts} charts */
function show(question, charts) {
  const { layout, steel, method, fck } = question;
  const found = answer(question, charts);
  const curves = curvesOf(question, charts, found.value);
  const read = drawChart(byId("chart"), curves, loadPoint(question));
  current = { question, charts, found, read, curves: [...curves.family, curves.own] };
  const about = [say(layout.title), `C${shown(fck)}`, steel.name, say(method.title)].join(" · ");
  byId("subject").replaceChildren(sectionPicture(layout), element("span", {}, about));
  const given = givenValues(question).map(
    ([name, value]) => `${symbolOf(name)} = ${shown(+value.toPrecision(3))}`,
  );
  byId("given").textContent = unbroken(given.join("; "));
  byId("reading").textContent = say("point");
  showAnswer(found.value, found.status, warningsOf(question, found), figuresOf(question, found));
}

/** @param {PointerEvent} event */
function readChart(event) {
  const box = byId("chart").getBoundingClientRect();
  const point = current?.read([event.clientX - box.left, event.clientY - box.top]);
  if (!current || !point) return;
  const { value } = answer(movedTo(current.question, point), current.charts);
  const [x, y] = ANGLES ? ["μb", "μh"] : ["μ₁", "ν"];
  const omega = Number.isNaN(value) ? "–" : shown(value, 2);
  byId("reading").textContent =
    `${y} = ${shown(point[1], 3)}; ${x} = ${shown(point[0], 3)}; ω = ${omega}`;
}

function download() {
  if (!current) return;
  const text = csvOf(current.question, current.found, current.curves);
  const href = URL.createObjectURL(new Blob([text], { type: "text/csv;charset=utf-8" }));
  element("a", { href, download: "abacos.csv" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

document.addEventListener("input", (event) => {
  const { name, value } = /** @type {HTMLInputElement} */ (event.target);
  state[name] = value;
  if (name === "lang") language = value;
  if (name === "lang") buildForm();
  else if (name === "mode" || name === "layout") buildFields();
  update();
  writeAddress();
});
byId("form").addEventListener("submit", (event) => event.preventDefault());
byId("chart").addEventListener("pointermove", readChart);
byId("chart").addEventListener("pointerdown", readChart);
byId("print").addEventListener("click", () => print());
byId("download").addEventListener("click", download);
addEventListener("resize", () => current && show(current.question, current.charts));
addEventListener("hashchange", readAddress);
byId("version").textContent = `abacos ${CUBE.version}`;
readAddress();
