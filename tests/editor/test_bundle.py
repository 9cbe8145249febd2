"""The linker, held to what Deno makes of the same modules."""

import pytest

from surface.editor import bundle
from tests.editor.in_deno import run

LIBRARY = """
export const $two = 2;
export function sum(a, b) { return a + b; }
"""
# Each looks like a statement or a bracket to a linker that reads line by line.
MAIN = r"""
export const early = add(1, 2) / $two / 3;
  import {
    $two, // }
    sum as add,
  } from "./library.js";
export { sum as plus } from "./library.js";
export const text = `
  export const inText = ${[1, `${"}"}`].join()};
import { no } from "./none.js";`;
/*
export const inComment = 1;
*/
export const quotes = "a'(".replace(/['"(/]/g, '"'); export class Second {}
export const keys = Object.keys({ import: 1, export: 2, imports: 3 });
export const later = async () => await 1;
export function* counting() {}
"""
DESCRIBE = "(module) => Object.keys(module).sort().map((name) => [name, `${module[name]}`])"


@pytest.fixture
def module(tmp_path):
    def write(source):
        (tmp_path / "library.js").write_text(LIBRARY)
        (tmp_path / "x.js").write_text(source)
        return tmp_path / "x.js"

    return write


def test_a_linked_module_is_what_deno_imports(module):
    entry = module(MAIN)
    linked, imported = run(
        entry, f"return [eval(given), web].map({DESCRIBE})", bundle.script(entry)
    )
    assert linked == imported
    assert len(linked) == 8


def test_each_of_our_modules_keeps_all_its_exports():
    # Those of the app's own page are left out, since they act on it as they load.
    folders = ("editor", "figures", "lesson", "notebook")
    paths = [path for name in folders for path in (bundle.WEB.parents[1] / name).rglob("*.js")]
    body = """
        globalThis.matchMedia = () => ({});
        const names = (module) => Object.keys(module).sort();
        return Promise.all(given.map(async ([url, script]) =>
            [names(eval(script)), names(await import(url))]));
    """
    found = run("dom.js", body, [[path.as_uri(), bundle.script(path)] for path in paths])
    assert len(found) > 50
    for path, (linked, imported) in zip(paths, found, strict=True):
        assert linked == imported, path


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("export const a = 1, b = 2;", "line 1: export const a = 1, b = 2;"),
        ("export const a = [1, 2].map((k) => { return k; }),\n  b = 2;", "understands only"),
        ("export const { a, b } = {};", "understands only"),
        ("\n  export let a = 1;", "line 2: export let a"),
        ("export default 1;", "understands only"),
        ("const a = 1; export { a };", "understands only"),
        ('export * from "./library.js";', "understands only"),
        ('import * as all from "./library.js";', "understands only"),
        ('import { default as a } from "./library.js";', "understands only"),
        ('import "./library.js";', "understands only"),
        ('import { sum } from "library";', "understands only"),
        ('export const load = () => import("./library.js");', "understands only"),
        ("export function here() { return import.meta.url; }", "understands only"),
        ("export const a = await 1;", "cannot await"),
        ('export const a = "</script>";', "<script> element"),
        ("export const a = (1;", "no match for a bracket"),
        ('import { product } from "./library.js";', "product, which library.js lacks"),
        ('import { sum } from "./none.js";', "does not exist"),
        ('import { a } from "./x.js"; export const a = 1;', "import each other"),
    ],
)
def test_what_is_not_understood_is_refused(module, source, cause):
    with pytest.raises(ImportError, match=cause):
        bundle.script(module(source))
