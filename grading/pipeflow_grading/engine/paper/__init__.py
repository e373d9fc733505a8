"""From a submitted folder to notebooks that can be run: find, read, recognise and repair."""


class Ungradable(Exception):
    """This paper gets no mark at all. The message is the cause, for the instructor."""
