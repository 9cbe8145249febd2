"""The view of Explore's proof over all tours, which is asked again after each edit."""

from contextlib import suppress
from dataclasses import dataclass

from surface.analysis.proof import Proof, run_proof
from surface.common.errors import InputError
from surface.problem.instance import Instance
from surface.solver.solution import Solution
from surface.views.view import View

# Up to here a proof mostly takes well under a second. Past it, each one waits for a press.
MAX_AUTOMATIC_CITIES = 150


@dataclass(frozen=True)
class ProofView(View):
    KEY = "explore.proof"

    asked: bool = False
    # The fingerprint of the cities for which the button was last pressed.
    pressed_for: str = ""

    def is_due(self, instance: Instance) -> bool:
        small = instance.size <= MAX_AUTOMATIC_CITIES
        return self.asked and (small or self.pressed_for == instance.fingerprint)

    def proof(self, solution: Solution) -> Proof | None:
        """The proof that the page shows beside this solution, for a figure of the page."""
        if self.is_due(solution.instance) and solution.tour:
            with suppress(InputError):
                return run_proof(solution, solution.settings.time_limit)
        return None


def as_proven(solution: Solution, proof: Proof | None) -> Solution:
    """The solution, which claims to be the shortest of all tours if the proof has shown that."""
    return proof.repaired() if proof and proof.exact and not proof.beaten else solution


def shorter_tour_text(proof: Proof) -> str:
    """What the proof says of a shorter tour. Nothing if it has found none."""
    return proof.claim.removeprefix("No. ") if proof.beaten else ""
