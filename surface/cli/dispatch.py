"""From the words of a command line to the command that they name, and its exit status."""

import re
from argparse import ArgumentParser
from collections.abc import Sequence
from importlib import import_module

from surface import __version__
from surface.cli import interrupts, serve, terminal, unused_flags
from surface.common import vendor
from surface.common.errors import InputError

# Each has a file of its name, with `configure` and `run`.
COMMANDS = {
    "solve": "Find the shortest tour in a complex.",
    "figure": "Write a figure of an instance, or one of the paper's.",
    "compare": "Run the surface models and the classical ones on one instance.",
    "prices": "Price each triangle and edge of the best tour, as CSV or JSON.",
    "study": "Solve many instances in several complexes and encodings, with a row for each run.",
    "lesson": "Write the lesson as a folder of files, for any web host or none.",
}


class WorkerFailed(Exception):
    pass


def will_solve(arguments: Sequence[str]) -> bool:
    """Whether the command needs the one worker. `study` starts its own."""
    return any(name in arguments for name in ("solve", "figure", "compare", "prices"))


def dispatch(arguments: Sequence[str]) -> int:
    terminal.tolerate_any_encoding()
    options = _parser(arguments).parse_args(_with_negative_values_attached(arguments))
    unused_flags.warn_of_repeats(arguments)
    if options.command:
        unused_flags.warn(options, serve.NAMES, f"`{options.command}` does not open the app")
    if options.command == "lesson":
        unused_flags.warn(options, ["instances"], "the lesson's folder has only its own examples")
    if missing := vendor.missing():
        terminal.say(f"surface-tsp: {missing}")
    try:
        serve.add_instances(options.instances)
        return int(options.run(options))
    except InputError as error:
        if not (missing and missing in str(error)):
            terminal.say(f"surface-tsp: {error}")
        return 2
    except WorkerFailed as error:
        terminal.say(f"surface-tsp: {error}")
        return 1


def _parser(arguments: Sequence[str]) -> ArgumentParser:
    top = ArgumentParser(
        prog="surface-tsp",
        description="See a tour as the boundary of a surface. With no command, opens the app.",
    )
    top.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    serve.configure(top)
    top.set_defaults(run=serve.run)
    commands = top.add_subparsers(title="commands", dest="command")
    for name, summary in COMMANDS.items():
        options = commands.add_parser(name, help=summary, description=summary)
        # A command that is not named is not loaded.
        if name in arguments:
            with interrupts.fatal():
                command = import_module(f"surface.cli.{name}")
            command.configure(options)
            options.set_defaults(run=command.run)
    return top


def _with_negative_values_attached(arguments: Sequence[str]) -> list[str]:
    """argparse takes `-3,4` and `-1e-3` for flags, unless `=` joins them to their own flag."""
    words: list[str] = []
    for word in arguments:
        follows_flag = bool(words) and re.fullmatch(r"--[a-z-]+", words[-1])
        if follows_flag and re.match(r"-[\d.]+[,eE]", word):
            words[-1] += f"={word}"
        else:
            words.append(word)
    return words
