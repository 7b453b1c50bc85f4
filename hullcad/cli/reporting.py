"""-o for the commands that can write a report."""

from argparse import ArgumentParser, Namespace

from hullcad.cli.source import declare_output, refuse_to_overwrite_source
from hullcad.exchange.files import check_writable
from hullcad.exchange.reports.files import check_ending


def declare_report(parser: ArgumentParser) -> None:
    declare_output(parser, "a PDF report, or a CSV of all its tables,", required=False)


def check_report(options: Namespace) -> None:
    """Before the work, which may be long."""
    if options.output:
        check_ending(options.output)
        refuse_to_overwrite_source(options, options.output)
        check_writable([options.output])
