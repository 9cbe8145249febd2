// The page's one solver in the browser. Until it has started, or if it cannot, the server answers.

import { warmUp } from "../../editor/web/hosts/browser_host.js";
import { BrowserSolver } from "../../editor/web/solving/solver.js";
import { ownAddress } from "./channel.js";

const ROUTE = "browser-solver";

/** Rejects with the server's reason if it has none. */
export async function solverAssets() {
  const response = await fetch(ownAddress(ROUTE));
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

class PageSolver {
  /** @type {BrowserSolver | null} */
  started = null;
  wanted = false;

  /** @param {import("../../editor/web/types.js").EditorData} data To warm up on. */
  async start(data) {
    if (this.wanted) return;
    this.wanted = true;
    try {
      const solver = new BrowserSolver(await solverAssets());
      await solver.ready;
      this.started = solver;
      document.body.dataset.solver = "ready";
      warmUp(solver, data);
    } catch {
      document.body.dataset.solver = "blocked";
    }
  }
}

export const pageSolver = new PageSolver();
