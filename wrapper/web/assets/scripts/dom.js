// What every page has: finding and making elements, and closing menus.
/* exported findOne, findAll, textElement */
"use strict";

/**
 * The element that the page is sure to have.
 * @template {Element} T
 * @param {ParentNode} within
 * @param {string} selector
 * @param {new () => T} kind
 * @returns {T}
 */
function findOne(within, selector, kind) {
  const element = within.querySelector(selector);
  if (!(element instanceof kind)) throw new Error(`The page has no ${selector}.`);
  return element;
}

/**
 * @template {Element} T
 * @param {ParentNode} within
 * @param {string} selector
 * @param {new () => T} kind
 * @returns {T[]}
 */
function findAll(within, selector, kind) {
  const elements = [...within.querySelectorAll(selector)];
  return elements.flatMap((element) => (element instanceof kind ? [element] : []));
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {string} text
 * @returns {HTMLElement}
 */
function textElement(tag, className, text) {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

function closeMenus() {
  for (const menu of findAll(document, ".menu[open]", HTMLDetailsElement)) {
    menu.open = false;
    findOne(menu, "summary", HTMLElement).focus();
  }
}

document.addEventListener("keydown", ({ key }) => key === "Escape" && closeMenus());
document.addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.closest(".menu a")) closeMenus();
});
