"""Times Espalier and its peers in one run, and prints Markdown. docs/speed.md gives the method."""

import argparse
import re
import sys
import tempfile
from pathlib import Path

import synthetic
from chart import Chart
from data import domains_in, own_domains
from programs import ROOT, Failed
from real import RealBench
from report import Report, replace

MANUAL = ROOT / "docs/speed.md"
PLOT = ROOT / "docs/images/speed.png"
BEGIN, END = "<!-- figures -->", "<!-- end of figures -->"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tools/bench/run.sh", description=__doc__)
    parser.add_argument("data", nargs="?", type=Path, help="by default, our own grammars")
    parser.add_argument("--no-peers", action="store_true", help="time Espalier alone")
    parser.add_argument("--chart", type=Path, metavar="FOLDER", help="an outside chart parser")
    parser.add_argument("--plot", type=Path, metavar="PNG", help="plot the ratios to the peers")
    parser.add_argument("--write-docs", action="store_true", help="rewrite the manual's figures")
    arguments = parser.parse_args()
    if arguments.no_peers and (arguments.plot or arguments.write_docs):
        parser.error("the plot needs the peers; leave out --no-peers")
    if arguments.data and not arguments.data.is_dir():
        parser.error(f"{arguments.data} is not a folder")
    return arguments


def measure(arguments: argparse.Namespace, scratch: Path) -> Report:
    report, with_peers = Report(), not arguments.no_peers
    chart = Chart(arguments.chart) if arguments.chart else None
    for domain in domains_in(arguments.data, scratch) if arguments.data else own_domains(scratch):
        print(f"timing {domain.name}", file=sys.stderr)
        try:
            RealBench(domain, report, scratch, with_peers, chart).run()
        except Failed as failure:
            report.add("Not finished", {"grammar": domain.name, "why": str(failure)})
    print("timing made-up input", file=sys.stderr)
    synthetic.time_sentences(report, scratch, with_peers)
    synthetic.time_model(report, scratch)
    return report


def main() -> None:
    arguments = parse_arguments()
    with tempfile.TemporaryDirectory() as scratch:
        report = measure(arguments, Path(scratch))
    print(report.markdown())
    if arguments.plot:
        replace(arguments.plot, report.plot())
    if arguments.write_docs:
        before, _, after = re.split(f"{BEGIN}|{END}", MANUAL.read_text())
        replace(MANUAL, f"{before}{BEGIN}\n\n{report.markdown()}\n{END}{after}".encode())
        replace(PLOT, report.plot())
    sys.exit("Not finished" in report.tables)


if __name__ == "__main__":
    main()
