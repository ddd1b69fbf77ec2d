"""Genomes and ICs as people really save them."""

import io

import numpy as np
import pytest

from cabits.checking.errors import InputError
from cabits.storage.user_files import parse_genome, read_ics

ICS = np.array([[0, 1, 1, 0, 1, 0], [1, 1, 0, 0, 1, 1]])
GENOME = [42, 213, 0, 7, 32767, 1000]


def saved(save, array, **options):
    file = io.BytesIO()
    save(file, array, **options)
    return file.getvalue()


def ics_from(tmp_path, content, shape=(6,), dimensions=None):
    path = tmp_path / "ic.txt"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_ics(path, dimensions or len(shape), shape)


IC_TEXTS = [
    "011010\n110011",
    "011 010\r110 011\r",
    "0,1,1,0,1,0\r\n1,1,0,0,1,1\r\n,,,,,\r\n",
    "0; 1; 1; 0; 1; 0;\n1;1;0;0;1;1",
    "sep=;\n0,0;1,0;1,0;0,0;1,0;0,0\n1,0;1,0;0,0;0,0;1,0;1,0",
    "# two ICs\n\n 0\t1\t1\t0\t1\t0  # hard\n\n\t1\t1\t0\t0\t1\t1\n",
    "Run 3\nc0,c1,c2,c3,c4,c5\n0,1,1,0,1,0\n1,1,0,0,1,1",
    "0,1,2,3,4,5\n0,1,1,0,1,0\n1,1,0,0,1,1",
    ",0,1,2,3,4,5\n0,0,1,1,0,1,0\n1,1,1,0,0,1,1",
    "\t0\t1\t2\t3\t4\t5\n0\t0\t1\t1\t0\t1\t0\n1\t1\t1\t0\t0\t1\t1",
    '"","V1","V2","V3","V4","V5","V6"\n"1",0,1,1,0,1,0\n"2",1,1,0,0,1,1',
    str(ICS),
    str(ICS.astype(bool)),
    saved(np.savetxt, ICS).decode(),
    saved(np.savetxt, ICS.ravel(), header="état").decode("latin-1"),
]


@pytest.mark.parametrize("text", IC_TEXTS)
def test_ics_read_like_the_clean_file(text, tmp_path):
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "cp1252"):
        assert ics_from(tmp_path, text.encode(encoding)).tolist() == ICS.tolist()


@pytest.mark.parametrize("shape", [(12,), (2, 6), (2, 2, 3)])
def test_lattices_of_any_layout(shape, tmp_path):
    ic = ICS.reshape(shape)
    rows = saved(np.savetxt, ic.reshape(-1, shape[-1]))
    flat, arrays = saved(np.savetxt, ic.reshape(1, -1)), (ic, ic[None].astype(bool), ic.ravel())
    for content in (rows, flat, *(saved(np.save, array) for array in arrays)):
        assert ics_from(tmp_path, content, shape).tolist() == [ic.tolist()]
    assert ics_from(tmp_path, saved(np.save, ic), None, len(shape)).shape == (1, *shape)
    if len(shape) < 3:
        assert ics_from(tmp_path, rows, None, len(shape)).shape == (1, *shape)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("011010\n110021", "line 2: '2' is not 0 or 1"),
        ("011010\n\n1100", "line 3: has 4 cells, but line 1 has 6"),
        ("0110", "line 1: has 4 cells, which does not fit the shape 6"),
        ("0\n1\n1\n0", "line 4: ends after 4 of the 6 cells"),
        ("0,1,,0,1,0", "line 1: an empty field"),
        ("0,1,10,1,0", "line 1: '10'"),
        ("0 1 0.5 0 1 0", "line 1: '0.5'"),
        ("O,1,1,0,1,0\n1,1,0,0,1,1", "line 1: 'O'"),
        ("O11010\n110011", "line 1: 'O11010'"),
        ("#REF!,1,1,0,1,0\n1,1,0,0,1,1", "line 1: '#REF!'"),
        ("# nothing\n", "holds no numbers"),
        (b"\x89PNG\r\n\x1a\n\0\0", "neither text nor"),
        (b"PAR1", "is a Parquet file"),
        (saved(np.save, ICS)[:-5], "cut short"),
        (saved(np.save, ICS)[:30], "cut short"),
        (saved(np.save, ICS.T), r"shape \(6, 2\)"),
        (saved(np.save, ICS * 2), "only 0 or 1"),
        (saved(np.save, ICS.astype(object)), "no plain numbers"),
    ],
)
def test_bad_ics_are_refused_with_line_and_cause(content, words, tmp_path):
    with pytest.raises(InputError, match=rf"ic\.txt.*{words}"):
        ics_from(tmp_path, content)


@pytest.mark.parametrize(
    "content",
    [
        str(GENOME).encode(),
        "genome\r\n42;213;0;7\r\n32767;1000\r\n".encode("utf-16"),
        b",0\n0,42\n1,213\n2,0\n3,7\n4,32767\n5,1000",
        saved(np.savetxt, GENOME),
        saved(np.save, [GENOME]),
    ],
)
def test_genomes_read_like_the_clean_file(content):
    assert parse_genome(content, "genome.txt").tolist() == GENOME


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"42 213\n7 32768", "line 2: '32768' is not a codon"),
        (b"codon\nn/a\n7", "line 2: 'n/a'"),
        (b"codon\nabout 42\n7", "line 2: 'about'"),
        (b'codon\n""\n7', "line 2: an empty field"),
        (b"place,codon\n0,42\n1,213", "line 3: is a second row"),
        (saved(np.savetxt, np.ones((2, 1000))), "line 2: is a second row"),
    ],
)
def test_bad_genomes_are_refused_with_line_and_cause(content, words):
    with pytest.raises(InputError, match=rf"genome\.txt, {words}"):
        parse_genome(content, "genome.txt")
