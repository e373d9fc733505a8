"""The chapters of the book, their assignments, and the sections that problems point to."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Chapter:
    """One notebook of the book."""

    stem: str
    title: str
    topic: str | None
    headings: dict[str, str]  # section key -> the heading as the notebook spells it

    @property
    def number(self) -> int:
        return int(self.stem[:2])


@dataclass(frozen=True)
class Section:
    """A place in the book that teaches one thing."""

    chapter: Chapter
    heading: str

    @property
    def name(self) -> str:
        return f"chapter {self.chapter.number}, “{self.heading}”"

    @property
    def link(self) -> str:
        """The section's address inside the HTML book."""
        anchor = re.sub(r"[^a-z0-9]+", "-", self.heading.lower()).strip("-")
        return f"{self.chapter.stem}.html#{anchor}"


CHAPTERS = (
    Chapter(
        "00-getting-started",
        "Getting started",
        None,
        {
            "units": "Quantities and units",
            "sympy": "Just enough SymPy",
            "assignments": "How assignments work",
        },
    ),
    Chapter(
        "01-viscosity-and-regimes",
        "Viscosity and flow regimes",
        "regimes",
        {
            "viscosity": "The law of viscosity",
            "reynolds": "The Reynolds number",
            "transition": "Transition and critical velocity",
            "entrance": "Entrance length",
        },
    ),
    Chapter(
        "02-laminar-pipe-flow",
        "Laminar flow in a pipe",
        "pipe-laminar",
        {
            "pipe-shear": "The force balance",
            "pipe-profile": "The velocity profile",
            "pipe-discharge": "Discharge and mean velocity",
            "pipe-head-loss": "Pressure drop and head loss",
            "navier-stokes": "The same result from Navier-Stokes",
        },
    ),
    Chapter(
        "03-friction-slope-power",
        "Friction factor, slope and power",
        "pipe-laminar",
        {
            "friction-factor": "Two friction factors",
            "slope": "Inclined and vertical pipes",
            "power": "Pumping power",
            "correction-factors": "Energy and momentum factors",
            "stability": "Where laminar flow is least stable",
        },
    ),
    Chapter(
        "04-plates-and-couette",
        "Parallel plates and Couette flow",
        "plates",
        {
            "plates-profile": "Flow between fixed plates",
            "plates-discharge": "Discharge, shear and head loss",
            "couette": "Couette flow",
            "leaks": "Leaks through cracks and clearances",
        },
    ),
    Chapter(
        "05-bearings-and-dashpots",
        "Bearings and dash-pots",
        "bearings",
        {
            "journal": "The journal bearing",
            "thrust": "Foot-step and collar bearings",
            "dashpot": "The dash-pot",
        },
    ),
    Chapter(
        "06-measuring-viscosity",
        "Measuring viscosity",
        "viscometry",
        {
            "capillary": "The capillary tube",
            "falling-sphere": "The falling sphere",
            "rotating-cylinder": "The rotating cylinder",
            "efflux": "Efflux viscometers",
        },
    ),
    Chapter(
        "07-turbulent-wall-flow",
        "Turbulent flow near a wall",
        "turbulent",
        {
            "reynolds-stress": "Fluctuations and Reynolds stress",
            "log-law": "The log law",
            "rough-walls": "Smooth and rough walls",
        },
    ),
    Chapter(
        "08-darcy-chezy-moody",
        "Darcy-Weisbach, Chezy and the Moody chart",
        "turbulent",
        {
            "darcy": "The Darcy-Weisbach equation",
            "chezy": "The Chezy formula",
            "moody": "Friction laws and the Moody chart",
            "three-problems": "The three pipe problems",
        },
    ),
    Chapter(
        "09-pipelines",
        "Pipelines",
        "pipelines",
        {
            "minor-losses": "Minor losses",
            "long-pipes": "A long pipe between reservoirs",
            "series-parallel": "Pipes in series and in parallel",
            "energy-lines": "Energy and gradient lines",
        },
    ),
    Chapter(
        "10-networks",
        "Networks",
        "networks",
        {
            "network-laws": "The laws of a network",
            "hardy-cross": "The Hardy Cross method",
            "three-reservoirs": "Three reservoirs",
        },
    ),
    Chapter("11-change-an-assumption", "Change an assumption", None, {}),
    Chapter(
        "12-pumps-and-systems",
        "Pumps and systems",
        "pumps",
        {
            "machines": "Pumps and turbines in the energy equation",
            "operating-point": "The operating point",
            "pumps-together": "Pumps in series and in parallel",
            "affinity": "The affinity laws",
            "cavitation": "Cavitation and suction head",
        },
    ),
    Chapter(
        "13-measuring-flow",
        "Measuring flow, and the laboratory",
        "metering",
        {
            "manometers": "Manometers",
            "pitot": "The Pitot tube",
            "meters": "Venturi, nozzle and orifice",
            "permanent-loss": "The head that a meter loses",
            "uncertainty": "The uncertainty of a friction factor",
            "laboratory": "The pipe-friction experiment",
        },
    ),
    Chapter(
        "14-ducts-and-unsteady-flow",
        "Other sections, and unsteady flow",
        "unsteady",
        {
            "hydraulic-diameter": "The hydraulic diameter",
            "laminar-ducts": "Laminar flow in other sections",
            "start-up": "Starting a flow from rest",
            "water-hammer": "Water hammer",
            "wave-speed": "The speed of the wave",
            "closure": "Rapid and slow closure",
        },
    ),
)

SECTIONS = {
    key: Section(chapter, heading)
    for chapter in CHAPTERS
    for key, heading in chapter.headings.items()
}
TOPICS = tuple(dict.fromkeys(chapter.topic for chapter in CHAPTERS if chapter.topic))
