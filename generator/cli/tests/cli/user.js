// Works the report as its reader would. A test appends this, and a scenario that calls it.

const user = {
  /** @param {string} selector */
  texts(selector) {
    return [...document.querySelectorAll(selector)].map((element) => element.textContent?.trim());
  },

  /** @param {string} key */
  press(key) {
    dispatchEvent(new KeyboardEvent("keydown", { key }));
    // The browser announces a new address only after the scenario has ended.
    if (key === "Enter") document.activeElement?.dispatchEvent(new KeyboardEvent("keydown", { key }));
    if (/^(\d|Enter)$/.test(key)) dispatchEvent(new Event("hashchange"));
  },

  /** @param {string} address */
  open(address) {
    location.hash = address;
    dispatchEvent(new Event("hashchange"));
  },

  /** @param {string} text */
  type(text) {
    user.press("Escape");
    user.press("/");
    const field = /** @type {HTMLInputElement} */ (document.activeElement);
    field.value = text;
    field.dispatchEvent(new Event("input"));
  },

  /** Leaves only the scenario's result in the page, or its failure. @param {() => unknown} scenario */
  play(scenario) {
    /** @type {string[]} */
    const errors = [];
    addEventListener("error", ({ message }) => errors.push(message));
    let result;
    try {
      result = scenario();
    } catch (error) {
      errors.push(String(error));
    }
    const json = JSON.stringify({ result, errors }).replaceAll("<", "\\u003c");
    document.body.replaceChildren(Object.assign(document.createElement("xmp"), { textContent: json }));
  },
};
