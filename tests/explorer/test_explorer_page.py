"""The explorer in Chromium, used through its controls and compared with numpy."""

import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import plain
import pytest
from playwright.sync_api import expect, sync_playwright
from visit import SIGNAL_SHADES, Visit
from written import RING as PARTICLES
from written import TURNING, WIDE, random_ic, random_individual, written

import cabits
from cabits.automaton.ics import ics_with_ones
from cabits.automaton.trial import CRITERIA, Trial
from cabits.automaton.verdict import verdict_on
from cabits.checking.warning import InputWarning
from cabits.cli.main import main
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


@pytest.mark.filterwarnings("ignore:the machine was trained")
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


def test_signals_and_wide_formulas_run_as_in_numpy(visit):
    others = [one for one in map(random_individual, range(12)) if one.machine.live_signals]
    assert {one.lattice.dimensions for one in others} == {1, 2, 3}
    for one in [written(TURNING), written(WIDE), *others]:
        ic = random_ic(one.lattice)
        visit.open(one, ic=ic)
        visit.press("Step", 20)
        assert np.array_equal(visit.run(), flat_run(one.machine, one.lattice, ic, 20))


def test_particles_are_drawn_counted_and_followed(visit):
    machine, lattice = written(PARTICLES).machine, cabits.Lattice(201, 1)
    ic = ics_with_ones(lattice, np.array([99]), np.random.default_rng(0))[0]
    cells, a, b = trajectory_with_memory(machine, lattice, ic, 20).swapaxes(0, 1)
    visit.open(machine, lattice, ic)
    visit.press("Step", 20)
    told = visit.page.locator("#tally > *").all_text_contents()
    assert told[:3] == ["a = 1", f"{a[-1].sum()} cells", "moved ←"]
    assert told[3:] == ["b = 0", f"{a[-1].sum() + 3} cells", "moved →"]
    assert visit.text("#balance").endswith("in pairs, so the zeros keep their lead of 3.")
    for layer, particles in [("Signals", a + 2 * (1 - b)), ("a", a), ("b", 2 * (1 - b))]:
        visit.choose("Layer", layer)
        picture = visit.picture(".past", shades=SIGNAL_SHADES)[:21]
        assert np.array_equal(picture, np.where(particles, particles + 1, cells))
    visit.page.get_by_role("checkbox", name="a[+1]").uncheck()
    visit.press("Step")
    # No a is left, and each b has moved on unless it met one.
    left = (np.roll(1 - b[-1], 1) & (1 - a[-1])).sum()
    assert visit.text("#balance") == (
        "Up to step 20 the two kinds vanished in pairs. Since then the zeros' lead of 3 "
        f"has become {left}. Now only their particles are left."
    )


def test_on_large_cells_each_signal_has_a_shape_of_its_own(visit):
    turning = written(TURNING)
    ic = ic_for(turning.lattice)
    visit.open(turning, ic=ic)
    picture = visit.picture(".now", shades=SIGNAL_SHADES)
    side = len(picture) // len(ic)
    middles, rims = (picture[side // 2 :: side, x::side] for x in (side // 2, side // 16))
    assert np.array_equal(middles, np.where(ic, 2, 0))  # a dot on each 1
    assert np.array_equal(rims, np.where(ic, 1, 3))  # a ring around each 0


def test_the_formulas_are_those_of_show_and_timers_light_up(visit, capsys):
    path = visit.folder / "turning.machine"
    path.write_text(TURNING)
    for source in ("scalable-2d", str(path)):
        assert main(["show", source]) == 0
        visit.open(source)
        assert visit.text("#formulas") == capsys.readouterr().out.split("\n\n")[1]
    for step in range(1, 9):
        is_on = step > 3 and (step - 4) % 4 < 2
        assert visit.text(".rule .lit") == ("turn" if is_on else "~turn")
        visit.press("Step")


def test_it_opens_on_the_machines_terms_and_warns_outside_its_sizes(visit):
    source = "criterion strict\nsizes 9x7-21x21\n" + TURNING
    visit.open(source)
    assert visit.text("#judging").startswith("Criterion “strict”, its own: ")
    assert visit.text(".verdict").endswith(" at step 126")
    visit.press("Smallest majority")
    for size, ones, warning in [("21", 220, ""), ("8x20", 79, ", so it may fail on 8x20")]:
        visit.page.get_by_label("Size").fill(size)
        visit.press("Resize")
        [ic] = visit.run()
        assert min(ic.sum(), len(ic) - ic.sum()) == ones
        assert visit.text("#trained") == f"Trained on 9x7 to 21x21 cells{warning}."
    with pytest.warns(InputWarning, match="may fail on 5x5"):
        visit.open(source, cabits.Lattice((5, 5), 1), criterion="quorum")
    assert visit.text("#judging").startswith("Criterion “quorum”: 9 in 10 cells")


@pytest.mark.parametrize(
    ("formula", "criterion", "words"),
    [
        ("1", "strict", "All cells have shown it since step 1."),
        ("1", "consensus", "All cells have only just come to show it."),
        ("0", "strict", "But all cells show 0."),
        ("cell", "consensus", "It is missing from 2 of 5 cells. The lattice has stopped changing."),
    ],
)
def test_the_verdict_gives_its_reason(formula, criterion, words, visit):
    visit.open(f"next cell = {formula}", ic=[1, 0, 1, 1, 0], criterion=criterion)
    visit.press("Step", 10)
    assert visit.text(".reason") == f"The IC has 3 ones and 2 zeros, so the answer is 1. {words}"


def test_the_diagram_shows_each_layer_and_scrolls(visit):
    restless = "hidden g h\nnext g = cell[+1] & ~h\nnext h = g ^ cell\nnext cell = cell[-1] ^ h"
    machine, ic = written(restless).machine, ic_for(RING)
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


def test_the_diagram_makes_no_room_for_a_settled_ring_until_it_is_damaged(visit):
    visit.open("255", RING)
    visit.press("Step", 99)
    assert "steps 0–" in visit.text(".caption") and len(visit.picture(".past")) < 71
    visit.press("Damage")
    assert visit.text(".caption").endswith("steps 29–99")
    assert np.array_equal(visit.picture(".past") % 2, visit.run()[29:])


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
        page.get_by_label("Size").fill(text)
        visit.press("Resize")
        assert words in visit.text("#refusal")
    assert visit.picture(".now").shape == (21, 21)
    page.get_by_label("Size").fill("10 × 20")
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


@pytest.mark.parametrize(
    ("source", "variables"),
    [("best-1d", {"cell[-2]": 0, "h2": 8}), (PARTICLES, {"cell": 1, "a": 5, "b[-1]": 7})],
)
def test_switches_equal_knockouts_and_the_twin_shows_the_difference(source, variables, visit):
    best = cabits.read_machine(source)
    machine, lattice, ic = best.machine, best.lattice, ic_for(best.lattice)
    intact = flat_run(machine, lattice, ic, 12)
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
    assert "".join(map(str, visit.picture("#tracks canvas")[0, :11] // 3)) == "00011000110"
    visit.press("Step", 8)
    phase = visit.text("#phase")
    visit.press("Step")
    assert phase != visit.text("#phase") and phase.endswith(" of 5")
    visit.press("Step", 4)
    assert (visit.text("#phase"), visit.text("#on-time")) == (phase, "all cells on time")
    visit.set_fault("amnesia", 1)
    visit.press("Step")
    assert visit.text("#on-time") == "0.0% of cells on time"


@pytest.mark.parametrize("source", ["best-1d", PARTICLES])
@pytest.mark.parametrize("fault", ["dead", "skip", "noise", "amnesia"])
def test_a_fault_does_what_the_plain_simulator_does_where_it_struck(fault, source, visit):
    machine, steps = cabits.read_machine(source).machine, 10
    lattice = cabits.Lattice(300, machine.radius)
    ic = ic_for(lattice)
    visit.open(machine, lattice, ic)
    visit.choose("Layer", "struck")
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
    for name in ("champion", "exact-1d", TURNING, "best-3d", "best-2d"):
        phone.open(name, rival=name, name="a_long_name_" * 9)
        assert page.evaluate("document.documentElement.scrollWidth") <= screen["width"]
    phone.press("Clear")
    page.touchscreen.tap(*phone.point(4, 2))
    assert np.argwhere(phone.picture(".now")).tolist() == [[2, 4]]
    assert not phone.trouble
    page.close()
