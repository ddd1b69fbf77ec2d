"""The explorer in Chromium, used through its controls and compared with numpy."""

import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import plain
import pytest
from playwright.sync_api import expect, sync_playwright
from visit import Visit

import cabits
from cabits.automaton.trial import CRITERIA, Trial
from cabits.automaton.verdict import verdict_on
from cabits.engines.running import trajectory_with_memory
from cabits.evolution.circuits.timers import Timer
from cabits.explorer import limits
from cabits.report.page import report_page

pytestmark = pytest.mark.xdist_group("explorer")
RING = cabits.Lattice(35, 1)
IDENTITY = cabits.from_wolfram(204, RING)


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("google-chrome")
    if not path:
        pytest.skip("needs Chromium on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture(scope="module")
def desktop(browser, tmp_path_factory):
    page = browser.new_page(viewport={"width": 1100, "height": 700}, offline=True)
    return Visit(page, tmp_path_factory.mktemp("explorer"))


@pytest.fixture
def visit(desktop):
    desktop.trouble.clear()
    yield desktop
    assert not desktop.trouble


def ic_for(lattice, seed=0):
    return cabits.draw_ics(lattice, 1, rng=seed)[0]


def flat_run(machine, lattice, ic, steps):
    return cabits.trajectory(machine, lattice, ic, steps).reshape(steps + 1, -1)


def tangled(lattice):
    """Random gates that read and write anything, and a timer of 9 bits that one of them reads."""
    rng, out = np.random.default_rng(1), lattice.inputs
    flag = out + 7
    gates = [
        cabits.Gate(
            rng.integers(flag + 1, size=5),
            rng.integers(out - 1, flag, size=2),
            rng.integers(4, size=32),
        )
        for _ in range(5)
    ]
    gates.append(cabits.Gate([0, out - 1, flag, out + 1], [out], rng.random(16) < 0.4))
    gates += Timer(3, 300, 9).gates(flag, 10)
    return cabits.Machine(gates, lattice.dimensions, lattice.radius, hidden=16)


@pytest.mark.parametrize("shape", [(41,), (7, 9), (4, 3, 5)])
def test_runs_equal_numpys(shape, visit):
    lattice = cabits.Lattice(shape, 1)
    named = cabits.named(["champion", "best-2d", "best-3d"][len(shape) - 1]).machine
    for machine, steps in ((named, 60), (tangled(lattice), 320)):
        lattice, ic = cabits.Lattice(shape, machine.radius), ic_for(lattice)
        expected = flat_run(machine, lattice, ic, steps)
        assert len(np.unique(expected, axis=0)) > 3
        visit.open(machine, lattice, ic)
        visit.press("Step", steps)
        assert np.array_equal(visit.run(), expected)
        assert visit.text("#step-count") == str(steps)
        assert visit.text(".density") == f"{expected[-1].mean():.1%}"


def test_the_diagram_shows_each_layer_and_scrolls(visit):
    machine, ic = tangled(RING), ic_for(RING)
    layers = trajectory_with_memory(machine, RING, ic, 90)
    visit.open(machine, RING, ic)
    visit.press("Step", 90)
    diagram = visit.picture(".past")
    assert len(diagram) == 71 and np.array_equal(diagram, layers[-71:, 0])
    for number, variable in enumerate(machine.live_hidden, start=1):
        visit.choose("Layer", machine.label(variable))
        assert np.array_equal(visit.picture(".past"), layers[-71:, 0] + 2 * layers[-71:, number])
    visit.page.locator("#thumbnails button").first.click()
    assert np.array_equal(visit.picture(".now")[0], layers[-1, 0] + 2 * layers[-1, 1])
    assert np.array_equal(visit.picture("#thumbnails canvas")[-1], 3 * layers[-1, 1])


def test_a_volume_is_shown_and_painted_page_by_page(visit):
    ic = ic_for(cabits.Lattice((3, 4, 5), 1))
    visit.open("best-3d", ic=ic)
    picture = visit.picture(".now")
    assert np.array_equal(picture[:4, :5], ic[0]) and np.array_equal(picture[:4, 6:11], ic[1])
    visit.page.mouse.click(*visit.point(5, 2))  # between two pages
    visit.page.mouse.click(*visit.point(9, 2))
    ic[1, 2, 3] ^= 1
    assert np.array_equal(visit.run(), [ic.ravel()])


@pytest.mark.parametrize(
    ("name", "task"),
    [
        ("gkl", "density"),
        ("majority", "density"),
        ("synchronization", "synchronization"),
        ("gkl", "synchronization"),
        ("parity", "parity"),
        ("gkl", "parity"),
    ],
)
def test_verdicts_equal_numpys(name, task, visit):
    machine = cabits.named(name).machine
    lattice = cabits.Lattice(21, machine.radius)
    ic = ic_for(lattice, seed=2)
    visit.open(machine, lattice, ic, task=task)
    visit.press("Step", 50)
    frames = cabits.trajectory(machine, lattice, ic, lattice.step_limit)
    for criterion in CRITERIA:
        visit.choose("Criterion", criterion)
        step, correct = verdict_on(frames, Trial.of(task, criterion=criterion), False)
        assert visit.text(".verdict") == f"{'Right' if correct else 'Wrong'} at step {step}"


def test_a_tie_and_an_own_task_get_no_verdict(visit):
    visit.open("gkl", ic=[0, 1] * 5)
    assert visit.text(".verdict") == "No verdict: a tied start"
    visit.open(replace(cabits.named("gkl"), task="tasks.py:third"))
    assert visit.text(".verdict") == "No verdict: a task of its own"


def test_play_rests_at_the_verdict_and_keys_work(visit):
    gkl, page = cabits.named("gkl"), visit.page
    ic = ic_for(gkl.lattice)
    end = verdict_on(cabits.trajectory(gkl.machine, gkl.lattice, ic, 298), Trial(), False).step
    visit.open(gkl, ic=ic)
    visit.choose("Speed", "1000")
    page.get_by_role("button", name="Play").click()
    page.locator(".verdict", has_text=f"at step {end}").wait_for()
    assert (visit.text("#step-count"), visit.text("#play")) == (str(end), "Play")
    page.get_by_role("button", name="Reset").click()
    for key in ("ArrowRight", "s", "Control+s"):
        page.keyboard.press(key)
    assert np.array_equal(visit.run(), flat_run(gkl.machine, gkl.lattice, ic, 2))
    page.locator("#speed").evaluate("menu => { menu.value = 2; }")
    for label in ("Pause", "Play"):
        page.keyboard.press("Space")
        assert visit.text("#play") == label
    page.keyboard.press("r")
    assert np.array_equal(visit.run(), [ic])
    page.keyboard.press("c")
    assert not np.array_equal(visit.run(), [ic])


def test_painting_sets_the_ic_and_later_does_damage(visit):
    mouse, ic = visit.page.mouse, np.zeros(35, int)
    visit.open(IDENTITY, RING)
    visit.press("Clear")
    mouse.move(*visit.point(3))
    mouse.down()
    mouse.move(*visit.point(12))
    mouse.up()
    ic[3:13] = 1
    visit.press("Step", 2)
    assert visit.text(".verdict") == "Wrong at step 1"
    visit.choose("Brush", "3")
    mouse.click(*visit.point(0))
    damaged = ic.copy()
    damaged[[34, 0, 1]] = 1
    assert np.array_equal(visit.picture(".now")[0], damaged + 2 * (damaged != ic))
    assert visit.text(".verdict") == "Must be all 0 by step 70"
    visit.press("Step")
    visit.press("Damage")
    *earlier, last = visit.run()
    assert np.array_equal(earlier, [ic, ic, damaged]) and (last != damaged).sum() == 4
    visit.press("Reset")
    assert np.array_equal(visit.run(), [ic])


def test_resizing_and_drawing(visit):
    toom, page = cabits.named("toom").machine, visit.page
    visit.open("toom")
    for text, words in [("257x256", "Too large"), ("2x9", "Too small"), ("9x9x9", "a 2D shape")]:
        page.get_by_label("Shape").fill(text)
        visit.press("Resize")
        assert words in visit.text("#refusal")
    assert visit.picture(".now").shape == (21, 21)
    page.get_by_label("Shape").fill("10 × 20")
    page.keyboard.press("Enter")
    assert visit.text("#refusal") == ""
    page.get_by_label("Density").fill("30")
    first = visit.picture(".now")
    visit.press("Draw")
    ic = visit.picture(".now")
    assert first.sum() == ic.sum() == 60 and (first != ic).any()
    visit.press("Step", 3)
    assert np.array_equal(visit.run(), flat_run(toom, cabits.Lattice((10, 20), 1), ic, 3))
    page.get_by_label("Density").fill("50")
    assert visit.picture(".now").sum() in (99, 101)


def test_switches_equal_knockouts_and_the_twin_shows_the_difference(visit):
    best = cabits.named("best-1d")
    machine, lattice, ic = best.machine, best.lattice, ic_for(best.lattice)
    intact = flat_run(machine, lattice, ic, 12)
    cell, hidden = machine.live_inputs[0], machine.live_hidden[0]
    variables = {f"cell[{machine.label(cell)}]": cell, machine.label(hidden): hidden}
    knockouts = {label: machine.holding_at_zero([v]) for label, v in variables.items()}
    knockouts["g1"] = machine.without_gate(1)
    visit.open(best, ic=ic)
    visit.choose("Rival", "Its undisturbed twin")
    visit.choose("Layer", "differences")
    for name, knockout in knockouts.items():
        visit.page.get_by_role("checkbox", name=name, exact=True).uncheck()
        visit.press("Step", 12)
        expected = flat_run(knockout, lattice, ic, 12)
        assert (expected != intact).any() and np.array_equal(visit.run(), expected)
        assert np.array_equal(visit.picture(".past", 1)[:13], intact + 2 * (expected != intact))
        visit.press("All on")
        visit.press("Reset")


def test_a_rival_runs_on_the_same_ic(visit):
    lattice = cabits.Lattice(35, 3)
    ic = ic_for(lattice)
    visit.open("best-1d", ic=ic, rival="gkl")
    for name in ("gkl", "particle"):
        if name != "gkl":
            visit.choose("Rival", name)
        visit.press("Step", 15)
        expected = flat_run(cabits.named(name).machine, lattice, ic, 15)
        assert np.array_equal(visit.picture(".past", 1)[:16], expected)


def test_the_clock_shows_its_phase_until_faults_upset_it(visit):
    gates = [cabits.Gate([1, 4], [3], [0, 1, 1, 0]), *Timer(3, 5, 2).gates(4, 10)]
    visit.open(cabits.Machine(gates, 1, 1, hidden=4), RING)
    assert (visit.picture("#tracks canvas")[0, :11] // 3).tolist() == [
        0,
        0,
        0,
        *[1, 1, 0, 0, 0],
        1,
        1,
        0,
    ]
    visit.press("Step", 8)
    phase = visit.text("#phase")
    visit.press("Step")
    assert phase != visit.text("#phase") and phase.endswith(" of 5")
    visit.press("Step", 4)
    assert (visit.text("#phase"), visit.text("#on-time")) == (phase, "all cells on time")
    visit.set_fault("amnesia", 1)
    visit.press("Step")
    assert visit.text("#on-time") == "0.0% of cells on time"


@pytest.mark.parametrize("fault", ["dead", "skip", "noise", "amnesia"])
def test_a_fault_does_what_the_plain_simulator_does_where_it_struck(fault, visit):
    lattice, steps = cabits.Lattice(300, 2), 10
    machine, ic = cabits.named("best-1d").machine, ic_for(lattice)
    visit.open(machine, lattice, ic)
    visit.set_fault(fault, 0.1)
    visit.press("Step", steps)
    struck, values = np.divmod(visit.picture(".past")[1 : steps + 1], 2)
    assert 0.02 < struck.mean() < 0.2
    assert (struck == struck[0]).all() == (fault == "dead")
    strikes = [{fault: cells} for cells in struck]
    assert values.tolist() == plain.faulty_frames(machine, lattice, ic.tolist(), strikes)


def test_each_output_of_a_stochastic_gate_has_its_own_coin(visit):
    coins = cabits.StochasticGate([1], [4, 5], [[0.5, 0.5], [0.5, 0.2]])
    both = cabits.Gate([4, 5], [3], [0, 0, 0, 1])
    visit.open(cabits.Machine([coins, both], 1, 1, hidden=2), cabits.Lattice(999, 1))
    visit.press("Step", 40)
    run = visit.run()
    read, written = run[:-2], run[2:]
    assert written[read == 0].mean() == pytest.approx(0.25, abs=0.02)
    assert written[read == 1].mean() == pytest.approx(0.1, abs=0.02)


def test_a_full_page_stops_and_says_so(visit, monkeypatch):
    monkeypatch.setattr(limits, "MOST_CELL_STEPS", 35 * 6)
    visit.open(IDENTITY, RING)
    visit.press("Step", 9)
    assert len(visit.run()) == 7 and "no more steps" in visit.text("#hint")


def test_names_stay_text(visit):
    name = "</script><!--<script></title><img src=x onerror=console.log(1)>{{ 1 }}\"'&amp;\udcff"
    visit.open("gkl", rival="110", name=name, rival_name=name, task=f"{name}.py:f")
    shown = name.replace("\udcff", "")
    assert all(shown in visit.text(place) for place in ("h1", ".name", "#task", "#rival"))
    assert visit.page.locator("img").count() == 0


def test_it_works_in_a_notebooks_frame(visit):
    visit.show(cabits.explore(IDENTITY, ic=[0, 1, 1], name='"<&>')._repr_html_())
    frame = visit.page.frame_locator("iframe")
    frame.get_by_role("button", name="Step").click()
    with visit.page.expect_download() as download:
        frame.get_by_role("button", name="Download run").click()
    assert Path(download.value.path()).read_text() == "011\n011\n"
    assert frame.locator("h1").text_content() == '"<&>'


def test_a_report_links_its_explorers_and_holds_them_when_sent_alone(visit):
    path = visit.folder / "explorers" / "a #1.html"
    cabits.explore("gkl").save(path)
    dominants = cabits.read_table(
        Path(__file__).parents[2] / "results/published/tables/dominants.parquet"
    )
    visit.show(report_page("mine", {"dominants": dominants}, [], "", [path]))
    visit.page.get_by_role("link", name="its own page").click()
    expect(visit.page.locator("h1")).to_have_text("gkl")
    path.unlink()
    visit.page.go_back()
    visit.page.locator("summary b").click()
    expect(visit.page.frame_locator("iframe").locator("h1")).to_have_text("gkl")


def test_it_fits_a_phone_and_a_finger_paints(browser, tmp_path):
    screen = {"width": 340, "height": 640}
    page = browser.new_page(viewport=screen, is_mobile=True, has_touch=True, offline=True)
    phone = Visit(page, tmp_path)
    for name in ("champion", "best-3d", "best-2d"):
        phone.open(name, rival=name, name="a_long_name_" * 9)
        assert page.evaluate("document.documentElement.scrollWidth") <= screen["width"]
    phone.press("Clear")
    page.touchscreen.tap(*phone.point(4, 2))
    assert np.argwhere(phone.picture(".now")).tolist() == [[2, 4]]
    assert not phone.trouble
    page.close()
