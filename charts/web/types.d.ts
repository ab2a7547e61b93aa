// What manifest.py, rules.py and catalogue.py write into cube.js and the slabs.

/** In English and in Portuguese. */
type Words = [string, string];
type Point = [number, number];

interface Axis { name: string; values: number[]; outer: boolean }
interface Concrete { name: string; fck: number; law: number; eulerModulus: number }
interface Steel { name: string; fyd: number; omega: number[] }
interface Method { name: string; title: Words; mostSlender: number; tellsLimitState: boolean; alphaExcess: number }
interface Layout {
  name: string;
  number: number;
  title: Words;
  short: Words;
  turned: string | null;
  standsForMore: boolean;
  thinnest: Point;
  rings: Point[][];
  bore: number | null;
  bars: Point[];
  aspect: number;
  hasOwnWidth: boolean;
  hasOwnBars: boolean;
  area: number;
  gyration: Point;
  senses: number;
  mirrors: Point[];
}

/** A Point is a straight line's value at 0, and its slope. */
interface Rules {
  leastSide: number;
  leastArea: number;
  tooSmall: Words;
  gammaN: Point;
  minimum: Point;
  alphaB: Point;
  leastAlphaB: number;
  limit: Point;
  stockyUpTo: number;
  mostLimit: number;
  gammaN1: Point;
  gammaN1OnLoads: boolean;
  mostSlender: number;
  lightlyLoaded: number;
  tooSlender: Words;
  creepAbove: number;
  loadOverLasting: number;
  phi: number;
  accidental: number[];
  creepAssumed: Words;
  wallRatio: number;
  leastOfForce: number;
  leastOfArea: number;
  mostOfArea: number;
}

interface StoredCurves { forces: number[]; moments: number[][]; cornerSum: number }
interface StoredLength { upTo: number; takesResultant: boolean; assumed: Words[]; cages: (StoredCurves | null)[] }
interface StoredCage { title: Words; area: number; layout: string; diameter: number; lines: Point[][]; bars: Point[] }
interface SectionPage { title: string; outline: Point[]; shear: Words; cages: StoredCage[]; lengths: StoredLength[] }

declare const SITE: { title: Words; language: string; version: string; edition: string };

declare const CATALOGUE: {
  sections: { name: string; title: string; number: number }[];
  concretes: { name: string; number: number }[];
  assumptions: Words[];
  example: Record<string, string>;
};

declare const CUBE: {
  rules: Rules | null;
  bound: { farthest: number; nearest: number; hidden: number; unseen: number };
  doubt: number;
  blindStep: Point | null;
  unit: number;
  basis: Words;
  stress: string;
  stressOverFck: number;
  quantum: number;
  axes: Axis[];
  nu: number[];
  drawn: number[];
  concretes: Concrete[];
  steels: Steel[];
  methods: Method[];
  layouts: Layout[];
  notices: { above: number | null; text: Words }[];
};
