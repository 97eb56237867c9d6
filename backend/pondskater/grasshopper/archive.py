"""Grasshopper's binary archive, the format of .gh and .ghuser files.

It is a raw-deflated tree of chunks and typed items, all little-endian.
"""

import io
import struct
import uuid
import zlib
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any


class Kind(IntEnum):
    BOOL = 1
    BYTE = 2
    INT = 3
    LONG = 4
    SINGLE = 5
    DOUBLE = 6
    DECIMAL = 7
    DATE = 8
    GUID = 9
    STRING = 10
    BYTES = 20
    DOUBLES = 21
    POINT = 30
    POINT_F = 31
    SIZE = 32
    SIZE_F = 33
    RECTANGLE = 34
    RECTANGLE_F = 35
    COLOUR = 36
    BITMAP = 37
    POINT_2D = 50
    POINT_3D = 51
    POINT_4D = 52
    INTERVAL = 60
    INTERVAL_2D = 61
    LINE = 70
    BOUNDING_BOX = 71
    PLANE = 72
    VERSION = 80


_LAYOUTS = {
    Kind.BOOL: "?",
    Kind.BYTE: "B",
    Kind.INT: "i",
    Kind.LONG: "q",
    Kind.SINGLE: "f",
    Kind.DOUBLE: "d",
    Kind.DECIMAL: "4i",
    Kind.DATE: "q",
    Kind.POINT: "2i",
    Kind.POINT_F: "2f",
    Kind.SIZE: "2i",
    Kind.SIZE_F: "2f",
    Kind.RECTANGLE: "4i",
    Kind.RECTANGLE_F: "4f",
    Kind.COLOUR: "I",
    Kind.POINT_2D: "2d",
    Kind.POINT_3D: "3d",
    Kind.POINT_4D: "4d",
    Kind.INTERVAL: "2d",
    Kind.INTERVAL_2D: "4d",
    Kind.LINE: "6d",
    Kind.BOUNDING_BOX: "6d",
    Kind.PLANE: "9d",
    Kind.VERSION: "3i",
}
_NATURAL = {
    bool: Kind.BOOL,
    int: Kind.INT,
    float: Kind.DOUBLE,
    str: Kind.STRING,
    uuid.UUID: Kind.GUID,
    bytes: Kind.BYTES,
}


@dataclass
class Item:
    name: str
    index: int
    kind: Kind
    value: Any


@dataclass
class Chunk:
    name: str
    index: int = -1
    items: list[Item] = field(default_factory=list)
    chunks: list["Chunk"] = field(default_factory=list)

    def put(self, name: str, value: Any, kind: Kind | None = None, index: int = -1) -> "Chunk":
        self.items.append(Item(name, index, kind or _NATURAL[type(value)], value))
        return self

    def set(self, **values: Any) -> "Chunk":
        for name, value in values.items():
            self.put(name, value)
        return self

    def add(self, name: str, index: int = -1) -> "Chunk":
        """A new chunk inside this one."""
        self.chunks.append(Chunk(name, index))
        return self.chunks[-1]

    def values(self, name: str) -> list[Any]:
        return [item.value for item in self.items if item.name == name]

    def children(self, name: str) -> list["Chunk"]:
        return [chunk for chunk in self.chunks if chunk.name == name]

    def __getitem__(self, name: str) -> Any:
        """The first item's value, or else the first chunk, of that name."""
        return (self.values(name) or self.children(name))[0]


def write(root: Chunk) -> bytes:
    return zlib.compress(_chunk_bytes(root), 9, wbits=-15)


def read(data: bytes) -> Chunk:
    return _read_chunk(io.BytesIO(zlib.decompress(data, wbits=-15)))


def _string(text: str) -> bytes:
    data, prefix = text.encode("utf-8"), bytearray()
    length = len(data)
    while length >= 0x80:
        prefix.append(length & 0x7F | 0x80)
        length >>= 7
    return bytes([*prefix, length]) + data


def _chunk_bytes(chunk: Chunk) -> bytes:
    parts = [
        _string(chunk.name),
        struct.pack("<3i", chunk.index, len(chunk.items), len(chunk.chunks)),
    ]
    for item in chunk.items:
        parts += [_string(item.name), struct.pack("<2i", item.index, item.kind), _value_bytes(item)]
    return b"".join(parts + [_chunk_bytes(child) for child in chunk.chunks])


def _value_bytes(item: Item) -> bytes:
    kind, value = item.kind, item.value
    if kind is Kind.STRING:
        return _string(value)
    if kind is Kind.GUID:
        return value.bytes_le
    if kind in (Kind.BYTES, Kind.BITMAP):
        return struct.pack("<i", len(value)) + value
    if kind is Kind.DOUBLES:
        return struct.pack(f"<i{len(value)}d", len(value), *value)
    return struct.pack(f"<{_LAYOUTS[kind]}", *(value if isinstance(value, tuple) else [value]))


def _unpack(stream: io.BytesIO, layout: str) -> tuple[Any, ...]:
    return struct.unpack(f"<{layout}", stream.read(struct.calcsize(f"<{layout}")))


def _read_string(stream: io.BytesIO) -> str:
    length, shift, byte = 0, 0, 0x80
    while byte & 0x80:
        (byte,) = _unpack(stream, "B")
        length, shift = length | (byte & 0x7F) << shift, shift + 7
    return stream.read(length).decode("utf-8")


def _read_chunk(stream: io.BytesIO) -> Chunk:
    name = _read_string(stream)
    index, items, chunks = _unpack(stream, "3i")
    return Chunk(
        name,
        index,
        [_read_item(stream) for _ in range(items)],
        [_read_chunk(stream) for _ in range(chunks)],
    )


def _read_item(stream: io.BytesIO) -> Item:
    name = _read_string(stream)
    index, code = _unpack(stream, "2i")
    kind = Kind(code)
    if kind is Kind.STRING:
        value = _read_string(stream)
    elif kind is Kind.GUID:
        value = uuid.UUID(bytes_le=stream.read(16))
    elif kind in (Kind.BYTES, Kind.BITMAP):
        value = stream.read(*_unpack(stream, "i"))
    elif kind is Kind.DOUBLES:
        value = _unpack(stream, f"{_unpack(stream, 'i')[0]}d")
    else:
        value = _unpack(stream, _LAYOUTS[kind])
        value = value[0] if len(value) == 1 else value
    return Item(name, index, kind, value)
