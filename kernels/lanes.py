"""A Numba type for WIDTH float64 values that move through a formula together.

LLVM does not vectorise loops that hold a Newton iteration. With this type a kernel reads like
scalar code, `where` stands for a branch, and every operation is a vector instruction on any
processor. Plain numbers mix in freely. These functions exist only inside compiled code.
"""

import operator
from collections.abc import Callable
from typing import Any, TypeAlias

from llvmlite import ir
from numba.core import cgutils, types
from numba.core.imputils import lower_builtin
from numba.core.typing.templates import AbstractTemplate, infer_global, signature
from numba.extending import intrinsic, models, register_model

WIDTH = 16

Lanes: TypeAlias = Any
"""WIDTH floats, in annotations."""
Mask: TypeAlias = Any
"""WIDTH booleans, in annotations."""

_DOUBLES = ir.VectorType(ir.DoubleType(), WIDTH)
_SINGLES = ir.VectorType(ir.FloatType(), WIDTH)
_LONGS = ir.VectorType(ir.IntType(64), WIDTH)
_BYTES = ir.VectorType(ir.IntType(8), WIDTH)
_BITS = ir.VectorType(ir.IntType(1), WIDTH)
_INDEX = ir.IntType(32)
_FUSED = ("contract",)


class _LanesType(types.Type):
    def __init__(self) -> None:
        super().__init__("Lanes")


class _MaskType(types.Type):
    def __init__(self) -> None:
        super().__init__("Mask")


_LANES, _MASK = _LanesType(), _MaskType()
register_model(_LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _DOUBLES))
register_model(_MaskType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _BITS))


def _widen(context: Any, builder: Any, kind: Any, value: Any) -> Any:
    """Repeat a plain number in every lane; pass anything else through."""
    if not isinstance(kind, types.Number):
        return value
    number = context.cast(builder, value, kind, types.float64)
    first = builder.insert_element(ir.Constant(_DOUBLES, ir.Undefined), number, _INDEX(0))
    return builder.shuffle_vector(first, first, ir.Constant(ir.VectorType(_INDEX, WIDTH), None))


def _codegen(emit: Callable[..., Any]) -> Callable[..., Any]:
    def generate(context: Any, builder: Any, call: Any, values: Any) -> Any:
        pairs = zip(call.args, values, strict=True)
        return emit(builder, *(_widen(context, builder, kind, value) for kind, value in pairs))

    return generate


def _define(function: Any, operand: Any, result: Any, emit: Callable[..., Any], arity: int) -> Any:
    """Teach Numba `function` on operands of one vector type, or a mix with plain numbers."""

    class Template(AbstractTemplate):
        # Numba tries the templates of a named target first, and its own many only after them.
        metadata = {"target": "cpu"}  # noqa: RUF012

        def generic(self, args: Any, kws: Any) -> Any:
            fits = all(kind == operand or isinstance(kind, types.Number) for kind in args)
            return signature(result, *args) if fits and operand in args else None

    infer_global(function)(Template)  # pyright: ignore[reportOptionalCall]
    vector = type(operand)
    mixed = [(vector, vector), (vector, types.Number), (types.Number, vector)]
    for kinds in mixed if arity == 2 else [(vector,)]:
        lower_builtin(function, *kinds)(_codegen(emit))


def _llvm(builder: Any, name: str, value: Any, result: Any = _DOUBLES) -> Any:
    suffix = f"v{WIDTH}f32" if value.type == _SINGLES else f"v{WIDTH}f64"
    kind = ir.FunctionType(result, [value.type])
    function = cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.{suffix}")
    return builder.call(function, [value])


def _arithmetic(name: str) -> Callable[..., Any]:
    return lambda builder, a, b: getattr(builder, name)(a, b, flags=_FUSED)


def _comparison(sign: str) -> Callable[..., Any]:
    return lambda builder, a, b: builder.fcmp_ordered(sign, a, b)


def _extreme(sign: str) -> Callable[..., Any]:
    return lambda builder, a, b: builder.select(builder.fcmp_ordered(sign, a, b), a, b)


for _name, _instruction in {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv"}.items():
    for _prefix in ("", "i"):
        _define(getattr(operator, _prefix + _name), _LANES, _LANES, _arithmetic(_instruction), 2)
for _name, _sign in {"lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eq": "=="}.items():
    _define(getattr(operator, _name), _LANES, _MASK, _comparison(_sign), 2)
_define(operator.neg, _LANES, _LANES, lambda builder, a: builder.fneg(a), 1)
_define(abs, _LANES, _LANES, lambda builder, a: _llvm(builder, "fabs", a), 1)
_define(operator.and_, _MASK, _MASK, lambda builder, a, b: builder.and_(a, b), 2)
_define(operator.or_, _MASK, _MASK, lambda builder, a, b: builder.or_(a, b), 2)
_define(operator.invert, _MASK, _MASK, lambda builder, a: builder.not_(a), 1)


def _unary(result: Any, emit: Callable[..., Any]) -> Callable[[Any], Any]:
    return intrinsic(lambda _, a: (result(a), _codegen(emit)))  # pyright: ignore


def _binary(emit: Callable[..., Any]) -> Callable[[Any, Any], Any]:
    def define(_: Any, a: Any, b: Any) -> Any:
        return signature(_LANES, a, b), _codegen(emit)

    return intrinsic(define)  # pyright: ignore


def _any(builder: Any, mask: Any) -> Any:
    packed = builder.bitcast(mask, ir.IntType(WIDTH))
    return builder.icmp_unsigned("!=", packed, packed.type(0))


def _reduction(sign: str) -> Callable[..., Any]:
    """By halves. LLVM's own reductions spend most of their time on NaN."""

    def emit(builder: Any, a: Any) -> Any:
        while (half := a.type.count // 2) > 0:
            picks = (ir.VectorType(_INDEX, half)(list(range(at, at + half))) for at in (0, half))
            a = _extreme(sign)(builder, *(builder.shuffle_vector(a, a, pick) for pick in picks))
        return builder.extract_element(a, _INDEX(0))

    return emit


def _rough_sqrt(builder: Any, a: Any) -> Any:
    return builder.fpext(_llvm(builder, "sqrt", builder.fptrunc(a, _SINGLES), _SINGLES), _DOUBLES)


def _rough_ratio(builder: Any, a: Any, b: Any) -> Any:
    ratio = builder.fdiv(builder.fptrunc(a, _SINGLES), builder.fptrunc(b, _SINGLES))
    return builder.fpext(ratio, _DOUBLES)


def _exponent(builder: Any, a: Any) -> Any:
    biased = builder.lshr(builder.bitcast(a, _LONGS), _LONGS([52] * WIDTH))
    return builder.sitofp(builder.sub(biased, _LONGS([1023] * WIDTH)), _DOUBLES)


def _two_to(builder: Any, a: Any) -> Any:
    biased = builder.add(builder.fptosi(a, _LONGS), _LONGS([1023] * WIDTH))
    return builder.bitcast(builder.shl(biased, _LONGS([52] * WIDTH)), _DOUBLES)


def _returning(kind: Any) -> Callable[[Any], Any]:
    return lambda argument: signature(kind, argument)


spread = _unary(_returning(_LANES), lambda _, a: a)
"""One number in every lane."""
sqrt = _unary(_returning(_LANES), lambda builder, a: _llvm(builder, "sqrt", a))
floor = _unary(_returning(_LANES), lambda builder, a: _llvm(builder, "floor", a))
exponent = _unary(_returning(_LANES), _exponent)
"""floor(log2 a), for a positive normal number."""
two_to = _unary(_returning(_LANES), _two_to)
"""2**a, for a whole number within ±1022."""
rough_sqrt = _unary(_returning(_LANES), _rough_sqrt)
"""A square root to 7 digits, at a quarter of the cost."""
rough_ratio = _binary(_rough_ratio)
"""a / b to 7 digits, at a quarter of the cost."""
lower = _binary(_extreme("<"))
"""The lower of two values; the second where either is NaN."""
higher = _binary(_extreme(">"))
"""The higher of two values; the second where either is NaN."""
any_lane = _unary(_returning(types.boolean), _any)
lowest_lane = _unary(_returning(types.float64), _reduction("<"))
highest_lane = _unary(_returning(types.float64), _reduction(">"))
"""Neither takes NaN."""


def _where(_: Any, mask: Any, a: Any, b: Any) -> Any:
    return signature(_LANES, mask, a, b), _codegen(lambda builder, *args: builder.select(*args))


def _address(context: Any, builder: Any, call: Any, values: Any, vector: Any = _DOUBLES) -> Any:
    """The place of array[row, column] in a C-ordered table."""
    kind = call.args[0]
    table = context.make_array(kind)(context, builder, values[0])
    index = [context.cast(builder, values[i], call.args[i], types.intp) for i in (1, 2)]
    pointer = cgutils.get_item_pointer(context, builder, kind, table, index)
    return builder.bitcast(pointer, vector.as_pointer())


def _is_table(kind: Any, dtype: Any = types.float64) -> bool:
    return kind.dtype == dtype and kind.ndim == 2 and kind.layout == "C"


def _load(_: Any, table: Any, row: Any, column: Any) -> Any:
    def generate(context: Any, builder: Any, call: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, call, values), align=8)

    return (signature(_LANES, table, row, column), generate) if _is_table(table) else None


def _store(_: Any, table: Any, row: Any, column: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, call: Any, values: Any) -> Any:
        widened = _widen(context, builder, value, values[3])
        builder.store(widened, _address(context, builder, call, values), align=8)
        return context.get_dummy_value()

    call = signature(types.none, table, row, column, value)
    return (call, generate) if _is_table(table) else None


def _store_bytes(_: Any, table: Any, row: Any, column: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, call: Any, values: Any) -> Any:
        place = _address(context, builder, call, values, _BYTES)
        builder.store(builder.fptosi(values[3], _BYTES), place, align=1)
        return context.get_dummy_value()

    call = signature(types.none, table, row, column, value)
    return (call, generate) if _is_table(table, types.int8) else None


where: Callable[[Mask, Lanes, Lanes], Lanes] = intrinsic(_where)  # pyright: ignore
load: Callable[[Any, int, int], Lanes] = intrinsic(_load)  # pyright: ignore
"""table[row, column : column + WIDTH], unchecked."""
store: Callable[[Any, int, int, Lanes], None] = intrinsic(_store)  # pyright: ignore
"""table[row, column : column + WIDTH] = value, unchecked."""
store_bytes: Callable[[Any, int, int, Lanes], None] = intrinsic(_store_bytes)  # pyright: ignore
"""As `store`, of small whole numbers into an int8 table."""
