"use strict";
// Whatever comes from the grammar enters the page as a text node.
const byId = (id) => document.getElementById(id);
const { names, terminals, productions, rules, states, lists, forks, parse, notation, spellings, first: firstSets } = JSON.parse(byId("data").textContent);
const PAGE_SIZE = 50;
const DEEPEST_DRAWN = 60;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat(2));
  return made;
}

const stateLink = (number, text = String(number)) => element("a", { href: `#state-${number}` }, text);
const ruleAnchors = new Map([...document.querySelectorAll("#rules article")].map((it) => [it.firstChild.textContent, it.id]));
const symbolOf = (state) => states[state].from[1];
const successors = (state) => [...lists[state.shifts], ...lists[state.gotos]];

function symbolLink(symbol) {
  const anchor = symbol >= terminals && ruleAnchors.get(names[symbol]);
  return anchor ? element("a", { href: `#${anchor}` }, names[symbol]) : names[symbol];
}

/** The words of a production, with a dot if one is given. */
function words([production, dot], show) {
  const [rule, ...symbols] = productions[production].map(show);
  if (dot !== undefined) symbols.splice(dot, 0, "•");
  return [rule, notation.arrow, ...(symbols.length ? symbols : [notation.empty])];
}
const itemText = (item) => words(item, (symbol) => names[symbol]).join(" ");
const itemLine = (item) => element("div", {}, words(item, symbolLink).map((word) => [word, " "]));

function predicted(kernel) {
  const items = [...kernel];
  const seen = new Set();
  for (const [production, dot] of items) {
    const next = productions[production][dot + 1];
    if (next >= terminals && !seen.has(next)) {
      seen.add(next);
      for (const first of rules[next - terminals]) items.push([first, 0]);
    }
  }
  return items.slice(kernel.length);
}

function stateCard(number) {
  const state = states[number];
  const prefix = [];
  for (let at = number; states[at].from; at = states[at].from[0]) prefix.unshift([stateLink(at, names[symbolOf(at)]), " "]);
  const reduction = ([production, set]) =>
    element("div", {}, `${itemText([production])}   on ${lists[set].map((on) => names[on]).join(" ") || "nothing"}`);
  const loser = ([on, production]) =>
    element("div", {}, element("a", { href: "#conflicts", className: "conflict" }, `${itemText([production])}   ${forks ? "forks" : "loses"} on ${names[on]}`));
  const parts = {
    After: prefix,
    Kernel: state.kernel.map(itemLine),
    Closure: predicted(state.kernel).map((item) => itemText(item) + "\n"),
    Next: successors(state).map((to) => [stateLink(to, `${names[symbolOf(to)]} → ${to}`), "   "]),
    Reduce: state.reductions.map(reduction),
    Accept: state.accepts ? [`on ${notation.end}`] : [],
    [forks ? "Forks" : "Conflicts"]: state.losers.map(loser),
  };
  const rows = Object.entries(parts).filter(([, content]) => content.length);
  const list = element("dl", {}, rows.map(([title, content]) => [element("dt", {}, title), element("dd", {}, content)]));
  return element("article", { id: `state-${number}`, tabIndex: -1 }, element("h3", {}, `State ${number}`), list);
}

/** Shows one page of `numbers` in `target`, with buttons for the others. */
function paged(target, numbers, first, render) {
  const button = (text, start) =>
    element("button", {
      disabled: start < 0 || start >= numbers.length,
      onclick() {
        paged(target, numbers, start, render);
        const buttons = [...target.querySelectorAll("button:enabled")];
        (buttons.find((it) => it.textContent === text) ?? buttons[0]).focus();
      },
    }, text);
  const shown = numbers.slice(first, first + PAGE_SIZE);
  const count = shown.length ? `${first + 1}–${first + shown.length} of ${numbers.length}` : "No state matches.";
  const buttons = numbers.length > PAGE_SIZE ? [button("Previous", first - PAGE_SIZE), button("Next", first + PAGE_SIZE)] : [];
  target.replaceChildren(element("p", { className: "controls" }, buttons, count), ...render(shown));
}

const allStates = states.map((_, number) => number);

function showStates(first = 0) {
  const query = byId("state-search").value.trim().toLowerCase();
  const matches = (number) =>
    String(number) === query ||
    (query === "conflict" && states[number].losers.length) ||
    states[number].kernel.some((item) => itemText(item).toLowerCase().includes(query));
  paged(byId("state-list"), query ? allStates.filter(matches) : allStates, first, (numbers) => numbers.map(stateCard));
}

/** Some rows of the table, with only the columns that they use. */
function tableRows(numbers) {
  const rows = numbers.map((number) => {
    const state = states[number];
    const reduce = (production) => element("abbr", { title: itemText([production]) }, `r${production + 1}`);
    const cells = new Map(successors(state).map((to) => [symbolOf(to), [stateLink(to, symbolOf(to) < terminals ? `s${to}` : String(to))]]));
    if (state.accepts) cells.set(0, ["acc"]);
    for (const [production, set] of state.reductions) for (const on of lists[set]) cells.set(on, [reduce(production)]);
    for (const [on, production] of state.losers) cells.set(on, [...(cells.get(on) ?? []), " ! ", reduce(production)]);
    return cells;
  });
  const order = (symbol) => (symbol === 0 ? terminals - 0.5 : symbol);
  const columns = [...new Set(rows.flatMap((cells) => [...cells.keys()]))].sort((left, right) => order(left) - order(right));
  const cell = (content = []) => element("td", content.length > 1 ? { className: "conflict" } : {}, content);
  const head = element("tr", {}, element("th", {}, "state"), columns.map((symbol) => element("th", {}, symbolLink(symbol))));
  const body = rows.map((cells, index) => element("tr", {}, element("th", {}, stateLink(numbers[index])), columns.map((on) => cell(cells.get(on)))));
  const used = [...new Set(numbers.flatMap((number) => states[number].reductions.map(([production]) => production)))];
  const legend = used.sort((left, right) => left - right).map((production) => `r${production + 1}  ${itemText([production])}\n`);
  return [element("div", { className: "scroll", tabIndex: 0 }, element("table", {}, head, body)), element("pre", {}, legend)];
}

function treeNode({ label, children }, depth = 0) {
  const below = depth < DEEPEST_DRAWN ? children.map((child) => treeNode(child, depth + 1)) : ["…"];
  return element("div", { className: "node" }, element("span", {}, label), children.length ? [element("div", {}, below)] : []);
}

function showStep(wanted) {
  const last = parse.lines.length - 1;
  const step = Math.max(0, Math.min(last, wanted));
  const line = parse.lines[step];
  Object.assign(byId("step"), { max: last, value: step });
  byId("step-count").textContent = `Step ${step + 1} of ${last + 1}`;
  for (const part of ["stack", "input", "action"]) byId(part).textContent = line[part];
  const forest = [];
  for (const [taken, label] of parse.moves.slice(0, line.moves)) {
    const children = forest.splice(forest.length - taken, taken);
    if (label !== undefined) forest.push({ label, children });
  }
  byId("forest").replaceChildren(...forest.map((tree) => treeNode(tree)));
}
const stepBy = (count) => showStep(Number(byId("step").value) + count);

function filterRules() {
  const query = byId("rule-search").value.trim().toLowerCase();
  for (const [name, anchor] of ruleAnchors) byId(anchor).hidden = !name.toLowerCase().includes(query);
}

/** Shows the section that the address points at, or into. */
function route() {
  const target = location.hash.slice(1) || (parse ? "parse" : "rules");
  const [, kind, number] = target.match(/^(state|rule)-(\d+)$/) ?? [];
  const section = kind ? `${kind}s` : target;
  if (!byId(section)?.matches("section")) return;
  for (const it of document.querySelectorAll("section")) it.hidden = it.id !== section;
  for (const it of document.querySelectorAll("nav a")) it.setAttribute("aria-current", it.hash === `#${section}`);
  if (kind) byId(`${kind}-search`).value = "";
  if (section === "rules") filterRules();
  if (section === "states") showStates(kind ? number - (number % PAGE_SIZE) : 0);
  if (section === "table") paged(byId("table-rows"), allStates, 0, tableRows);
  if (!kind) return scrollTo(0, 0);
  byId(target)?.scrollIntoView();
  byId(target)?.focus({ preventScroll: true });
}

byId("rule-search").oninput = filterRules;
byId("state-search").oninput = () => showStates();
byId("theme").onclick = () => {
  const style = document.documentElement.style;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
};
addEventListener("hashchange", route);
addEventListener("keydown", (event) => {
  if (event.target.matches?.("input") || event.altKey || event.ctrlKey || event.metaKey) return;
  const search = document.querySelector("section:not([hidden]) input[type=search]");
  const count = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[event.key];
  if (event.key === "/" && search) search.focus();
  else if (count && parse && !byId("parse").hidden && event.target.id !== "forest") stepBy(count);
  else return;
  event.preventDefault();
});
if (parse) {
  byId("back").onclick = () => stepBy(-1);
  byId("forward").onclick = () => stepBy(1);
  byId("step").oninput = () => stepBy(0);
  byId("errors").textContent = parse.errors;
  showStep(0);
} else {
  document.querySelector("nav a[href='#parse']").hidden = true;
}
route();
