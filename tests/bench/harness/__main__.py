"""Runs cross-wrap and its baselines in turn, on loopback, and prints medians and ratios."""
import argparse
import contextlib
import os
import re
import sys
import tempfile
from pathlib import Path

import bsbm
import dumps
import growth
import knowledge
import queries
import start
from measure import Report
from servers import BENCH, Failure

PARTS = {"dump": dumps.speed, "queries": queries.speed, "knowledge": knowledge.speed,
         "bsbm": bsbm.speed, "start": start.speed, "memory": dumps.memory,
         "growth": growth.growth}
# The numbers of customers, products and orders in the scripts of the shop.
SIZES = re.compile(r"(?<!\d)(50000|20000|200000)(?!\d)")


class Bench:
    """One run: its settings, and the servers and databases that it has made so far."""

    def __init__(self, options, stack):
        self.rounds, self.seconds = options.rounds, options.seconds
        self.folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="cross-wrap.")))
        self.folder.chmod(0o711)  # under root, PostgreSQL runs as another user
        self.stack = stack
        self.report = Report()
        self.servers = {}
        self.made = set()

    def server(self, engine):
        if engine not in self.servers:
            self.servers[engine] = engine(self.folder, self.stack)
        return self.servers[engine]

    def shop(self, engine, scale=1):
        """The server, and the name of its shop with `scale` times the rows."""
        server, name = self.server(engine), f"shop{scale}"
        if (engine, scale) not in self.made:
            script = (BENCH / f"shop.{engine.name}.sql").read_text()
            server.create(name, SIZES.sub(lambda size: str(int(size[0]) * scale), script))
            self.made.add((engine, scale))
        return server, name

    def write(self, name, lines):
        path = self.folder / name
        path.write_text("".join(line + "\n" for line in lines))
        return path


def main():
    parser = argparse.ArgumentParser(prog="tests/bench/run.sh", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART",
                        help=", ".join(PARTS) + "; default: all")
    parser.add_argument("--rounds", type=int, default=3, help="of each contestant; default: 3")
    parser.add_argument("--seconds", type=int, default=2, help="of each load; default: 2")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()}; choose from {', '.join(PARTS)}")
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    print(f"{len(os.sched_getaffinity(0))} cores{' of ' + model[1] if model else ''}; "
          f"{options.rounds} rounds.\n")
    try:
        with contextlib.ExitStack() as stack:
            bench = Bench(options, stack)
            for part in options.parts or PARTS:
                PARTS[part](bench)
    except Failure as failure:
        sys.exit(f"The benchmark stopped: {failure}")
    print(f'\n{bench.report.misses} of the results miss their "must".')


main()
