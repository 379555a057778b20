"""Driven piles with their caps and tie beams (SNI 8460), chosen afresh for every design of the frame."""

from structure.design.foundations.checking import checker

__all__ = ["checker"]
