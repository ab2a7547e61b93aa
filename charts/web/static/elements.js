// What every page does with its document. Text only ever goes in as text.
"use strict";

/** @typedef {Record<string, string>} State Texts, under the names that the address uses. */

class BadInput extends Error {
  /** @param {string} field @param {keyof typeof WORDS | Words} cause */
  constructor(field, cause) {
    super(field);
    this.field = field;
    this.wording = cause;
  }
}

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

/** @param {State} state @param {string} name @param {[string, string][]} options */
function choice(state, name, options) {
  const isUnknown = state[name] && options.every(([value]) => value !== state[name]);
  const all = isUnknown ? [[state[name], "?"], ...options] : options;
  const made = all.map(([value, text]) => new Option(text, value, false, value === state[name]));
  return element("label", {}, say(name), element("select", { name }, ...made));
}

/** @param {State} state @param {string} name @param {string} [label] */
function field(state, name, label = name) {
  // A phone's decimal keypad may have no minus sign.
  const inputMode = /^(moment_ratio|M1d|angle)/.test(name) ? "text" : "decimal";
  const input = element("input", {
    name,
    value: state[name] ?? "",
    inputMode,
    autocomplete: "off",
  });
  return element("label", {}, say(label), input);
}

/** The address as a state. It also sets the language. @returns {State} */
function addressed() {
  const state = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  language = ["pt", "en"].includes(state.lang) ? state.lang : SITE.language;
  return state;
}

/** @param {State} state @param {string[]} names */
function writeAddress(state, names) {
  const filled = names.filter((name) => state[name]).map((name) => [name, state[name]]);
  history.replaceState(null, "", `#${new URLSearchParams(filled)}`);
}

function translate() {
  document.documentElement.lang = language === "pt" ? "pt-BR" : "en";
  document.title = byId("title").textContent = say(SITE.title);
  for (const each of document.querySelectorAll("[data-say]"))
    each.textContent = say(each.getAttribute("data-say") ?? "");
  for (const chart of document.querySelectorAll(".chart"))
    chart.setAttribute("aria-label", say("chart"));
  /** @type {HTMLSelectElement} */ (byId("lang")).value = language;
  byId("version").textContent = `abacos ${SITE.version}`;
}

/** An area that is needed is rounded up. @param {number} area In cm², or NaN. @param {string} status */
function showSteel(area, status, rounded = Math.ceil) {
  const known = !Number.isNaN(area);
  byId("relation").textContent = "=";
  byId("lacking").replaceChildren();
  Object.assign(byId("As").dataset, { value: known ? String(area) : "", status });
  byId("As").textContent = known ? `${shown(rounded(100 * area - 1e-6) / 100, 2)} cm²` : "–";
}

/** @param {string[]} reasons */
function showAsLowerBound(reasons) {
  byId("relation").textContent = "≥";
  byId("As").dataset.status = "lower_bound";
  list("lacking", [[say("lowerBound"), ...reasons].join(" ")]);
}

/** @param {string[]} known The keys of an address that the page reads. */
function tellOfIgnored(known) {
  const keys = [...new URLSearchParams(location.hash.slice(1)).keys()];
  const ignored = keys.filter((key) => !known.includes(key));
  list("ignored", ignored.length ? [`${say("ignored")} ${ignored.join(", ")}.`] : []);
}

/** It marks the field at fault, if there is one. @param {unknown} error */
function causeOf(error) {
  if (!(error instanceof BadInput)) return say("notLoaded");
  const input = document.querySelector(`input[name="${error.field}"]`);
  document.querySelector(`[name="${error.field}"]`)?.setAttribute("aria-invalid", "true");
  return `${input?.parentElement?.textContent ?? say(error.field)}: ${say(error.wording)}`;
}

function unmarkFields() {
  for (const each of document.querySelectorAll("[aria-invalid]"))
    each.removeAttribute("aria-invalid");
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

/** @param {State} state @param {string} field @param {number} [otherwise] */
function lengthIn(state, field, otherwise) {
  const length = numberIn(state, field, otherwise);
  if (length < 0) throw new BadInput(field, "notPositive");
  if (length > 0 && length < 30) throw new BadInput(field, "notCm");
  return length;
}

/** @type {Map<string, string>} */
const arrived = new Map();

/** Each slab's script calls this. @param {string} key @param {string} packed */
function receiveSlab(key, packed) {
  arrived.set(key, packed);
}

/** @param {string} key @returns {Promise<string>} */
function runScript(key) {
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = `abacos/slab-${key}.js`;
    script.onload = script.onerror = () => {
      const packed = arrived.get(key);
      arrived.delete(key);
      script.remove();
      if (packed) resolve(packed);
      else reject(new Error(script.src));
    };
    document.head.append(script);
  });
}
