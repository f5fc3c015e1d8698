"""Walks through the web page in Chromium: walk.py tour|large ORIGIN FOLDER."""

import signal
import sys

from selenium.webdriver.common.keys import Keys

from browser import Browser, behind_prefix

QUERY = "SELECT ?book ?title { ?book a :book ; :book.title/:book.title-value ?title }"


def type_query(browser, *keys):
    browser.one(".CodeMirror").click()
    editor = browser.driver.switch_to.active_element
    editor.send_keys(Keys.CONTROL, "a")
    editor.send_keys(*keys)
    return editor


def browse(browser):
    browser.see(".classes li", "5")
    assert len(browser.all(".diagram .node")) == 5
    browser.click(".diagram .node", "book-author")
    browser.click(".grid tbody th a", "book-author 2, 0-01")
    browser.click(".sheet td a", "Salt Roads")
    browser.see("h1", "Salt Roads")
    assert browser.driver.current_url.endswith("/books/book/isbn=0-01")
    browser.click(".eyebrow a", "book")
    browser.see(".grid td", "<img src=x onerror=alert(1)>")
    browser.click("summary", "Download")
    browser.click(".menu a", "CSV")
    assert "Winter Grammar" in browser.downloaded("book.csv")


def query(browser):
    browser.click(".top a", "Query")
    type_query(browser, "SELECT * {\n?s ?p }", Keys.CONTROL, Keys.ENTER)
    browser.see(".CodeMirror .fault", "expected")
    assert browser.texts(".faulty") == ["}"]

    type_query(browser, "SELECT * { ?s a :bok }", Keys.CONTROL, Keys.ENTER)
    browser.see(".CodeMirror .fault", ":bok is not a term of this graph")

    editor = type_query(browser, "SELECT ?book ?title { ?book a :book ; :")
    browser.see(".CodeMirror-hint-active", ":book.isbn")
    editor.send_keys("tit")
    browser.see(".CodeMirror-hint-active", ":book.title/")
    editor.send_keys(Keys.ENTER, " ?title }")
    browser.click("button", "Run")
    browser.see(".output td", "<img src=x onerror=alert(1)>")
    browser.click(".output summary", "Download")
    browser.click(".menu a", "JSON")
    assert "Salt Roads" in browser.downloaded("results.json")
    browser.click(".output .tabs a", "Plan")
    browser.see(".plan .sql", '\nFROM "book"')

    # The address is the link to share.
    browser.driver.get(browser.driver.current_url)
    browser.see(".plan .sql", '\nFROM "book"')
    browser.see(".CodeMirror-line", QUERY)
    browser.click(".output .tabs a", "Results")
    browser.click(".output td a", "book/isbn=0-03")
    browser.see("h1", "Winter Grammar")


def choose_suggestions(browser):
    browser.click(".top a", "Knowledge")
    browser.click(".tabs a", "Check")
    browser.see(".notice", "No violations")
    browser.click(".tabs a", "Suggestions")
    browser.see(".range", "0 of")
    boxes = browser.all(".card input")
    boxes[0].send_keys(Keys.SPACE)
    browser.click("button", "Download")
    file = browser.downloaded("suggestions.ttl")
    assert not all(box.is_selected() for box in boxes)
    for box in boxes:
        assert (f"Id: {box.get_attribute('value')}\n" in file) == box.is_selected(), file


def fit_a_phone(browser, home):
    metrics = {"width": 360, "height": 700, "deviceScaleFactor": 1, "mobile": False}
    browser.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    for page in ["", "books/book/", "books/book/isbn=0-01", "sparql", "?show=suggestions"]:
        browser.driver.get(home + page)
        width = browser.driver.execute_script("return document.documentElement.scrollWidth")
        assert width <= metrics["width"], (page, width)


def tour(browser, home):
    browse(browser)
    query(browser)
    choose_suggestions(browser)
    fit_a_phone(browser, home)


def large(browser, _):
    def drawn():
        return sorted(browser.texts(".node text"))

    browser.see(".caption", "Around t0")
    browser.one("input[type=search]").send_keys("c57")
    browser.see(".caption", "Around t57")
    assert browser.texts(".classes a") == ["t57"]
    assert drawn() == ["t19", "t57"]
    browser.click("button", "Show all")
    browser.wait(lambda: len(drawn()) == 200, "whole diagram")
    browser.one("[aria-label='Show the neighbours of t19']").send_keys(Keys.ENTER)
    browser.wait(lambda: drawn() == ["t19", "t57", "t58", "t59", "t6"], "neighbourhood")
    browser.one("input[type=search]").send_keys("t19", Keys.ENTER)
    browser.see("h1", "t19")


def main(name, origin, folder):
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))  # so that the browser is closed
    with behind_prefix(origin, "/some/prefix/") as home, Browser(folder) as browser:
        browser.driver.get(home)
        try:
            {"tour": tour, "large": large}[name](browser, home)
        finally:
            complaints = browser.complaints()
            print("At", browser.driver.current_url, *complaints, sep="\n")
        assert not complaints


if __name__ == "__main__":
    main(*sys.argv[1:])
