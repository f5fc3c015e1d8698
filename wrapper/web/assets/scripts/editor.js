// The SPARQL editor. The server makes the output, just as it does for a browser with no script.
/* global CodeMirror, Completion, findAll, findOne, layOutSql, textElement */
"use strict";

class Workbench {
  constructor() {
    this.form = findOne(document, "form.editor", HTMLFormElement);
    this.outlet = findOne(document, ".outlet", HTMLElement);
    this.stop = findOne(this.form, ".stop", HTMLElement);
    this.completion = new Completion(this.form.dataset.terms || "");
    this.running = new AbortController();
    /** @type {{clear(): void}[]} */
    this.marks = [];
    this.editor = CodeMirror.fromTextArea(findOne(this.form, "textarea", HTMLTextAreaElement), {
      mode: "sparql",
      theme: "page",
      lineNumbers: true,
      lineWrapping: true,
      screenReaderLabel: "Query",
      matchBrackets: true,
      extraKeys: {
        "Ctrl-Enter": () => void this.run("results"),
        "Cmd-Enter": () => void this.run("results"),
        "Ctrl-Space": () => void this.complete(),
        "Ctrl-/": "toggleComment",
        "Cmd-/": "toggleComment",
        // Tab moves on, so that the keyboard is never trapped here.
        Tab: false,
        "Shift-Tab": false,
      },
    });
    this.editor.on("change", () => this.clearMarks());
    this.editor.on("inputRead", (_, { text }) => {
      const style = this.editor.getTokenTypeAt(this.editor.getCursor()) || "";
      if (/^[:?]$/.test(text.join("\n")) && !/string|comment/.test(style)) this.complete();
    });
    this.listen();
    this.dressOutput();
  }

  listen() {
    this.form.onsubmit = (event) => {
      event.preventDefault();
      this.run(event.submitter instanceof HTMLButtonElement ? event.submitter.value : "results");
    };
    this.stop.onclick = () => this.running.abort();
    const share = findOne(this.form, ".share", HTMLElement);
    share.onclick = () => this.share(share);
    for (const example of findAll(document, ".examples a", HTMLAnchorElement)) {
      onPlainClick(example, () => {
        this.editor.setValue(new URL(example.href).searchParams.get("query") || "");
        this.run("results");
      });
    }
  }

  async complete() {
    await this.completion.ready;
    const hint = () => this.completion.hints(this.editor);
    this.editor.showHint({ hint, completeSingle: false });
  }

  /**
   * Puts the query in the page's address, which then is the link to it.
   * @param {string} show
   */
  remember(show) {
    const parameters = new URLSearchParams(location.search);
    for (const name of ["show", "explain", "analyze"]) parameters.delete(name);
    parameters.set("query", this.editor.getValue());
    if (show !== "results") parameters.set("show", show);
    history.replaceState(null, "", `?${parameters}`);
    return parameters;
  }

  /** @param {string} show results, plan or timings */
  async run(show) {
    this.running.abort();
    const running = (this.running = new AbortController());
    const body = this.remember(show);
    body.set("format", "html");
    body.set("part", "output");
    this.outlet.ariaBusy = "true";
    const slow = window.setTimeout(() => (this.stop.hidden = false), 300);
    const output = await this.fetchOutput(body, running.signal);
    await this.completion.ready;
    clearTimeout(slow);
    if (running !== this.running) return;
    this.stop.hidden = true;
    this.outlet.ariaBusy = "false";
    const hadFocus = this.outlet.contains(document.activeElement);
    this.outlet.replaceChildren(output);
    this.dressOutput();
    if (hadFocus) findAll(output, "[aria-current=page]", HTMLElement).forEach((tab) => tab.focus());
  }

  /**
   * @param {URLSearchParams} body
   * @param {AbortSignal} signal
   * @returns {Promise<Element>}
   */
  async fetchOutput(body, signal) {
    try {
      const response = await fetch(this.form.action, { method: "POST", body, signal });
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      const failure = `The server answered ${response.status} ${response.statusText}.`;
      return page.querySelector(".output") || textElement("p", "notice bad", failure);
    } catch (error) {
      return signal.aborted
        ? textElement("p", "panel empty", "The query was stopped.")
        : textElement("p", "notice bad", "The server can't be reached.");
    }
  }

  dressOutput() {
    this.clearMarks();
    layOutSql(this.outlet);
    for (const tab of findAll(this.outlet, "[data-show]", HTMLElement))
      onPlainClick(tab, () => this.run(tab.dataset.show || ""));
    for (const failure of findAll(this.outlet, "[data-line]:not([data-line='0'])", HTMLElement))
      this.markSyntaxError(failure);
    // A misspelt name is no error in SPARQL. It only matches nothing.
    const unknown = this.completion.firstUnknown(this.editor);
    if (unknown && this.marks.length === 0)
      this.mark(unknown.at, unknown.name, `${unknown.name} is not a term of this graph`);
  }

  /** @param {HTMLElement} failure its line and column count from 1, in code points */
  markSyntaxError({ dataset, textContent }) {
    const line = Math.min(Number(dataset.line) - 1, this.editor.lastLine());
    const text = this.editor.getLine(line);
    const start = [...text].slice(0, Number(dataset.column) - 1).join("").length;
    const at = CodeMirror.Pos(line, start);
    const [message] = (textContent || "").replace(/^line \d+, column \d+: /, "").split("\n");
    this.mark(at, text.slice(start).split(/\s/)[0], message);
    this.editor.setCursor(at);
    this.editor.focus();
  }

  /**
   * @param {CodeMirror.Position} at
   * @param {string} word that stands there
   * @param {string} message
   */
  mark(at, word, message) {
    const end = CodeMirror.Pos(at.line, at.ch + word.length);
    this.marks.push(
      this.editor.markText(at, end, { className: "faulty" }),
      this.editor.addLineWidget(at.line, textElement("div", "fault", message)),
    );
  }

  clearMarks() {
    for (const mark of this.marks.splice(0)) mark.clear();
  }

  /** @param {HTMLElement} button */
  async share(button) {
    this.remember(new URLSearchParams(location.search).get("show") || "results");
    try {
      await navigator.clipboard.writeText(location.href);
      button.textContent = "Copied";
    } catch (error) {
      // Without HTTPS, only localhost has a clipboard.
      button.textContent = "The link is in the address bar";
    }
    window.setTimeout(() => (button.textContent = "Copy link"), 2500);
  }
}

/**
 * A click with a modifier key still opens the link.
 * @param {HTMLElement} link
 * @param {() => void} action
 */
function onPlainClick(link, action) {
  link.onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    action();
  };
}

new Workbench();
