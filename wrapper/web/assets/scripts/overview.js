// The overview: searching the classes, and choosing which of them the diagram shows.
/* global Diagram, findAll, findOne */
"use strict";

class Overview {
  constructor() {
    this.list = findOne(document, ".classes", HTMLElement);
    this.items = findAll(this.list, "li", HTMLElement);
    this.search = findOne(this.list, "input", HTMLInputElement);
    this.caption = findOne(document, ".caption", HTMLElement);
    this.showAll = findOne(document, ".show-all", HTMLElement);
    this.diagram = new Diagram(findOne(document, ".diagram", HTMLElement));
    this.timer = 0;

    for (const item of this.items) {
      const button = findOne(item, "button", HTMLElement);
      button.onclick = () => this.choose(button.ariaPressed === "true" ? "" : this.iriOf(item));
    }
    this.showAll.onclick = () => {
      this.search.value = "";
      this.filter();
      this.choose("all");
    };
    this.search.oninput = () => {
      const matches = this.filter();
      clearTimeout(this.timer);
      this.timer = window.setTimeout(() => this.drawMatches(matches), 150);
    };
    this.search.onkeydown = (event) => {
      const [first] = this.filter();
      if (event.key === "Enter" && first) findOne(first, "a", HTMLElement).click();
    };
    this.drawChoice();
    this.showSizes();
  }

  /** @param {HTMLElement} item */
  iriOf(item) {
    return item.dataset.iri || "";
  }

  /** @param {HTMLElement} item */
  nameOf(item) {
    return findOne(item, "a", HTMLElement).textContent || "";
  }

  /**
   * The choice stays in the address, so that Back returns to it.
   * @param {string} choice a class's IRI, "all", or nothing
   */
  choose(choice) {
    const fragment = choice ? `#${new URLSearchParams({ around: choice })}` : "";
    history.replaceState(null, "", location.pathname + location.search + fragment);
    this.drawChoice();
    this.diagram.canvas.scrollIntoView({ block: "nearest" });
  }

  drawChoice() {
    const mostAtFirst = 40;
    const choice = new URLSearchParams(location.hash.slice(1)).get("around");
    const isLarge = this.items.length > mostAtFirst && this.diagram.links.length > mostAtFirst;
    const centre = choice || (isLarge ? this.diagram.busiest() : "");
    this.draw(this.items.filter((item) => this.iriOf(item) === centre));
  }

  /** @param {HTMLElement[]} matches */
  drawMatches(matches) {
    const mostDrawn = 6;
    if (this.search.value.trim() === "") this.drawChoice();
    else if (matches.length > 0) this.draw(matches.slice(0, mostDrawn));
  }

  /** @param {HTMLElement[]} centres none for the whole diagram */
  draw(centres) {
    for (const item of this.items)
      findOne(item, "button", HTMLElement).ariaPressed = `${centres.includes(item)}`;
    this.showAll.hidden = centres.length === 0;
    if (centres.length === 0) {
      this.caption.textContent = "All classes";
      this.diagram.showAll();
      return;
    }
    this.diagram.showAround(centres.map(this.iriOf));
    const names =
      centres.length > 2 ? `${centres.length} matches` : centres.map(this.nameOf).join(" and ");
    this.caption.textContent = `Around ${names}`;
  }

  /** Hides the classes that don't match, and gives the others, the closest first. */
  filter() {
    const words = this.search.value.trim().toLowerCase();
    /** @param {HTMLElement} item */
    const closeness = (item) => {
      const name = this.nameOf(item).toLowerCase();
      const fields = (item.dataset.fields || "").toLowerCase();
      if (name.startsWith(words)) return name === words ? 4 : 3;
      return name.includes(words) ? 2 : Number(fields.includes(words));
    };
    for (const item of this.items) item.hidden = closeness(item) === 0;
    const matches = this.items.filter((item) => !item.hidden);
    findOne(this.list, ".empty", HTMLElement).hidden = matches.length > 0;
    return matches.sort((a, b) => closeness(b) - closeness(a));
  }

  // Counting may take a while, and the page is of use without it.
  async showSizes() {
    /** @type {Record<string, number | undefined>} */
    const sizes = await fetch(this.list.dataset.sizes || "")
      .then((response) => response.json())
      .catch(() => ({}));
    for (const item of this.items) {
      const size = sizes[this.iriOf(item)];
      if (size === undefined) continue;
      findOne(item, ".size", HTMLElement).textContent = size.toLocaleString("en");
    }
  }
}

new Overview();
