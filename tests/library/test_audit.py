"""What is printed is what was computed, and a reader with a calculator gets the printed result."""

import pytest

from tests.calculator import audit
from tests.support import EXAMPLES, LIBRARY, html_of, worked


@pytest.mark.parametrize("path", [*LIBRARY, *sorted(EXAMPLES.glob("*.yaml"))], ids=lambda path: path.stem)
def test_every_printed_line_recomputes(path):
    assert audit(html_of(worked(path))) > 0


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("<mn>15.20</mn>", "<mn>15.24</mn>"),
        ("<mtext>ft/s</mtext></mrow></mrow></math></span>", "<mtext>m/s</mtext></mrow></mrow></math></span>"),
        (
            '<mo stretchy="false">(</mo><mrow><mrow><mn>14</mn>',
            '<mrow><mo stretchy="false">(</mo><mn>1</mn><mo>)</mo></mrow><mo>−</mo><mo>(</mo><mrow><mrow><mn>14</mn>',
        ),
    ],
)
def test_the_audit_catches_a_slip(right, wrong):
    html = html_of(worked(EXAMPLES / "tank-drain.yaml"))
    assert right in html
    with pytest.raises(AssertionError):
        audit(html.replace(right, wrong))
