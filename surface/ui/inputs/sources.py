"""Where cities come from: a sample, a file, pasted text or a generator."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import streamlit as st

from surface import views
from surface.common import limits
from surface.common.errors import InputError
from surface.formats import city_lists, samples, talk
from surface.formats.reader import file_bytes
from surface.formats.reading.contents import read_scene
from surface.problem.complexes import Complex
from surface.problem.complexes.around_tour import surface_of
from surface.problem.generators import GENERATORS, generate
from surface.problem.inside import require_suitable
from surface.problem.instance import Instance
from surface.problem.topology import check
from surface.problem.wish_check import broken_wishes
from surface.solver.settings import Settings
from surface.ui.inputs import sample_menu, uploads
from surface.ui.running import tasks
from surface.ui.session import browser_copy, presenting, viewing
from surface.ui.session.talk_editing import talk_editor
from surface.ui.session.work import Work
from surface.ui.session.workspace import workspace
from surface.ui.widgets import plain
from surface.views.view import ExampleView


def reporting_errors(action: Callable[[], None]) -> Callable[[], None]:
    """A callback whose bad input becomes one sentence, and changes nothing."""

    def callback() -> None:
        work = workspace()
        try:
            action()
        except InputError as error:
            work.problem = str(error)

    return callback


def problem() -> None:
    with st.container():
        uploads.show_problem()


def describe(instance: Instance) -> None:
    with st.container(key="description"):
        st.caption(plain(f"{instance.name}: {instance.description}."))
    with st.container(gap="xsmall"):
        uploads.show_reading(instance)


def uploader(label: str, key: str, use: Callable[[bytes, str], None]) -> None:
    """Holds a file until it has been used: a callback could be cut short by the next click.

    It is then emptied, so that the same file can be given again.
    """
    work = workspace()
    if file := st.file_uploader(label, key=f"{key}_{work.uploads}", label_visibility="collapsed"):
        reporting_errors(lambda: use(file.getvalue(), file.name))()
        work.uploads += 1
        tasks.rerun()


def open_file(data: bytes, name: str) -> None:
    """Opens a file of any kind, and turns to a page that shows it."""
    work = workspace()
    if (stops := talk.read(data)) is not None:
        talk_editor().replace(stops)
        if stops:
            presenting.open_stop(0)
    elif scene := read_scene(data):
        work.open(Work.of(scene))
        if scene.page:
            st.session_state.page_to_open = scene.page
        elif not scene.built:
            show_own_cities()
    elif city_lists.is_triangles(data):
        open_triangles(data)
    elif city_lists.is_tour(data, work.instance):
        tour = city_lists.read_tour(data, work.instance)
        work.instance.require_tour_possible()
        _show_tour(tour)
    else:
        uploads.open_cities(data, name)
        show_own_cities()


def show_own_cities() -> None:
    """Turns the open page from its example to the cities that were just given on it."""
    view = views.classes().get(viewing.page())
    if view and issubclass(view, ExampleView):
        viewing.update(view, example=False)


def open_triangles(data: bytes) -> None:
    work = workspace()
    _give(replace(work.settings, complex=city_lists.read_triangles(data, work.instance.size)))


def _give(settings: Settings) -> None:
    """Other pages choose their own triangles, so it is Explore that shows these."""
    workspace().give(settings)
    st.session_state.page_to_open = "explore"


def _show_tour(tour: Sequence[int]) -> None:
    """The visitor's wishes stay, so a tour that breaks one is refused."""
    work = workspace()
    instance = work.instance
    wishes = work.settings.wishes
    triangles = surface_of(instance, tour)
    require_suitable(instance, wishes, Complex.of("custom", instance.size, triangles))
    if broken := broken_wishes(instance, wishes, check(instance.size, triangles)):
        mend = "Open another tour, or remove the wish." if wishes else "Open another tour."
        raise InputError(f"{broken[0]} {mend}")
    _give(replace(work.settings, complex=triangles, keep=(), drop=()))


def chooser() -> None:
    _menu("Samples", _samples)
    generate_or_paste(_generator)


def generate_or_paste(generator: Callable[[str], None]) -> None:
    """A menu with the paste box beside a generator's form, which is given the menu's key."""
    _menu("Generate or paste", lambda menu: _new_cities(menu, generator))


def _menu(title: str, fill: Callable[[str], None]) -> None:
    """A popover that is filled only while it is open, which keeps the page quick."""
    menu = st.popover(title, key=f"menu_{title}", on_change="rerun")
    if menu.open:
        with menu:
            fill(f"menu_{title}")


def _samples(menu: str) -> None:
    with st.container(gap=None):
        for k, old in enumerate(browser_copy.earlier()):
            st.button(
                f"Bring back **{plain(old['title'])}** · {old['size']:,} cities",
                key=f"earlier_{k}",
                icon=":material/history:",
                type="tertiary",
                on_click=closing(menu, old["bring_back"]),
            )
    sample_menu.tiles(lambda name: closing(menu, open_sample, name))
    st.button(
        "The paper in five minutes: a talk →",
        type="tertiary",
        on_click=closing(menu, present_the_paper),
    )


def _new_cities(menu: str, generator: Callable[[str], None]) -> None:
    with st.container(horizontal=True, gap="medium"):
        for fill in (generator, _paste_box):
            with st.container(width=290):
                fill(menu)


def _generator(menu: str) -> None:
    kind = st.selectbox("Kind", GENERATORS, key="kind", filter_mode=None, persist_state="session")
    st.caption(GENERATORS[kind].summary)
    with st.form("generate", border=False):
        st.number_input(
            "Cities",
            3,
            limits.CITIES,
            GENERATORS[kind].size,
            key=f"size_{kind}",
            persist_state="session",
        )
        st.number_input("Seed", 0, 2**31 - 1, key="seed", persist_state="session")
        st.form_submit_button(
            "Make these cities", type="primary", on_click=closing(menu, _generate, kind)
        )


def _paste_box(menu: str) -> None:
    with st.form("paste", border=False):
        example = "name, x, y\nA, 0, 0\nB, 4, 0\nC, 4, 3"
        st.text_area(
            "A table, a matrix, JSON or TSPLIB",
            key="pasted",
            height=200,
            placeholder=example,
            persist_state="session",
        )
        st.form_submit_button("Read it", type="primary", on_click=closing(menu, _paste, "pasted"))


def closing(menu: str, action: Callable[..., None], *arguments: str) -> Callable[[], None]:
    """A callback that closes the menu, and then does the action."""

    def callback() -> None:
        st.session_state[menu] = False
        action(*arguments)

    return reporting_errors(callback)


def open_sample(name: str) -> None:
    sample = samples.samples().get(name)
    if sample is None:
        raise InputError(f"The sample {name} is no longer there: choose another.")
    earlier = workspace().now
    open_file(file_bytes(sample.path), sample.path.name)
    workspace().mark_as_sample(earlier)
    uploads.hide_table()


def present_the_paper() -> None:
    """Presents our talk in place of the visitor's, which Undo in the Talk menu brings back."""
    open_file(samples.talk_path().read_bytes(), samples.TALK)
    presenting.start()


def _generate(kind: str) -> None:
    workspace().load(generate(kind, st.session_state[f"size_{kind}"], seed=st.session_state.seed))


def _paste(key: str) -> None:
    open_file(st.session_state[key].encode(errors="replace"), uploads.PASTED)
