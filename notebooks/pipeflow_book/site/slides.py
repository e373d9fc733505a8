"""Cut a chapter into slides, on which each block is one step."""

from dataclasses import dataclass, field

from markupsafe import Markup

from pipeflow_book.site.blocks import Block, Page


@dataclass
class Slide:
    """A heading, and the steps that are revealed under it one at a time."""

    heading: Markup
    steps: list[Block] = field(default_factory=list)


def cut(page: Page) -> list[Slide]:
    """Start a slide at each heading, and at each figure with the prose that leads up to it.

    A derivation stays on one slide, which scrolls, so the last few lines are always in view.
    The sketch that it started from stays beside it.
    """
    slides: list[Slide] = []
    in_exercises = False
    for block in page.blocks:
        if block.level == 2:
            in_exercises = block.anchor == "exercises"
        if in_exercises or not block.on_slides:
            continue
        if block.kind == "heading":
            slides.append(Slide(block.html))
            continue
        steps = slides[-1].steps
        if block.kind in ("figure", "still") and len(steps) > 1:
            lead = [steps.pop()] if steps[-1].kind == "prose" else []
            slides.append(Slide(slides[-1].heading, lead))
        elif steps and steps[-1].kind == "still":
            slides.append(Slide(slides[-1].heading))
        slides[-1].steps.append(block)
    return [slide for slide in slides if slide.steps]
