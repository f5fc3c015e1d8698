// Ticking suggestions together with those that they need, and filtering them.
/* global findAll, findOne */
"use strict";

class Suggestions {
  constructor() {
    this.form = findOne(document, "form.suggestions", HTMLFormElement);
    this.boxes = findAll(this.form, "input[name=id]", HTMLInputElement);
    for (const box of this.boxes) box.onchange = () => this.tick([box], box.checked);
    const likely = this.boxes.filter((box) => box.dataset.level === "high");
    findOne(this.form, "[data-tick=high]", HTMLElement).onclick = () =>
      this.tick(likely.filter((box) => !box.closest("[hidden]")), true);
    findOne(this.form, "[data-tick=none]", HTMLElement).onclick = () =>
      this.tick(this.boxes, false);
    const search = findOne(this.form, "input[type=search]", HTMLInputElement);
    search.oninput = () => this.filter(search.value.trim().toLowerCase());
    search.onkeydown = (event) => event.key !== "Enter";
    // A browser restores the ticks of a page that it goes back to.
    window.addEventListener("pageshow", () => this.tick([], true));
    this.tick([], true);
  }

  /**
   * @param {HTMLInputElement[]} boxes
   * @param {boolean} on
   */
  tick(boxes, on) {
    /** @param {HTMLInputElement} box */
    const needs = (box) => (box.dataset.needs || "").split(" ");
    const ids = new Set(boxes.flatMap((box) => (on ? [box.value, ...needs(box)] : [box.value])));
    for (const box of this.boxes) {
      if (ids.has(box.value) || (!on && needs(box).some((id) => ids.has(id)))) box.checked = on;
    }
    const count = this.boxes.filter((box) => box.checked).length;
    const tally = findOne(this.form, ".range", HTMLElement);
    tally.textContent = `${count} of ${this.boxes.length} ticked`;
    findOne(this.form, ".download", HTMLButtonElement).disabled = count === 0;
  }

  /** @param {string} words */
  filter(words) {
    for (const group of findAll(this.form, ".group", HTMLElement)) {
      const cards = findAll(group, ".card", HTMLElement);
      for (const card of cards)
        card.hidden = !(card.textContent || "").toLowerCase().includes(words);
      group.hidden = cards.every((card) => card.hidden);
    }
  }
}

new Suggestions();
