"""Virtuoso 7, with the shop in its own tables and the direct view as a Linked Data View."""
import contextlib
import shutil

from servers import BENCH, Failure, free_port, run, running, wait_for

# It may keep all of the shop in memory, and answers as many clients at once as we do.
SETTINGS = """
[Database]
DatabaseFile = virtuoso.db
TransactionFile = virtuoso.trx
[Parameters]
ServerPort = 127.0.0.1:{sql}
DisableUnixSocket = 1
CaseMode = 2
NumberOfBuffers = 85000
MaxDirtyBuffers = 65000
CheckpointInterval = -1
[HTTPServer]
ServerPort = 127.0.0.1:{http}
ServerThreads = 10
MaxKeepAlives = 10
"""


def is_installed():
    return all(map(shutil.which, ("virtuoso-t", "isql-vt")))


@contextlib.contextmanager
def serving_shop(folder):
    home = folder / "virtuoso"
    home.mkdir()
    ports = {"sql": free_port(), "http": free_port()}
    (home / "virtuoso.ini").write_text(SETTINGS.format(**ports))
    shell = ["isql-vt", f"127.0.0.1:{ports['sql']}", "dba", "dba", "ERRORS=STDOUT"]
    with running(["virtuoso-t", "+foreground"], home / "log", cwd=home) as process:
        wait_for(lambda: "Server online" in (home / "log").read_text(), process)
        output = run([*shell, BENCH / "shop.virtuoso.sql"])
        if "*** Error" in output:
            raise Failure("Virtuoso refused the shop: " + output[output.index("*** Error"):][:1000])
        yield f"http://127.0.0.1:{ports['http']}"
