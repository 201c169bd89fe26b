
// The two questions about a string of symbols: its FIRST set, and the items that are valid for it.

/** The symbols of `text`, read as the command reads them, and the text that is none. */
function readSymbols(text) {
  const symbols = [];
  let rest = text.trim();
  while (rest) {
    const fitting = spellings.filter(([spelling]) => rest.startsWith(spelling));
    if (!fitting.length) break;
    const [spelling, symbol] = fitting.reduce((best, it) => (it[0].length > best[0].length ? it : best));
    if (symbol !== null) symbols.push(symbol);
    rest = rest.slice(spelling.length).trimStart();
  }
  return { symbols, rest };
}

function firstOf(symbols) {
  const members = new Set();
  const canBeEmpty = symbols.every((symbol) => {
    const [list, isNullable] = symbol < terminals ? [] : firstSets[symbol - terminals];
    for (const terminal of lists[list] ?? [symbol]) members.add(names[terminal]);
    return isNullable;
  });
  return [...members, ...(canBeEmpty ? [notation.empty] : [])].join(" ");
}

function validItems(symbols) {
  let at = 0;
  for (const symbol of symbols) {
    const next = successors(states[at]).find((to) => symbolOf(to) === symbol);
    if (next === undefined) return ["None: it is no viable prefix, since ", stateLink(at, `state ${at}`), ` has no transition on ${names[symbol]}.`];
    at = next;
  }
  const kernel = states[at].kernel;
  return ["Those of ", stateLink(at, `state ${at}`), ":", [...kernel, ...predicted(kernel)].map(itemLine)];
}

byId("string").oninput = () => {
  const text = byId("string").value;
  const { symbols, rest } = readSymbols(text);
  const answers = rest ? { "No symbol at": rest } : { FIRST: firstOf(symbols), "Valid items": validItems(symbols) };
  const rows = Object.entries(text ? answers : {}).map(([title, content]) => [element("dt", {}, title), element("dd", {}, content)]);
  byId("answers").replaceChildren(element("dl", {}, rows));
};
