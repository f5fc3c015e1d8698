"""Headless Chromium that can reach only loopback, and a proxy that adds a prefix to a server."""

import contextlib
import http.client
import http.server
import os
import shutil
import threading
import urllib.parse

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait


class Browser:
    def __init__(self, folder, scripts=True):
        self.downloads = os.path.join(folder, "downloads")
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        for argument in [
            "--headless=new",
            "--no-sandbox",  # there is none for root, nor in most containers
            "--disable-dev-shm-usage",
            "--disable-gpu",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--no-pings",
            "--no-proxy-server",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            "--window-size=1280,900",
            "--user-data-dir=" + os.path.join(folder, "profile"),
        ]:
            options.add_argument(argument)
        preferences = {"download.default_directory": self.downloads}
        if not scripts:
            preferences["profile.managed_default_content_settings.javascript"] = 2
        options.add_experimental_option("prefs", preferences)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        options.ignore_local_proxy_environment_variables()
        self.driver = webdriver.Chrome(
            service=Service(shutil.which("chromedriver")), options=options
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.driver.quit()

    def wait(self, test, what):
        return WebDriverWait(self.driver, 30, 0.05).until(lambda _: test(), "no " + what)

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        """Of the visible elements, read at one moment."""
        return self.driver.execute_script(
            "return [...document.querySelectorAll(arguments[0])]"
            ".filter((e) => e.checkVisibility()).map((e) => e.innerText ?? e.textContent)",
            selector,
        )

    def one(self, selector):
        return self.wait(lambda: self.all(selector), selector)[0]

    def see(self, selector, text):
        """Waits for an element that holds the text."""
        self.wait(
            lambda: any(text in one for one in self.texts(selector)), f"{text!r} in {selector}"
        )

    def click(self, selector, text):
        self.see(selector, text)
        next(one for one in self.all(selector) if text in one.text).click()

    def downloaded(self, name):
        path = os.path.join(self.downloads, name)
        self.wait(lambda: os.path.exists(path) and os.path.getsize(path) > 0, name)
        with open(path, encoding="utf-8") as file:
            return file.read()

    def complaints(self):
        """The console's errors and warnings since the last call."""
        entries = self.driver.get_log("browser")
        return [e["message"] for e in entries if e["level"] in ("SEVERE", "WARNING")]


@contextlib.contextmanager
def behind_prefix(origin, prefix):
    """Gives the address at which `origin` is served under `prefix`. All else there is a 404."""

    class Handler(http.server.BaseHTTPRequestHandler):
        def relay(self):
            if not self.path.startswith(prefix):
                self.send_error(404)
                return
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            server = http.client.HTTPConnection(urllib.parse.urlsplit(origin).netloc)
            with contextlib.closing(server), contextlib.suppress(ConnectionError):
                server.request(self.command, "/" + self.path[len(prefix):], body, self.headers)
                answer = server.getresponse()
                self.send_response_only(answer.status)
                for name, value in answer.getheaders():
                    if name.lower() != "transfer-encoding":
                        self.send_header(name, value)
                self.end_headers()
                self.wfile.write(answer.read())

        do_GET = do_POST = relay

        def log_message(self, *_):
            pass

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler) as proxy:
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{proxy.server_port}{prefix}"
        finally:
            proxy.shutdown()
