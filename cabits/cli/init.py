"""`cabits init`."""

import re
from pathlib import Path

import click

from cabits.checking.errors import InputError
from cabits.files import check_writable, write_bytes
from cabits.workflow import TEMPLATE

_PATTERNS = ("Snakefile", "config/*.*", "profiles/*/config.yaml")


def _for_a_study(text: bytes) -> bytes:
    """A study's folder has no manual, so links to it become words."""
    text = re.sub(rb"\[([^\]]*)\]\(\.\./([^)#]*)[^)]*\)", rb"\1 (\2)", text)
    return re.sub(rb"\bdocs/(\w+\.md)", rb"\1 of the cabits manual", text)


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
def init(folder: Path) -> None:
    """Lay out a study in a folder of your own. No file is overwritten.

    \b
      cabits init my-study
    """
    files = {
        folder / path.relative_to(TEMPLATE): _for_a_study(path.read_bytes())
        for pattern in _PATTERNS
        for path in sorted(TEMPLATE.glob(pattern))
    }
    for path, content in files.items():
        check_writable(path)
        if path.exists() and path.read_bytes() != content:
            raise InputError(f"{path}: exists with other content, so nothing was written")
    for path, content in files.items():
        if not path.exists():
            write_bytes(path, content)
    click.echo(
        f"The study is laid out in {folder}. In that folder:\n"
        "  snakemake --cores 2 --configfile config/quick.yaml   # a few minutes\n"
        "  snakemake --cores 2                                  # the paper's full study"
    )
