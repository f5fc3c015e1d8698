"""Times commands and loads, in interleaved rounds, and prints the table of results."""
import re
import statistics
import subprocess
import time
import urllib.parse

from servers import BENCH, ENVIRONMENT, Failure, run

CLIENTS = 2


def medians(rounds, contestants):
    """Calls each function in turn, so that a slow spell of the machine falls on all alike."""
    figures = {name: [] for name in contestants}
    for _ in range(rounds):
        for name, measure in contestants.items():
            figures[name].append(measure())
    return {name: statistics.median(values) for name, values in figures.items()}


def discard_output(words):
    result = subprocess.run([str(word) for word in words], stdout=subprocess.DEVNULL,
                            stderr=subprocess.PIPE, text=True, env=ENVIRONMENT)
    if result.returncode != 0:
        raise Failure(f"{words[0]} failed: {result.stderr}")
    return result.stderr


def wall_time(words):
    start = time.perf_counter()
    discard_output(words)
    return time.perf_counter() - start


def time_and_memory(words):
    """Seconds, and the peak of resident memory in MB."""
    seconds, kilobytes = discard_output(["/usr/bin/time", "-f", "%e %M", *words]).split()[-2:]
    return float(seconds), int(kilobytes) / 1024


def query_path(query):
    return "/sparql?query=" + urllib.parse.quote(query, safe="")


def http_rate(bench, origin, paths, accept="application/sparql-results+json"):
    """Requests a second. `paths` is a file with one a line."""
    output = run(["wrk", "-t1", f"-c{CLIENTS}", f"-d{bench.seconds}s", "--timeout=30s",
                  "-H", f"Accept: {accept}", "-s", BENCH / "harness/requests.lua", origin,
                  "--", paths])
    rate, failures = re.search(r"rate (\S+) failures (\d+)", output).groups()
    if int(failures) > 0:
        raise Failure(f"{failures} requests of {paths.name} failed")
    return float(rate)


def sql_rate(bench, server, database, scripts):
    """Scripts a second."""
    output = run([server.program("pgbench"), "--no-vacuum", "--protocol=simple", "--jobs=1",
                  f"--client={CLIENTS}", f"--time={bench.seconds}",
                  *(f"--file={script}" for script in scripts), server.address(database)])
    return float(re.search(r"^tps = (\S+)", output, re.MULTILINE)[1])


def figure(value):
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


class Report:
    def __init__(self):
        self.misses = 0
        print("| Work | Ours | Baseline | Result | Must | Aim | Reaches |\n" + "| --- " * 7 + "|")

    def ratio(self, work, ours, baseline, unit, must, aim):
        """Of rates ("/s") more is better; of all else, less."""
        self.add([work, f"{figure(ours)} {unit}", f"{figure(baseline)} {unit}"], ours / baseline,
                 "times", must, aim, more=unit == "/s")

    def amount(self, work, ours, unit, must, aim):
        self.add([work, "", ""], ours, unit, must, aim, more=False)

    def add(self, cells, value, unit, must, aim, more):
        def reaches(goal):
            return goal is not None and (value >= goal if more else value <= goal)

        verdict = "aim" if reaches(aim) else "must" if reaches(must) else "" if must is None \
            else "**neither**"
        self.misses += verdict == "**neither**"
        goals = ["" if goal is None else f"{goal:g}" for goal in (must, aim)]
        print("| " + " | ".join([*cells, f"{figure(value)} {unit}", *goals, verdict]) + " |",
              flush=True)
