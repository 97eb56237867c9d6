"""Between the Rhino document's unit and a design's."""

import Rhino

METRES_PER = {"m": 1.0, "mm": 0.001, "cm": 0.01, "ft": 0.3048, "in": 0.0254}


def document_metres():
    # type: () -> float
    system = Rhino.RhinoDoc.ActiveDoc.ModelUnitSystem
    return Rhino.RhinoMath.UnitScale(system, Rhino.UnitSystem.Meters)


def design_units():
    # type: () -> str
    """The document's unit if a design can have it, or else metres."""
    for name, metres in METRES_PER.items():
        if abs(document_metres() / metres - 1) < 1e-9:
            return name
    return "m"


def to_document(units):
    # type: (str) -> float
    """The factor on a design's coordinates."""
    factor = METRES_PER.get(units, 1.0) / document_metres()
    return 1.0 if abs(factor - 1) < 1e-9 else factor
