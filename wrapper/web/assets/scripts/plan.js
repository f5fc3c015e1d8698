// Colours a plan's SQL, and starts each of its clauses on a line of its own.
/* global CodeMirror, findAll, textElement */
/* exported layOutSql */
"use strict";

/** @param {ParentNode} within */
function layOutSql(within) {
  const clause = /^(from|where|left|cross|inner|join|group|order|having|limit|union)$/i;
  for (const block of findAll(within, "pre.sql", HTMLElement)) {
    const text = block.textContent || "";
    let depth = 0;
    let last = "";
    block.replaceChildren();
    CodeMirror.runMode(text, "text/x-sql", (token, style) => {
      if (style === "keyword" || !style) {
        if (token === "(") depth++;
        if (token === ")") depth = Math.max(depth - 1, 0);
        const continues = /^(left|cross|inner|distinct)$/i.test(last);
        if (clause.test(token) && !continues) block.append(`\n${"  ".repeat(depth)}`);
        if (/^and$/i.test(token) && depth === 0) block.append("\n  ");
      }
      if (token.trim()) last = token;
      block.append(style ? textElement("span", `cm-${style}`, token) : token);
    });
  }
}
