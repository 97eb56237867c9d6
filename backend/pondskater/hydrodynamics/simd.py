"""Sixteen single-precision numbers as one value in compiled code.

The compiler does not vectorise loops that are only a few registers long, so the kernels say what
they mean. LLVM maps the vector onto whatever registers the processor has.
"""

import math
import operator
from typing import Any

import numpy as np
from llvmlite import ir
from numba import njit, types
from numba.core import cgutils
from numba.extending import intrinsic, models, overload, register_model

from pondskater.basics import Floats
from pondskater.compilation import cached_jit

LANES = 16
# Counting references to the arrays that are passed on would take longer than the sums.
_OPTIONS: dict[str, Any] = {"fastmath": True, "error_model": "numpy", "_nrt": False}
compiled = cached_jit(nogil=True, **_OPTIONS)
inlined = njit(forceinline=True, **_OPTIONS)
_VECTOR: Any = ir.VectorType(ir.FloatType(), LANES)
_intrinsic: Any = intrinsic


class _Vector(types.Type):
    def __init__(self) -> None:
        super().__init__(name="pondskater.vector")


_vector: Any = _Vector()


@register_model(_Vector)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _VECTOR)


def _address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    array = context.make_array(signature.args[0])(context, builder, arguments[0])
    singles = builder.bitcast(array.data, ir.FloatType().as_pointer())
    return builder.bitcast(builder.gep(singles, [arguments[1]]), _VECTOR.as_pointer())


def _spread(context: Any, builder: Any, kind: Any, value: Any) -> Any:
    """A number in every lane. A vector stays as it is."""
    if kind == _vector:
        return value
    single = context.cast(builder, value, kind, types.float32)
    first = builder.insert_element(ir.Constant(_VECTOR, None), single, ir.IntType(32)(0))
    zeros = ir.Constant(ir.VectorType(ir.IntType(32), LANES), None)
    return builder.shuffle_vector(first, first, zeros)


def _operands(context: Any, builder: Any, signature: Any, arguments: Any) -> list[Any]:
    pairs = zip(signature.args, arguments, strict=True)
    return [_spread(context, builder, kind, value) for kind, value in pairs]


@_intrinsic
def load(_: Any, array: Any, index: Any) -> Any:
    """From a contiguous array, as if it were flat float32. The index is not checked."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(context, builder, signature, arguments), align=4)

    return _vector(array, types.intp), generate


@_intrinsic
def store(_: Any, array: Any, index: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        lanes = _spread(context, builder, signature.args[2], arguments[2])
        builder.store(lanes, _address(context, builder, signature, arguments), align=4)
        return context.get_dummy_value()

    return types.none(array, types.intp, value), generate


@_intrinsic
def repeat(_: Any, array: Any, index: Any) -> Any:
    """As `load`, but one number in every lane."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        address = _address(context, builder, signature, arguments)
        single = builder.load(builder.bitcast(address, ir.FloatType().as_pointer()))
        return _spread(context, builder, types.float32, single)

    return _vector(array, types.intp), generate


@_intrinsic
def transpose(_: Any, array: Any) -> Any:
    """A square of eight complex numbers a side, in place."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        whole, side = ir.VectorType(ir.IntType(32), LANES), LANES // 2
        places = [
            _address(context, builder, signature, [arguments[0], ir.IntType(64)(row * LANES)])
            for row in range(side)
        ]
        rows = [builder.load(each, align=4) for each in places]
        lanes = np.arange(2 * LANES).reshape(2, side, 2).swapaxes(0, 1).reshape(2, LANES)
        # Three perfect shuffles of the two halves bring each number to its place.
        for _ in range(3):
            pairs = zip(rows[: side // 2], rows[side // 2 :], strict=True)
            rows = [
                builder.shuffle_vector(*two, whole(own.tolist())) for two in pairs for own in lanes
            ]
        for row, place in zip(rows, places, strict=True):
            builder.store(row, place, align=4)
        return context.get_dummy_value()

    return types.none(array), generate


@_intrinsic
def spread(_: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return _operands(context, builder, signature, arguments)[0]

    return _vector(value), generate


@_intrinsic
def where_less(_: Any, first: Any, second: Any, then: Any, otherwise: Any) -> Any:
    """Lane by lane, `then` if first < second. Any of them may be a number."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        one, other, *choices = _operands(context, builder, signature, arguments)
        return builder.select(builder.fcmp_ordered("<", one, other), *choices)

    return _vector(first, second, then, otherwise), generate


def _function(name: str) -> Any:
    @_intrinsic
    def apply(_: Any, value: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            kind = ir.FunctionType(_VECTOR, [_VECTOR])
            known = cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.v{LANES}f32")
            return builder.call(known, arguments)

        return _vector(value), generate

    return apply


floor, rint, sqrt = _function("floor"), _function("rint"), _function("sqrt")


@_intrinsic
def greatest(_: Any, value: Any) -> Any:
    """Of the lanes."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        kind, name = (
            ir.FunctionType(ir.FloatType(), [_VECTOR]),
            f"llvm.vector.reduce.fmax.v{LANES}f32",
        )
        known = cgutils.get_or_insert_function(builder.module, kind, name)
        return builder.call(known, arguments, fastmath=("nnan",))

    return types.float32(value), generate


@_intrinsic
def _split(_: Any, value: Any) -> Any:
    """A positive number's exponent of two, and its mantissa from 1 to 2."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        whole = ir.VectorType(ir.IntType(32), LANES)
        bits = builder.bitcast(arguments[0], whole)
        exponent = builder.sub(builder.lshr(bits, whole(23)), whole(127))
        mantissa = builder.or_(builder.and_(bits, whole(2**23 - 1)), whole(127 << 23))
        parts = [builder.sitofp(exponent, _VECTOR), builder.bitcast(mantissa, _VECTOR)]
        return context.make_tuple(builder, signature.return_type, parts)

    return types.UniTuple(_vector, 2)(value), generate


@inlined
def log(value: Any) -> Any:
    """To seven digits."""
    exponent, mantissa = _split(value)
    t = (mantissa - 2**0.5) / (mantissa + 2**0.5)
    square = t * t
    return (exponent + 0.5) * math.log(2) + t * (
        2 + square * (2 / 3 + square * (2 / 5 + square * (2 / 7)))
    )


@inlined
def minimum(first: Any, second: Any) -> Any:
    return where_less(first, second, first, second)


@inlined
def maximum(first: Any, second: Any) -> Any:
    return where_less(second, first, first, second)


def aligned(shape: tuple[int, ...]) -> Floats:
    """Zeros in single precision, placed so that no vector straddles two lines of the cache."""
    size = math.prod(shape)
    space = np.zeros(size + LANES, np.float32)
    start = -space.ctypes.data // 4 % LANES
    return space[start : start + size].reshape(shape)


def _define(operators: tuple[Any, ...], instruction: str) -> None:
    """Lets arithmetic mix vectors with each other and with numbers."""

    @_intrinsic
    def apply(_: Any, first: Any, second: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            operands = _operands(context, builder, signature, arguments)
            return getattr(builder, instruction)(*operands, flags=("contract",))

        return _vector(first, second), generate

    def applied(first: Any, second: Any) -> Any:
        return apply(first, second)

    def choose(first: Any, second: Any) -> Any:
        return applied if _vector in (first, second) else None

    for each in operators:
        overload(each)(choose)


_define((operator.add, operator.iadd), "fadd")
_define((operator.sub,), "fsub")
_define((operator.mul,), "fmul")
_define((operator.truediv,), "fdiv")
