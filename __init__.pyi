# The public names. `__init__.py` reads this list too.
from .charts import (
    Info as Info,
    build as build,
    info as info,
    render as render,
    site as site,
    write_report as write_report,
)
from .design import (
    Analysis as Analysis,
    Bars as Bars,
    Column as Column,
    Design as Design,
    Profile as Profile,
    Stirrups as Stirrups,
    analyse_column as analyse_column,
    design_columns as design_columns,
    design_schedule as design_schedule,
    write_designs as write_designs,
    write_summary as write_summary,
    write_template as write_template,
)
from .grids import (
    ConvergenceError as ConvergenceError,
    InputError as InputError,
    Spec as Spec,
    load_spec as load_spec,
    preset_text as preset_text,
    presets as presets,
)
from .grids.beams import (
    BeamDesign as BeamDesign,
    anchorage_length as anchorage_length,
    design_beam as design_beam,
)
from .grids.hinges import Hinge as Hinge, rotation_capacity as rotation_capacity
from .grids.regions import (
    Layer as Layer,
    OutsideEnvelope as OutsideEnvelope,
    StrainedSection as StrainedSection,
    StrainPlane as StrainPlane,
)
from .grids.serviceability import (
    CrackPattern as CrackPattern,
    CrackWidth as CrackWidth,
    Stage as Stage,
    Stiffness as Stiffness,
    Stresses as Stresses,
    crack_width as crack_width,
    equivalent_stiffness as equivalent_stiffness,
    langendonck_cracks as langendonck_cracks,
    service_stresses as service_stresses,
)
from .grids.torsion import (
    CurvePoint as CurvePoint,
    TorsionalStiffness as TorsionalStiffness,
    TorsionDesign as TorsionDesign,
    TwistCurve as TwistCurve,
    design_torsion as design_torsion,
    fit_psi as fit_psi,
    torque_at as torque_at,
    torsional_stiffness as torsional_stiffness,
)
from .outputs import (
    Answer as Answer,
    CatalogueCage as CatalogueCage,
    CoarseCubeWarning as CoarseCubeWarning,
    Exact as Exact,
    Lookup as Lookup,
    Status as Status,
    compute as compute,
    export as export,
    lightest_cage as lightest_cage,
    open_cube as open_cube,
)

__version__: str
