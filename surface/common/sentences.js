// The sentences that both Python and the browser say. sentences.py reads this table as a Python
// literal, so it holds only strings. Each {name} is filled in by `say`.

export const SENTENCES = {
  // The checker's violations.
  "bowtie": "City {city} is a bowtie: {euler} separate fans meet there (χ = {euler}).",
  "enclosed city": "City {city} is missed: triangles close round it (χ = {euler}).",
  "untouched city": "City {city} is missed: no triangle touches it (χ = {euler}).",
  "crowded edge": "Edge {a}–{b} has {count} triangles; a surface allows two.",
  "pieces": "The triangles fall into {count} pieces that share no edge.",
  "cycle": "The triangles form a ring, not a tree.",
  "hole": "A ring of triangles closes round a hole.",
  "twist": "A ring of triangles closes with a half twist: a Möbius strip, which has one side.",
  "counts":
    "Triangles: {triangles}, edges: {edges}. A disk on {size} cities has {disk_triangles} and {disk_edges}.",

  // Headlines and claims.
  "length": "Length {amount}",
  "objective": "Objective {amount}",
  "no tour": "No tour",
  "no tour in complex": "No tour in this complex",
  "weakened optimum": "Not a tour: the optimum of the weakened model",
  "weakened so far": "Not a tour: the best so far in the weakened model",
  "shortest of all": "Shortest of all tours",
  "best in complex": "{goal} in this complex",
  "best so far": "Best so far",
  "best so far for": "Best so far for the {goal}",
  "weighted goal": "least length {weight} × area",
  "with conditions": "{claim}, with {conditions}",
  "lacked edge": ": the edge {a}–{b} could not be laid into it",
  "min_area": "an area of at least {amount}",
  "max_area": "an area of at most {amount}",

  // Wishes, their rows and their cost.
  "required": "edge {ends} used",
  "forbidden": "edge {ends} unused",
  "area sum": "Σ area(t)·x(t)",
  "least_area": "Least area",
  "least_area row": "minimise Σ area(t)·x(t)",
  "greatest_area": "Greatest area",
  "greatest_area row": "minimise −Σ area(t)·x(t)",
  "weighted": "Length + λ·area",
  "weighted row": "minimise Σ length(e)·b(e) {weight}·Σ area(t)·x(t)",
  "inside past rim": "cannot hold: past the rim",
  "outside past rim": "no row: past the rim is always outside",
  "many triangles": "x(t) = {side} for {count} triangles",
  "against optimum": "Against the free optimum: {changes}.",
  "against best found": "Against the best free tour found: {changes}.",
  "no change": "the same {what}",
};

/** @param {keyof typeof SENTENCES} name @param {Record<string, string | number>} values */
export function say(name, values = {}) {
  return SENTENCES[name].replace(/\{(\w+)\}/g, (_, key) => `${values[key]}`);
}
