// The page's words, in English and in Portuguese.
"use strict";

/** @satisfies {Record<string, Words>} */
const WORDS = {
  layout: ["Section", "Seção"],
  concrete: ["Concrete", "Concreto"],
  steel: ["Steel", "Aço"],
  method: ["Method", "Método"],
  lang: ["Language", "Idioma"],
  mode: ["Input", "Dados de entrada"],
  relative: ["Dimensionless", "Adimensionais"],
  column: ["With units", "Com unidades"],
  nu: ["ν, axial force", "ν, força normal"],
  mu1: ["μ₁, first-order moment", "μ₁, momento de 1ª ordem"],
  omega: ["ω", "ω"],
  slenderness: ["λ, slenderness", "λ, esbeltez"],
  slenderness_b: ["λb, in the plane of b", "λb, no plano de b"],
  moment_ratio: ["MB/MA", "MB/MA"],
  angle: ["Angle from the plane of h (°)", "Ângulo com o plano de h (°)"],
  d_ratio: ["d′/h", "d′/h"],
  d_ratio_b: ["d′/b", "d′/b"],
  b: ["b, width (cm)", "b, largura (cm)"],
  h: ["h, depth (cm)", "h, altura da seção (cm)"],
  d_prime: ["d′, face to bar centre (cm)", "d′, da face à barra (cm)"],
  fck: ["fck (MPa)", "fck (MPa)"],
  Nd: ["Nd, compression (kN)", "Nd, compressão (kN)"],
  M1d: ["M1d, plane of h (kN·m)", "M1d, plano de h (kN·m)"],
  M1d_b: ["M1d, plane of b (kN·m)", "M1d, plano de b (kN·m)"],
  le: ["le, plane of h (cm)", "ℓe, plano de h (cm)"],
  le_b: ["le, plane of b (cm)", "ℓe, plano de b (cm)"],
  missing: ["give a value.", "informe um valor."],
  notNumber: ["this is not a number.", "não é um número."],
  notPositive: ["it must be positive.", "deve ser positivo."],
  notCm: ["this does not look like cm.", "o valor não parece estar em cm."],
  notInCube: ["these charts do not have that choice.", "estes ábacos não têm essa opção."],
  ambiguous: [
    "the mark may be for decimals or thousands. Write it without a thousands mark, or with other than three decimals.",
    "o separador pode ser decimal ou de milhar. Escreva sem o de milhar, ou sem usar exatamente três decimais.",
  ],
  notLoaded: [
    "This section's data could not be loaded. If the site came as a zip file, extract the whole folder.",
    "Não foi possível carregar os dados desta seção. Se o site veio em um arquivo zip, extraia a pasta inteira.",
  ],
  past_range: [
    "The code does not permit this method at this λ.",
    "A norma não permite este método com este λ.",
  ],
  least_in_cube: [
    "The lowest ratio of these charts is enough, and a lower one may be.",
    "A menor taxa destes ábacos já basta, e uma ainda menor pode bastar.",
  ],
  no_omega: [
    "No steel ratio of these charts carries this load.",
    "Nenhuma taxa de armadura destes ábacos resiste a esses esforços.",
  ],
  outside_cube: [
    "The point is outside the charts, and nothing is extrapolated. The ranges are:",
    "O ponto está fora dos ábacos, e nada é extrapolado. Os intervalos são:",
  ],
  at_edge: [
    "The point is too near the edge of the capacity to be interpolated.",
    "O ponto está perto demais do limite de resistência para ser interpolado.",
  ],
  bars_do_not_fit: [
    "The bars do not fit at this d′, or at the charts' next one.",
    "As barras não cabem na seção com este d′, ou com o seguinte dos ábacos.",
  ],
  invalid: [
    "μ₁ is a resultant and cannot be negative; the angle gives its direction.",
    "μ₁ é uma resultante e não pode ser negativo; o ângulo dá o sentido.",
  ],
  safeSide: [
    "Between the stored charts, ω is a bound from their own curvature, on the safe side.",
    "Entre os ábacos armazenados, ω é um limite obtido da curvatura deles, a favor da segurança.",
  ],
  coarse: [
    "The charts are far apart here, so this safe value may be well above the exact one. Plain interpolation gives",
    "Os ábacos são muito espaçados aqui, e este valor seguro pode ficar bem acima do exato. A interpolação simples dá",
  ],
  large: [
    "The section is very large. Check that its sizes are in cm.",
    "A seção é muito grande. Confira se as medidas estão em cm.",
  ],
  asymmetric: [
    "The section is not symmetric: a positive moment compresses the top of its picture.",
    "A seção não é simétrica: o momento positivo comprime o topo do desenho.",
  ],
  otherPlane: [
    "The slenderness of one plane is not considered.",
    "A esbeltez de um dos planos não é considerada.",
  ],
  ratio: ["Steel ratio, As/Ac", "Taxa geométrica, As/Ac"],
  limitState: ["Ultimate limit state", "Estado-limite último"],
  rupture: ["rupture of the section", "ruptura da seção"],
  instability: ["instability", "instabilidade"],
  either: ["between rupture and instability", "entre ruptura e instabilidade"],
  assumes: ["What the chart assumes", "O que o ábaco supõe"],
  constant: [
    "The column is pinned, under a constant first-order moment. For a cantilever, le is twice its height. The local second-order effects are in the curves.",
    "O pilar é biapoiado, com momento de 1ª ordem constante. No balanço, ℓe é o dobro do comprimento. Os efeitos locais de 2ª ordem já estão nas curvas.",
  ],
  byRatio: [
    "The column is pinned, and μ₁ is that of the larger end moment, MA. MB/MA is positive if both stretch the same face. For a cantilever or a transverse load, use MB/MA = 1. The local second-order effects are in the curves.",
    "O pilar é biapoiado, e μ₁ é o do maior momento de extremidade, MA. MB/MA é positivo se ambos tracionam a mesma face. Em balanço ou sob carga transversal, use MB/MA = 1. Os efeitos locais de 2ª ordem já estão nas curvas.",
  ],
  sectionOnly: [
    "Only the section is checked: the moments must already include the second-order effects.",
    "Só a seção é verificada: os momentos já devem incluir os efeitos de 2ª ordem.",
  ],
  onePlane: [
    "Only the plane of h is checked. Check that of b too.",
    "Só o plano de h é verificado. Verifique também o de b.",
  ],
  leftOut: [
    "The minimum moment, imperfections, creep, γn, the least and most steel, and detailing are left out. This page reads charts; to design with all those rules, use the command abacos design.",
    "Ficam de fora o momento mínimo, as imperfeições, a fluência, γn, as armaduras mínima e máxima e o detalhamento. Esta página lê ábacos; para dimensionar com todas essas regras, use o comando abacos design.",
  ],
  point: ["Point at the chart to read it.", "Aponte para o ábaco para lê-lo."],
  chart: ["Chart with the load marked", "Ábaco com o ponto dos esforços"],
  asTyped: [
    "Give design loads before γn, and in each plane the larger end moment. Both ends are held against sway. MB/MA is that of the plane of h, and positive if both moments stretch the same face; in the plane of b it is 1. For a cantilever, le is twice its height and MB/MA is 1, as it is under a transverse load. Left blank, a moment is 0, MB/MA is 1, and le is the same in both planes.",
    "Informe os esforços de cálculo sem γn e, em cada plano, o maior momento de extremidade. As extremidades são indeslocáveis. MB/MA é o do plano de h, positivo se os dois momentos tracionam a mesma face; no plano de b vale 1. No balanço, ℓe é o dobro do comprimento e MB/MA vale 1, como sob carga transversal. Em branco, o momento é 0, MB/MA é 1 e ℓe é o mesmo nos dois planos.",
  ],
  oneReading: [
    "One reading of a chart: no γn, minimum moment or least steel. For a column's steel, choose “With units”.",
    "Só uma leitura do ábaco: sem γn, momento mínimo nem armadura mínima. Para a armadura de um pilar, escolha “Com unidades”.",
  ],
  together: [
    "Not checked: both planes together, which may need more.",
    "Não verificado: os dois planos juntos, que podem pedir mais.",
  ],
  noTurned: [
    "NOT CHECKED: the plane of b, which may govern. These charts lack this layout turned.",
    "NÃO VERIFICADO: o plano de b, que pode governar. Estes ábacos não têm este arranjo girado.",
  ],
  noSecondOrder: [
    "NOT CHECKED: second order, in each plane that has no le here. The typed moment must include it, and the minimum moment is taken without it.",
    "NÃO VERIFICADO: a 2ª ordem, em cada plano que aqui não tem ℓe. O momento digitado deve incluí-la, e o momento mínimo é tomado sem ela.",
  ],
  lowerBound: ["This As is only a lower bound.", "Este As é só um limite inferior."],
  twoMoments: [
    "NOT CHECKED: the two moments together, which can need three times as much. Use the rosettes, or abacos design.",
    "NÃO VERIFICADO: os dois momentos juntos, que podem pedir o triplo. Use as rosetas ou abacos design.",
  ],
  noLength: [
    "NOT CHECKED: second order in the plane whose le is 0.",
    "NÃO VERIFICADO: a 2ª ordem no plano cujo ℓe é 0.",
  ],
  raised: [
    "On the safe side, and perhaps by much, it was read where the charts start:",
    "A favor da segurança, talvez com muita folga, leu-se onde os ábacos começam:",
  ],
  resultant: [
    "Assumed: the resultant of the two moments acts all along the column.",
    "Suposto: a resultante dos dois momentos atua ao longo de todo o pilar.",
  ],
  laps: [
    "With every bar lapped at one level, this steel would pass the code's most (17.3.5.3.2).",
    "Com todas as barras emendadas na mesma seção, esta armadura passa da máxima (17.3.5.3.2).",
  ],
  ignored: [
    "The address has keys that were ignored:",
    "O endereço tem chaves que foram ignoradas:",
  ],
  turnedChart: ["chart of the plane of b", "ábaco do plano de b"],
  oneSection: ["Section", "Seção"],
  M1d_total: ["Md,tot, plane of h (kN·m)", "Md,tot, plano de h (kN·m)"],
  M1d_b_total: ["Md,tot, plane of b (kN·m)", "Md,tot, plano de b (kN·m)"],
  noRules: [
    "NOT CHECKED: γn, the minimum moment, creep and the limits on steel, which we do not have for this code.",
    "NÃO VERIFICADO: γn, momento mínimo, fluência e limites de armadura, que não temos para esta norma.",
  ],
  wall: [
    "NOT CHECKED: the strips of this wall (15.9).",
    "NÃO VERIFICADO: as faixas deste pilar-parede (15.9).",
  ],
  detailing: [
    "As is for this very layout. Not checked: cover, spacing, stirrups and shear.",
    "As vale só para este arranjo. Não verificado: cobrimento, espaçamento, estribos e cortante.",
  ],
  fourBars: [
    "Assumed: four bars, in the corners. With more along the faces b, the plane of b needs more steel.",
    "Suposto: quatro barras, nos cantos. Com mais barras nas faces b, o plano de b pede mais aço.",
  ],
  creepBuckling: [
    "with creep, the column buckles under this force (15.8.4).",
    "com a fluência, o pilar flamba sob esta força (15.8.4).",
  ],
  notRatio: ["it must be from −1 to 1.", "deve estar entre −1 e 1."],
  tooMuch: [
    "It needs more steel than the code allows (17.3.5.3.2). Enlarge the section.",
    "A armadura passa da máxima da norma (17.3.5.3.2). Aumente a seção.",
  ],
  plane: ["Plane of", "Plano de"],
  turned: ["chart of", "ábaco de"],
  minimumSymbol: ["M1d,min", "M1d,mín"],
  minimum: ["Minimum moment", "Momento mínimo"],
  end: ["End section", "Seção de extremidade"],
  whole: ["Whole column", "Pilar inteiro"],
  leastSteel: ["Least steel", "Armadura mínima"],
  limits: ["Limits (17.3.5.3):", "Limites (17.3.5.3):"],
  governs: ["Governs:", "Governa:"],
  section: ["Section, b × h", "Seção, b × h"],
  leBoth: ["le, the longer of the two (cm)", "ℓe, o maior dos dois (cm)"],
  upTo: ["le up to", "ℓe até"],
  tooLong: ["this section has no chart so long.", "esta seção não tem ábaco tão longo."],
  noCage: [
    "No cage of this section carries these loads.",
    "Nenhum arranjo desta seção resiste a esses esforços.",
  ],
  print: ["Print", "Imprimir"],
  download: ["Download CSV", "Baixar CSV"],
};

let language = SITE.language;

/** @param {string | Words} words A key of WORDS, or the two texts. */
function say(words) {
  const pair =
    typeof words === "string" ? /** @type {Record<string, Words>} */ (WORDS)[words] : words;
  return pair[language === "pt" ? 1 : 0];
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
  return text.replace(".", say([".", ","])).replace("-", "−");
}
