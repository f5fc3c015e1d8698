// Completes the word at the cursor: the graph's terms, the query's variables, SPARQL's own words.
/* global CodeMirror, textElement */
/* exported Completion */
"use strict";

/**
 * @typedef {object} GraphTerm
 * @property {string} text as a query spells it
 * @property {string} kind class, property, part (of the way through a cell) or other
 * @property {string} note
 * @property {string} owner the class that has it
 */

const sparqlWords = `SELECT DISTINCT WHERE OPTIONAL FILTER UNION MINUS BIND VALUES GRAPH PREFIX
  CONSTRUCT DESCRIBE FROM GROUP_BY ORDER_BY HAVING LIMIT OFFSET DESC EXISTS NOT_EXISTS COUNT SUM AVG
  MIN MAX SAMPLE CONTAINS STRSTARTS STRENDS STRLEN SUBSTR CONCAT REPLACE REGEX LCASE UCASE STR LANG
  DATATYPE BOUND COALESCE YEAR MONTH DAY ROUND ABS`
  .split(/\s+/)
  .map((word) => word.replace("_", " "))
  .concat("GROUP_CONCAT", "BASE", "ASK");

class Completion {
  /** @param {string} address of the terms */
  constructor(address) {
    /** @type {GraphTerm[]} */
    this.terms = [];
    /** @type {Record<string, string>} */
    this.prefixes = {};
    this.ready = fetch(address)
      .then((response) => response.json())
      .then(({ terms, prefixes }) => Object.assign(this, { terms, prefixes }))
      .catch(() => this);
  }

  /**
   * @param {CodeMirror.Editor} editor
   * @returns {CodeMirror.Hints}
   */
  hints(editor) {
    const mostShown = 60;
    const to = editor.getCursor();
    const before = editor.getRange(CodeMirror.Pos(0, 0), to);
    const [word] = /<[^\s<>]*$|[?$]?[\p{L}\p{N}_:.-]*$/u.exec(before.slice(-300)) || [""];
    const from = CodeMirror.Pos(to.line, to.ch - word.length);
    const earlier = before.slice(0, before.length - word.length);
    const found = /^[?$]/.test(word)
      ? this.variables(word, earlier + editor.getValue().slice(before.length))
      : this.words(word, earlier, editor.getValue());
    // An IRI that is being changed has its closing bracket already.
    const closed = word.startsWith("<") && editor.getLine(to.line)[to.ch] === ">";
    const list = found.slice(0, mostShown).map(({ text, note }) => ({
      text,
      render: (/** @type {HTMLElement} */ item) =>
        item.append(textElement("span", "", text), textElement("span", "faint", note)),
    }));
    const isDone = list.length === 1 && list[0].text === word;
    const end = CodeMirror.Pos(to.line, to.ch + (closed ? 1 : 0));
    return { list: isDone ? [] : list, from, to: end };
  }

  /**
   * The first name with the Schema's prefix that the graph doesn't have, and where it stands.
   * @param {CodeMirror.Editor} editor
   */
  firstUnknown(editor) {
    const known = new Set(this.terms.map(({ text }) => text));
    if (known.size === 0 || /PREFIX\s*:/i.test(editor.getValue())) return undefined;
    for (let line = 0; line < editor.lineCount(); line++) {
      const names = /(?<=^|[\s/^|(!,;]):[\p{L}\p{N}_.-]*[\p{L}\p{N}_-]/gu;
      for (const { 0: name, index = 0 } of editor.getLine(line).matchAll(names)) {
        const style = editor.getTokenTypeAt(CodeMirror.Pos(line, index + 1));
        if (style === "atom" && !known.has(name)) return { name, at: CodeMirror.Pos(line, index) };
      }
    }
    return undefined;
  }

  /**
   * @param {string} word
   * @param {string} rest of the query
   */
  variables(word, rest) {
    const names = [...new Set(rest.match(/[?$][\p{L}\p{N}_]+/gu))];
    return names.filter((name) => name.startsWith(word)).sort().map((text) => ({ text, note: "" }));
  }

  /**
   * @param {string} word
   * @param {string} earlier the query up to the word
   * @param {string} query
   */
  words(word, earlier, query) {
    const wanted = word.toLowerCase();
    const wantsClass = /(^|[\s;[])(a|rdf:type)\s+$/.test(earlier);
    const classes = this.classesOfSubject(earlier, query);
    // What follows the prefix may stand anywhere in a name: ":title" finds ":Album.Title".
    const local = wanted.replace(/^<|^[^:]*:/, "");
    const prefix = wanted.slice(0, wanted.length - local.length);
    /** @param {GraphTerm} term */
    const rank = ({ text, kind, owner }) =>
      (wantsClass === (kind === "class") ? 0 : 4) +
      (classes.includes(owner) && !wantsClass ? 0 : 8) +
      (text.toLowerCase().startsWith(wanted) ? 0 : 2) +
      (kind === "part" || kind === "other" ? 16 : 0);
    const terms = this.terms
      .filter(({ text }) => text.toLowerCase().startsWith(prefix))
      .filter(({ text }) => text.toLowerCase().includes(local))
      .sort((a, b) => rank(a) - rank(b));
    const plain = [...sparqlWords, ...Object.keys(this.prefixes).map((name) => `${name}:`)]
      .filter((text) => local !== "" && !wantsClass && text.toLowerCase().startsWith(wanted))
      .map((text) => ({ text, note: "" }));
    return [...new Map([...plain, ...terms].map((one) => [one.text, one])).values()];
  }

  /**
   * The classes that the query gives to the variable whose property is being written.
   * @param {string} earlier
   * @param {string} query
   */
  classesOfSubject(earlier, query) {
    const statement = earlier.split(/[{}]|\.\s/).pop() || "";
    const [subject] = statement.trim().split(/\s+/);
    const words = query.split(/[\s{}]+/);
    return words
      .filter((_, i) => words[i - 2] === subject && ["a", "rdf:type"].includes(words[i - 1]))
      .map((name) => name.replace(/[.;,]$/, ""));
  }
}
