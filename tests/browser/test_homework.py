"""A lecturer sets a task on Build, and students hand it in."""

from playwright.sync_api import expect

from surface.formats import link

TASK = "To match: 2899"
OFF_TASK = "not the cities that the task was set on"


def link_of(user):
    address = user.share_link()
    user.page.keyboard.press("Escape")
    return address


def opens(user, address):
    user.page.goto(address)
    user.counts("[data-city]", 12)
    user.wait_until_idle()


def test_three_students_in_clean_browsers_and_one_in_a_used_one(visit):
    teacher = visit("/build")
    teacher.sees(TASK)
    teacher.page.wait_for_url("**/build?s=*")
    task = teacher.page.url
    assert link_of(teacher) == task
    teacher.press("Finish it for me")
    teacher.sees("No tour at all is shorter")
    teacher.switch("greedy")
    greedy_task = link_of(teacher)
    assert link.unpack(greedy_task.partition("s=")[2]).built == ()

    # The first strays onto another board, and comes back.
    first = visit(task)
    first.sees(TASK)
    first.counts("[data-triangle]", 0)
    first.press("Finish it for me")
    first.sees("Length 2899")
    first.press("Clear")
    first.counts("[data-triangle]", 0)
    first.page.keyboard.press("Control+z")
    first.sees("Length 2899")
    first.switch("greedy")
    first.sees("To match: 2964")
    first.page.mouse.click(*first.centre("[data-candidate]"))
    first.counts("[data-triangle]", 1)
    first.switch("delaunay")

    second = visit(greedy_task)
    second.sees("To match: 2964")
    second.press("Finish it for me")
    above_all = "2.24% above the shortest of all tours (2899)"
    second.sees(above_all)

    # The third moves a city.
    third = visit(task)
    third.sees(TASK)
    third.go("Explore")
    third.has_solved(12)
    third.drag(1, (0.5, 0.5))
    third.sees("(edited)")
    third.go("Build")
    third.sees(OFF_TASK)

    # The teacher's own browser is the used one.
    for student, words in ((first, "Length 2899"), (second, above_all), (third, OFF_TASK)):
        opens(teacher, link_of(student))
        teacher.sees(words)
        expect(teacher.page.get_by_text(OFF_TASK)).to_have_count(int(student is third))
    opens(teacher, task)
    teacher.sees(TASK)
    teacher.counts("[data-triangle]", 0)
    teacher.page.get_by_role("button", name="the board on twelve_cities: 10 chosen").last.click()
    teacher.counts("[data-triangle]", 10)
    teacher.sees("Length 2899")
