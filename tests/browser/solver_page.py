"""The browser's solver on a blank page."""

from surface.editor import bundle, in_browser

OPEN = """async (assets) => {
  window.solver = new web.BrowserSolver(assets);
  window.ask = (request) => new Promise((resolve) => {
    const replies = [];
    solver.ask(request, (reply) => (replies.push(reply), reply.done && resolve(replies)));
  });
  await solver.ready;
}"""


def open_solver(page):
    script = bundle.script(bundle.WEB / "solving" / "solver.js")
    page.evaluate(f"() => void (window.web = {script})")
    page.evaluate(OPEN, in_browser.assets())
