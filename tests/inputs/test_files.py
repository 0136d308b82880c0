import os

import pytest

from arch_lib.errors import InputError
from arch_lib.inputs.files import decode, plain_text, read_bytes, write_atomically

TEXT = 'title = "Müglitz – 20 kN/m³"\nformat = 1\n'


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_every_usual_encoding_gives_the_same_text(encoding, ending):
    assert decode(TEXT.replace("\n", ending).encode(encoding), "case") == TEXT


def test_a_file_edited_in_two_encodings_is_read():
    assert decode("Müglitz ".encode("cp1252") + "N/mm²".encode(), "case") == "Müglitz N/mm²"


def test_a_binary_file_is_refused():
    with pytest.raises(InputError, match="picture: is not a text file"):
        decode(bytes(range(256)), "picture")


def test_unreadable_files_are_refused_by_name(tmp_path):
    (tmp_path / "large").write_bytes(b"#" * 2001)
    for name, cause in [("large", "limit of 2 kB"), ("absent", "no such file"), ("", "is a folder")]:
        with pytest.raises(InputError, match=cause):
            read_bytes(tmp_path / name, 2000)


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    report = tmp_path / "report.html"
    write_atomically(report, "old")

    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(InputError, match="No space"):
        write_atomically(report, "new")
    assert list(tmp_path.iterdir()) == [report] and report.read_bytes() == b"old"


def test_an_input_is_not_overwritten_under_another_name(tmp_path):
    source = tmp_path / "cores.csv"
    source.write_bytes(b"tests")
    os.link(source, tmp_path / "link.csv")
    with pytest.raises(InputError, match="is an input file"):
        write_atomically(tmp_path / "link.csv", "summary", [source])
    assert source.read_bytes() == b"tests"


def test_plain_text_has_no_control_characters():
    assert plain_text("a\x1b[31m\nb\u202ec u\u0308") == "a [31m b c ü"
