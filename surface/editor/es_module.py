"""Turns one ES module into a function, for the linker in bundle.py.

It understands the statements of `UNDERSTOOD`, and refuses any other import or export.
"""

import re
from dataclasses import dataclass

Span = tuple[int, int]
UNDERSTOOD = (
    'import { a, b as c } from "./x.js"; export { a, b as c } from "./x.js"; export {}; '
    "and export before a function, a class, or a const with one name"
)
_NAME = r"(?!default\b)[\w$]+"
_KEYWORD = re.compile(r"(?<![\w$#])(?<![^.]\.)(?:import|export)(?![\w$])(?!\s*:)")
_FROM = re.compile(r'(import|export)\s*\{([^{}]*)\}\s*from\s*"( +)";')
_BINDING = re.compile(rf"({_NAME})(?:\s+as\s+({_NAME}))?")
_DECLARATION = re.compile(rf"export\s+(const\s|class\s|(?:async\s+)?function[\s*])\s*({_NAME})")
_NO_EXPORTS = re.compile(r"export\s*\{\s*\};")
_TOKEN = re.compile(
    r"""(?P<comment>//.*|/\*[\s\S]*?\*/)|(?P<string>"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')"""
    r"|[`/(){}[\]]"
)
_TEMPLATE_TEXT = re.compile(r"((?:\\[\s\S]|[^\\`$]|\$(?!\{))*)(`|\$\{)")
_REGEX = re.compile(r"(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+(?=/)")
# After these a slash starts a regular expression. Anywhere else it divides.
_BEFORE_REGEX = re.compile(r"(?:^|[(,=:[!&|?{;*%<>]|\b(?:return|case|yield|of|in))$")
_OPENERS = {")": "(", "]": "[", "}": "{"}


@dataclass(frozen=True)
class Import:
    path: str
    names: tuple[str, ...]


@dataclass(frozen=True)
class Module:
    """A module as a JavaScript `function`, from the exports of its `imports` to its own."""

    function: str
    imports: tuple[Import, ...]
    exports: tuple[str, ...]


def parse(source: str, filename: str) -> Module:
    """Raises ImportError, with the line, for anything that would not work the same when linked."""

    def refusal(position: int, reason: str) -> ImportError:
        number = source.count("\n", 0, position)
        line = source.split("\n")[number].strip()
        return ImportError(f"{filename}, line {number + 1}: {line}\n{reason}")

    try:
        code, top_level, comments = _without_literals(source)
    except _Unbalanced as error:
        raise refusal(error.position, "The linker finds no match for a bracket or quote.") from None
    if found := re.search(r"</script|<!--", source, re.IGNORECASE):
        raise refusal(found.start(), "This would end a page's <script> element: escape it.")
    if found := re.search(r"(?:^|[;}])(?:(?!async)[^;}])*\b(await)\b", top_level):
        raise refusal(found.start(1), "A linked module cannot await at its top level.")

    imports: list[Import] = []
    bindings: list[str] = []
    exports: dict[str, str] = {}
    # Comments and indentation are dropped too, which keeps a live figure small.
    indents = (m.span() for m in re.finditer(r"\n\s+", source) if code[m.start()] == "\n")
    dropped = [*comments, *indents]
    for keyword in _KEYWORD.finditer(code):
        start, end = keyword.span()
        not_understood = f"The linker understands only: {UNDERSTOOD}."
        if top_level[start] == " ":
            raise refusal(start, not_understood)
        if found := _FROM.match(code, start):
            path = source[slice(*found.span(3))]
            pairs = _bindings(found[2])
            if pairs is None or not path.startswith(("./", "../")):
                raise refusal(start, not_understood)
            for name, alias in pairs:
                value = f"$imports[{len(imports)}].{name}"
                if found[1] == "export":
                    exports[alias] = value
                else:
                    bindings.append(f"const {alias} = {value};")
            imports.append(Import(path, tuple(name for name, _ in pairs)))
            end = found.end()
        elif found := _DECLARATION.match(code, start):
            if found[1].strip() == "const" and "," in top_level[start:].partition(";")[0]:
                raise refusal(start, not_understood)
            exports[found[2]] = found[2]
        elif found := _NO_EXPORTS.match(code, start):
            end = found.end()
        else:
            raise refusal(start, not_understood)
        dropped.append((start, end))
    returned = ", ".join(f"{name}: {value}" for name, value in exports.items())
    function = (
        f"(...$imports) => {{ // {filename}\n{' '.join(bindings)}\n"
        f"{_without(source, dropped)}\nreturn {{ {returned} }};\n}}"
    )
    return Module(function, tuple(imports), tuple(exports))


def _bindings(listed: str) -> list[tuple[str, str]] | None:
    """Each name of `a, b as c` with its alias. None if that is not what is listed."""
    matches = [_BINDING.fullmatch(part.strip()) for part in listed.split(",") if part.strip()]
    pairs = [(match[1], match[2] or match[1]) for match in matches if match]
    return pairs if len(pairs) == len(matches) else None


@dataclass
class _Unbalanced(Exception):
    position: int


def _without_literals(source: str) -> tuple[str, str, list[Span]]:
    """The source with spaces for its comments and for the text of its literals; the same with
    spaces for all that stands in brackets too; and where the comments are."""
    comments: list[Span] = []
    literals: list[Span] = []
    bracketed: list[Span] = []
    opened: list[tuple[str, int]] = []
    position = 0
    while token := _TOKEN.search(source, position):
        text, start, position = token[0], token.start(), token.end()
        if token.lastgroup == "comment":
            literals.append((start, position))
            comments.append((start, position))
        elif token.lastgroup == "string":
            literals.append((start + 1, position - 1))
        elif text == "/":
            if _BEFORE_REGEX.search(source[:start].rstrip()[-8:]):
                if not (pattern := _REGEX.match(source, position)):
                    raise _Unbalanced(start)
                literals.append(pattern.span())
                position = pattern.end() + 1
        elif text in _OPENERS.values():
            opened.append((text, position))
        else:
            opener, inside = opened.pop() if opened and text != "`" else ("", 0)
            if text != "`" and opener.lstrip("$") != _OPENERS[text]:
                raise _Unbalanced(start)
            if opener and not opened:
                bracketed.append((inside, start))
            if text == "`" or opener == "${":
                if not (template := _TEMPLATE_TEXT.match(source, position)):
                    raise _Unbalanced(start)
                literals.append(template.span(1))
                position = template.end()
                if template[2] == "${":
                    opened.append(("${", position))
    if opened:
        raise _Unbalanced(opened[-1][1] - 1)
    code = _blanked(source, literals)
    return code, _blanked(code, bracketed), comments


def _blanked(text: str, spans: list[Span]) -> str:
    parts, copied_to = [], 0
    for start, end in spans:
        parts += [text[copied_to:start], " " * (end - start)]
        copied_to = end
    return "".join(parts) + text[copied_to:]


def _without(text: str, spans: list[Span]) -> str:
    """A space or a line break stands for each span, so that its neighbours stay apart."""
    parts, copied_to = [], 0
    for start, end in sorted(spans):
        if start >= copied_to:
            parts += [text[copied_to:start], "\n" if "\n" in text[start:end] else " "]
            copied_to = end
    return "".join(parts) + text[copied_to:]
