"""The folded solutions are Markdown, so no kernel runs them. This does, each by itself."""

import re

import pytest

from tests.course.reading import ALL, FENCE, exercises

DECIMAL = re.compile(r"(?<![\w.])\d+\.\d+(?!\w|\.\d)")
REFERENCE = re.compile(
    r"(?:Figure|Exercise|[Ee]quations?|[Ss]ection|and|(?<=\d\)),) \(\d\.\d+\)|(?:Figure|Exercise) \d\.\d+"
)
SOLUTIONS = [
    pytest.param(
        question.source, solution.source, id=re.search(r"\*\*Exercise (\w+\.\d+)", question.source)[1]
    )
    for path in ALL
    for question, _, solution in exercises(path)
]


def stale_numbers(words, sources):
    """The decimals in `words` that are no rounding of a number in `sources`."""
    known = [float(number) for number in re.findall(r"\d+\.?\d*", sources)]
    return [
        number
        for number in DECIMAL.findall(REFERENCE.sub("", words))
        if not any(abs(float(number) - k) <= 0.5001 * 10.0 ** -len(number.partition(".")[2]) for k in known)
    ]


def test_a_stale_number_is_found():
    assert stale_numbers("By equation (1.3), 22.5 MN and then 27.1 MN.", "H = 22.46, N = 27.04") == ["27.1"]


@pytest.mark.parametrize(("question", "solution"), SOLUTIONS)
def test_a_solution_is_right_and_prints_what_it_says(question, solution, capsys):
    blocks, names = FENCE.findall(solution), {}
    assert any(".confirm(" in code for language, code in blocks if language == "python")
    for (language, code), following in zip(blocks, [*blocks[1:], ("", "")], strict=True):
        if language == "python":
            exec(code, names)
            assert capsys.readouterr().out.strip() == (following[1].strip() if following[0] == "text" else "")
    assert stale_numbers(FENCE.sub("", solution), " ".join([question, *(text for _, text in blocks)])) == []
