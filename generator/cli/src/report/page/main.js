// Chooses the view by the address, and listens to the keyboard.

/** @typedef {{title: string, count: number | null, show: (address: string[]) => HTMLElement}} View */

/** @template T @param {() => T} create */
function once(create) {
  /** @type {T | undefined} */
  let value;
  return () => (value ??= create());
}

const stepper = once(() => new Stepper());
const lrStates = once(lrBrowser);
const dfaStates = report.modes.map((_, index) => once(() => dfaBrowser(index)));
const canParse = report.states.length > 0 && (report.words !== null || report.modes.length > 0);

/** @type {View[]} */
const allViews = [
  { title: "Rules", count: ownRules.length, show: rulesView },
  { title: "Sets", count: report.rules.length ? null : 0, show: allSetsView },
  { title: "Conflicts", count: report.conflicts.length, show: conflictsView },
  {
    title: "Scanner",
    count: report.modes.reduce((sum, { states }) => sum + states.length, 0),
    show: ([mode, state]) => (dfaStates[Number(mode)] ?? dfaStates[0])()(state),
  },
  { title: "Automaton", count: report.states.length, show: ([state]) => lrStates()(state) },
  { title: "Parse", count: canParse ? null : 0, show: (address) => stepper().open(address) },
  { title: "Messages", count: report.messages ? null : 0, show: messagesView },
];
const views = allViews.filter(({ count }) => count !== 0);
const tabs = views.map(({ title, count }) =>
  make("a", { href: `#${title.toLowerCase()}` }, title, count !== null && make("small", {}, String(count))),
);

/** @param {string} part Of an address, which may have been typed by hand. */
function decoded(part) {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

function route() {
  const [name, ...address] = location.hash.split("/").map(decoded);
  const chosen = Math.max(0, tabs.findIndex((tab) => tab.hash === name));
  tabs.forEach((tab, index) => tab.setAttribute("aria-current", String(index === chosen)));
  const element = views[chosen]?.show(address) ?? remark("The spec has neither rules nor tokens.");
  const main = document.getElementById("view");
  if (main?.firstChild !== element) main?.replaceChildren(element);
  if (document.activeElement === document.body) main?.focus({ preventScroll: true });
  scrollTo(0, 0);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (document.activeElement?.matches("input, textarea, select")) {
    if (event.key === "Escape") document.getElementById("view")?.focus();
    return;
  }
  const stride = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[event.key];
  if (stride && document.querySelector(".forest")) {
    stepper().go(stepper().at + stride);
  } else if (event.key === "/") {
    (document.querySelector("textarea") ?? document.querySelector("input"))?.focus();
  } else if (Number(event.key) - 1 in tabs) {
    tabs[Number(event.key) - 1].click();
  } else {
    return;
  }
  event.preventDefault();
}

function switchTheme() {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

document.getElementById("tabs")?.append(...tabs);
document.getElementById("theme")?.addEventListener("click", switchTheme);
addEventListener("hashchange", route);
addEventListener("keydown", onKey);
route();
