"""Each study as one HTML file that works offline and prints to A4."""

from rangka.report.page import write_report

__all__ = ["write_report"]
