"""What a command says of the triangles that a scene's author built by hand."""

from surface.formats import samples
from surface.formats.scene import Built, Scene
from surface.problem.topology import check


def left_out(scene: Scene, command: str) -> list[str]:
    """A warning for each board, with its verdict, as the command solves afresh."""
    return [
        f"{_described(scene, built)} `{command}` leaves them out, and solves "
        f"{scene.instance.name} itself."
        for built in scene.built
        if built.triangles
    ]


def _described(scene: Scene, built: Built) -> str:
    count = len(built.triangles)
    what = f"The scene has {count} triangle{'' if count == 1 else 's'} built by hand"
    known = built.sample in samples.samples()
    cities = samples.load(built.sample) if built.sample and known else scene.instance
    if (built.sample and not known) or max(map(max, built.triangles)) >= cities.size:
        return f"{what}, on other cities."
    tour = check(cities.size, built.triangles).tour
    verdict = f"a tour of {cities.length_text(cities.tour_length(tour))}" if tour else "no tour yet"
    return f"{what}, in the {built.complex} complex of {cities.name}: {verdict}."
