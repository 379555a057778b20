"""Steel connections of a chosen design: SNI 1729 chapter J, SNI 7860, SNI 7972 and SNI 2847 chapter 17."""

from structure.design.connections.checking import checker, materials_of

__all__ = ["checker", "materials_of"]
