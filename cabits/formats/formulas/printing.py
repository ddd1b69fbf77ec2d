"""Lay a formula out as text. Verilog has the same operators, binding in the same order."""

from collections.abc import Callable

from cabits.formats.formulas.formula import AND, NOT, OR, TRUE, Coin, Formula, Operation, Variable

WIDTH = 100
INDENT = "    "

Speller = Callable[[Formula], str]  # for variables, coins and constants


def spelt(leaf: Formula) -> str:
    if isinstance(leaf, Coin):
        return f"coin({leaf.chance!r})"
    if isinstance(leaf, Variable):
        steps = ",".join(f"{step:+}" if step else "0" for step in leaf.offset)
        return f"{leaf.name}[{steps}]" if steps else leaf.name
    return str(int(leaf == TRUE))


def lines_of(start: str, formula: Formula, spell: Speller = spelt, indent: str = "") -> list[str]:
    """`start` and the formula: on one line if they fit, or else a line for each of its parts."""
    line = indent + start + _flat(formula, spell)
    if len(line) <= WIDTH or not isinstance(formula, Operation) or formula.symbol == NOT:
        return [line]
    return [indent + start.rstrip(), *_broken(formula, spell, indent + INDENT)]


def _broken(formula: Operation, spell: Speller, indent: str) -> list[str]:
    lines: list[str] = []
    has_room = False  # short parts share a line
    for part in formula.parts:
        lead = f"{formula.symbol} " if lines else ""
        text = lead + _flat(part, spell, formula.symbol)
        if has_room and len(lines[-1]) + 1 + len(text) <= WIDTH and _is_simple(part):
            lines[-1] += f" {text}"
        elif len(indent + text) <= WIDTH or _is_simple(part):
            lines.append(indent + text)
        else:
            assert isinstance(part, Operation)
            lines += _opened(indent, lead, part, spell, formula.symbol)
        has_room = _is_simple(part)
    return lines


def _opened(indent: str, lead: str, part: Operation, spell: Speller, around: str) -> list[str]:
    """A part too long for a line. What it has in parentheses is set further in."""
    if _needs_parentheses(part, around):
        return [f"{indent}{lead}(", *_broken(part, spell, indent + INDENT), f"{indent})"]
    lines = [indent + lead]
    for number, inner in enumerate(part.parts):
        before = f" {part.symbol} " if number else ""
        text = before + _flat(inner, spell, part.symbol)
        if len(lines[-1] + text) <= WIDTH - len(" & ("):
            lines[-1] += text
        elif isinstance(inner, Operation) and not _is_simple(inner):
            lines[-1] += f"{before}("
            lines += [*_broken(inner, spell, indent + INDENT), f"{indent})"]
        else:
            lines.append(indent + INDENT + text.lstrip())
    return lines


def _flat(formula: Formula, spell: Speller, around: str = "") -> str:
    if not isinstance(formula, Operation) or not formula.parts:
        return spell(formula)
    parts = [_flat(part, spell, formula.symbol) for part in formula.parts]
    if formula.symbol == NOT:
        return NOT + parts[0]
    text = f" {formula.symbol} ".join(parts)
    return f"({text})" if _needs_parentheses(formula, around) else text


def _needs_parentheses(formula: Operation, around: str) -> bool:
    """Few readers know where `^` binds, so it gets them wherever it meets another operator."""
    return bool(around) and (around, formula.symbol) != (OR, AND)


def _is_simple(formula: Formula) -> bool:
    return not isinstance(formula, Operation) or len(formula.parts) < 2
