// The page's words, in Portuguese and in English.
"use strict";

/** @satisfies {Record<string, Words>} */
const WORDS = {
  layout: ["Seção", "Section"],
  concrete: ["Concreto", "Concrete"],
  steel: ["Aço", "Steel"],
  method: ["Método", "Method"],
  lang: ["Idioma", "Language"],
  mode: ["Dados de entrada", "Input"],
  relative: ["Adimensionais", "Dimensionless"],
  column: ["Com unidades", "With units"],
  nu: ["ν, força normal", "ν, axial force"],
  mu1: ["μ₁, momento de 1ª ordem", "μ₁, first-order moment"],
  omega: ["ω", "ω"],
  slenderness: ["λ, esbeltez", "λ, slenderness"],
  slenderness_b: ["λb, no plano de b", "λb, in the plane of b"],
  moment_ratio: ["MB/MA", "MB/MA"],
  angle: ["Ângulo com o plano de h (°)", "Angle from the plane of h (°)"],
  d_ratio: ["d′/h", "d′/h"],
  d_ratio_b: ["d′/b", "d′/b"],
  b: ["b, largura (cm)", "b, width (cm)"],
  h: ["h, altura da seção (cm)", "h, depth (cm)"],
  d_prime: ["d′, da face à barra (cm)", "d′, face to bar centre (cm)"],
  fck: ["fck (MPa)", "fck (MPa)"],
  Nd: ["Nd, compressão (kN)", "Nd, compression (kN)"],
  M1d: ["M1d, plano de h (kN·m)", "M1d, plane of h (kN·m)"],
  M1d_b: ["M1d, plano de b (kN·m)", "M1d, plane of b (kN·m)"],
  le: ["ℓe, plano de h (cm)", "le, plane of h (cm)"],
  le_b: ["ℓe, plano de b (cm)", "le, plane of b (cm)"],
  missing: ["informe um valor.", "give a value."],
  notNumber: ["não é um número.", "this is not a number."],
  notPositive: ["deve ser positivo.", "it must be positive."],
  notCm: ["o valor não parece estar em cm.", "this does not look like cm."],
  notInCube: ["estes ábacos não têm essa opção.", "these charts do not have that choice."],
  ambiguous: [
    "o separador pode ser decimal ou de milhar. Escreva sem o de milhar, ou sem usar exatamente três decimais.",
    "the mark may be for decimals or thousands. Write it without a thousands mark, or with other than three decimals.",
  ],
  notLoaded: [
    "Não foi possível carregar os dados desta seção. Se o site veio em um arquivo zip, extraia a pasta inteira.",
    "This section's data could not be loaded. If the site came as a zip file, extract the whole folder.",
  ],
  past_range: [
    "A norma não permite este método com este λ.",
    "The code does not permit this method at this λ.",
  ],
  least_in_cube: [
    "A menor taxa destes ábacos já basta, e uma ainda menor pode bastar.",
    "The lowest ratio of these charts is enough, and a lower one may be.",
  ],
  no_omega: [
    "Nenhuma taxa de armadura destes ábacos resiste a esses esforços.",
    "No steel ratio of these charts carries this load.",
  ],
  outside_cube: [
    "O ponto está fora dos ábacos, e nada é extrapolado. Os intervalos são:",
    "The point is outside the charts, and nothing is extrapolated. The ranges are:",
  ],
  at_edge: [
    "O ponto está perto demais do limite de resistência para ser interpolado.",
    "The point is too near the edge of the capacity to be interpolated.",
  ],
  bars_do_not_fit: [
    "As barras não cabem na seção com este d′, ou com o seguinte dos ábacos.",
    "The bars do not fit at this d′, or at the charts' next one.",
  ],
  invalid: [
    "μ₁ é uma resultante e não pode ser negativo; o ângulo dá o sentido.",
    "μ₁ is a resultant and cannot be negative; the angle gives its direction.",
  ],
  safeSide: [
    "d′ fica entre dois ábacos. Vale o mais desfavorável, a favor da segurança:",
    "d′ lies between two charts. The worse of them is used, on the safe side:",
  ],
  coarse: [
    "Os ábacos são muito espaçados neste ponto, e a interpolação pode errar contra a segurança:",
    "The charts are far apart here, and interpolation may err on the unsafe side:",
  ],
  large: [
    "A seção é muito grande. Confira se as medidas estão em cm.",
    "The section is very large. Check that its sizes are in cm.",
  ],
  asymmetric: [
    "A seção não é simétrica: o momento positivo comprime o topo do desenho.",
    "The section is not symmetric: a positive moment compresses the top of its picture.",
  ],
  otherPlane: [
    "A esbeltez de um dos planos não é considerada.",
    "The slenderness of one plane is not considered.",
  ],
  ratio: ["Taxa geométrica, As/Ac", "Steel ratio, As/Ac"],
  area: ["Armadura total, As", "Total steel, As"],
  needsSides: ["informe as dimensões", "give the sizes"],
  limitState: ["Estado-limite último", "Ultimate limit state"],
  rupture: ["ruptura da seção", "rupture of the section"],
  instability: ["instabilidade", "instability"],
  either: ["entre ruptura e instabilidade", "between rupture and instability"],
  assumes: ["O que o ábaco supõe", "What the chart assumes"],
  constant: [
    "O pilar é biapoiado, com momento de 1ª ordem constante. No balanço, ℓe é o dobro do comprimento. Os efeitos locais de 2ª ordem já estão nas curvas.",
    "The column is pinned, under a constant first-order moment. For a cantilever, le is twice its height. The local second-order effects are in the curves.",
  ],
  byRatio: [
    "O pilar é biapoiado, e μ₁ é o do maior momento de extremidade, MA. MB/MA é positivo se ambos tracionam a mesma face. Em balanço ou sob carga transversal, use MB/MA = 1. Os efeitos locais de 2ª ordem já estão nas curvas.",
    "The column is pinned, and μ₁ is that of the larger end moment, MA. MB/MA is positive if both stretch the same face. For a cantilever or a transverse load, use MB/MA = 1. The local second-order effects are in the curves.",
  ],
  sectionOnly: [
    "Só a seção é verificada: os momentos já devem incluir os efeitos de 2ª ordem.",
    "Only the section is checked: the moments must already include the second-order effects.",
  ],
  onePlane: [
    "Só o plano de h é verificado. Verifique também o de b.",
    "Only the plane of h is checked. Check that of b too.",
  ],
  leftOut: [
    "Ficam de fora o momento mínimo, as imperfeições, a fluência, γn, as armaduras mínima e máxima e o detalhamento. Esta página lê ábacos; para dimensionar com todas essas regras, use o comando abacos design.",
    "The minimum moment, imperfections, creep, γn, the least and most steel, and detailing are left out. This page reads charts; to design with all those rules, use the command abacos design.",
  ],
  point: ["Aponte para o ábaco para lê-lo.", "Point at the chart to read it."],
  chart: [
    "Ábaco com as curvas de ω e o ponto dos esforços",
    "Chart of the curves of ω, with the load marked",
  ],
  print: ["Imprimir", "Print"],
  download: ["Baixar CSV", "Download CSV"],
};

let language = CUBE.language;

/** @param {string | Words} words A key of WORDS, or the two texts. */
function say(words) {
  const pair =
    typeof words === "string" ? /** @type {Record<string, Words>} */ (WORDS)[words] : words;
  return pair[language === "pt" ? 0 : 1];
}

/** Keeps a line from breaking around a sign of relation. @param {string} text */
function unbroken(text) {
  return text.replace(/ ([=≤]) /g, "\u00a0$1\u00a0");
}

/** The symbol with which a field's label starts. @param {string} field */
function symbolOf(field) {
  return say(field).split(/, | com | from /)[0];
}

/** @param {number} value @param {number} [decimals] By default as many as it needs, up to four. */
function shown(value, decimals) {
  const rounded = +value.toFixed(decimals ?? 4) + 0;
  const text = decimals === undefined ? String(rounded) : rounded.toFixed(decimals);
  return text.replace(".", say([",", "."])).replace("-", "−");
}
