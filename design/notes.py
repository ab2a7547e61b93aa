"""What a design leaves for the engineer to see to."""

from ..sections.catalogue import find_layout
from . import clauses
from .result import Design
from .task import Task

ONE_PLANE = "only the plane of h was checked"
WEAKER_PLANE = "the plane of b is the more slender for this le, so give le_b"
SAME_LENGTH = "le_b was taken as le"
LAPS = "over 4% of steel, so laps must be staggered"
WALL = "a wall (sides over 5 to 1): 15.9 also applies"
LIMBS = "check the thickness of thin parts, and add bars at bare corners and along bare faces"


def notes_on(design: Design, task: Task) -> list[str]:
    member, column = task.member, task.column
    steel = design.bars.area if design.bars else column.As_provided or 0
    across = task.planes[0].slenderness * member.h / member.b
    applies = {
        ONE_PLANE: not column.is_biaxial,
        WEAKER_PLANE: not column.is_biaxial
        and member.b < member.h
        and across > clauses.ALWAYS_STOCKY,
        SAME_LENGTH: column.is_biaxial and column.le_b is None,
        LAPS: steel > task.most_steel / 2,
        WALL: max(member.b, member.h) > 5 * min(member.b, member.h),
        LIMBS: not find_layout(member.layout).family.convex,
    }
    return [note for note, holds in applies.items() if holds]
