"""Runs the browser's modules in Deno."""

import json
import os
import subprocess
from contextlib import contextmanager

from deno import find_deno_bin

from surface.editor.bundle import WEB

QUIET = os.environ | {"DENO_NO_UPDATE_CHECK": "1"}


def run(module, body, given):
    """`body` is JavaScript that sees the module as `web` and `given`, and returns some JSON."""
    script = f"""
        import * as web from "{(WEB / module).as_uri()}";
        const given = await new Response(Deno.stdin.readable).json();
        console.log(JSON.stringify(await (async () => {{ {body} }})()));
    """
    command = [find_deno_bin(), "eval", script]
    return json.loads(subprocess.check_output(command, input=json.dumps(given).encode(), env=QUIET))


@contextmanager
def running(script):
    """Gives a function that sends the script a line of JSON, and returns the line it prints."""
    command = [find_deno_bin(), "run", script]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, **pipes, env=QUIET, encoding="utf-8") as process:

        def call(*message):
            print(json.dumps(message), file=process.stdin, flush=True)
            return json.loads(process.stdout.readline())

        yield call
