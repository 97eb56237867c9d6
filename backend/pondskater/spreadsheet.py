"""Keeps what users typed from running in a spreadsheet."""

BYTE_ORDER_MARK = "\ufeff"
"""At the start of a file, it makes Excel read UTF-8."""


def as_text(cell: str) -> str:
    """A cell that would be taken for a formula gets an apostrophe, which spreadsheets hide."""
    return (
        f"'{cell}"
        if cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r"))
        else cell
    )
