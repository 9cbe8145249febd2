"""The lesson: steps as data, which the player in web/ shows in the app or as a folder of files."""

from surface.lesson.chapters import beyond, bounds, encodings, idea, rules
from surface.lesson.step import Chapter

# The minutes are those of docs/lesson-plan.md, and two for each step that it leaves for home.
CHAPTERS = (
    Chapter("The idea", 11, "A tour is the boundary of a disk of triangles.", "grow", idea.STEPS),
    Chapter("The rules", 17, "Four rules, and the cheats that they stop.", "bowtie", rules.STEPS),
    Chapter("One tree, four ways", 10, "flow, mtz, twin and cuts.", "twin", encodings.STEPS),
    Chapter("Bounds and speed", 10, "Why one encoding is quicker.", "bound", bounds.STEPS),
    Chapter("Beyond", 7, "Better candidates, no map, and your own rule.", "unfold", beyond.STEPS),
)
STEPS = {name: step for chapter in CHAPTERS for name, step in chapter.steps.items()}

# Release 963e4d9's links give these steps by their place in this list.
_NUMBERED = (
    *("glue", "grow", "incidence", "dual", "tree", "counts", "manifold", "euler"),
    *("flow", "mtz", "twin", "candidates", "unfold"),
)
# What `?step=` may say, and the step that it opens. People keep these links: never drop one.
ADDRESSES = {
    **{name: name for name in STEPS},
    **{str(number): name for number, name in enumerate(_NUMBERED, 1)},
    "parents": "twin",
}
