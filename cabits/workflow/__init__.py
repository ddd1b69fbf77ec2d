"""What the rules in `workflow/` call. Include `SNAKEFILE`, or use it as a module."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
# A wheel carries a copy of Snakefile, config/, profiles/ and workflow/; a clone has them on top.
TEMPLATE = _PACKAGE / "template" if (_PACKAGE / "template").is_dir() else _PACKAGE.parent
SNAKEFILE = str(TEMPLATE / "workflow" / "Snakefile")
SCRIPTS = (TEMPLATE / "workflow" / "scripts").as_posix()
