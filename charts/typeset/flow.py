"""Running text and tables, flowed down as many pages as they need."""

from collections.abc import Sequence

from .fonts import MM_PER_POINT, wrap
from .frame import Box
from .page import LEFT, RIGHT, Page, Pen

_TOP, _BOTTOM = 282.0, 19.0


class Flow:
    """A part of the book that starts on a page of its own."""

    def __init__(self, title: str) -> None:
        self.title = title
        self.pages = [Page()]
        self.y = _TOP
        self.page.text(LEFT, self.reserve(8).bottom, title, 17, bold=True, room=RIGHT - LEFT)
        self.y -= 5

    @property
    def page(self) -> Page:
        return self.pages[-1]

    def keep(self, height: float) -> None:
        """Turn the page unless this much of it is left."""
        if self.y - height < _BOTTOM:
            self.pages.append(Page())
            self.y = _TOP

    def reserve(self, height: float) -> Box:
        """The next strip of the page."""
        self.keep(height)
        self.y -= height
        return Box(LEFT, self.y, RIGHT, self.y + height)

    def heading(self, text: str) -> None:
        self.keep(26)
        y = self.reserve(8.5).bottom
        self.page.text(LEFT, y, text, 11, bold=True, room=RIGHT - LEFT)
        self.y -= 1.5

    def paragraph(self, text: str, size: float = 9.0, marker: str = "") -> None:
        left = LEFT + (6 if marker else 0)
        for i, line in enumerate(wrap(text, size, RIGHT - left)):
            y = self.reserve(1.42 * size * MM_PER_POINT).bottom
            if marker and i == 0:
                self.page.text(LEFT + 4.5, y, marker, size, align=1)
            self.page.text(left, y, line, size)
        self.y -= 1.4

    def bullets(self, items: Sequence[str], numbered: bool = False) -> None:
        for i, item in enumerate(items, 1):
            self.paragraph(item, marker=f"{i}." if numbered else "•")

    def links(self, entries: Sequence[tuple[str, int]], columns: int) -> None:
        """Short texts in rows, each of which leads to a page."""
        width = (RIGHT - LEFT) / columns
        for start in range(0, len(entries), columns):
            y = self.reserve(4.4).bottom
            for i, (text, number) in enumerate(entries[start : start + columns]):
                self.page.link(self.page.text(LEFT + i * width, y, text, 8, room=width - 2), number)
        self.y -= 2

    def table(
        self,
        header: Sequence[Sequence[str]],
        rows: Sequence[Sequence[str]],
        widths: Sequence[float] | None = None,
        left_aligned: int = 1,
        ruled: int = 0,
    ) -> None:
        """`header` is one or more rows, repeated on each page. `widths` are relative.

        A hairline leads the eye after every `ruled` rows.
        """
        widths = widths or [1.0] * len(header[0])
        widths = [width * (RIGHT - LEFT) / sum(widths) for width in widths]
        self.keep(4.4 * min(len(header) + len(rows), 12) + 4)
        headed = None
        for number, row in enumerate(rows):
            self.keep(6)
            if ruled and number and number % ruled == 0 and headed is self.page:
                self.page.lines([[(LEFT, self.y - 1.1), (RIGHT, self.y - 1.1)]], Pen(0.2, 0.5))
            if headed is not self.page:
                self._rule(0.7)
                for line in header:
                    self._row(line, widths, left_aligned, bold=True)
                self._rule(0.35)
                headed = self.page
            self._row(row, widths, left_aligned, bold=False)
        self._rule(0.7)
        self.y -= 2.5

    def _rule(self, width: float) -> None:
        self.y -= 1.4
        self.page.lines([[(LEFT, self.y), (RIGHT, self.y)]], Pen(width))

    def _row(self, cells: Sequence[str], widths: list[float], left: int, bold: bool) -> None:
        self.y -= 4.2
        x = LEFT
        for i, (cell, width) in enumerate(zip(cells, widths, strict=True)):
            align = float(i >= left)
            if cell:
                self.page.text(x + align * width, self.y, cell, 8, align, bold, room=width - 1.5)
            x += width
