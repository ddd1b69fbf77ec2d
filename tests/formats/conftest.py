import shlex
import shutil
from pathlib import Path

import pytest

from cabits.cli.main import main


@pytest.fixture(autouse=True)
def among_the_inputs(tmp_path, monkeypatch):
    shutil.copytree(Path(__file__).parents[1] / "data" / "inputs", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def call(capsys):
    def call(line, code=0):
        assert main(shlex.split(line)) == code
        return capsys.readouterr()

    return call
