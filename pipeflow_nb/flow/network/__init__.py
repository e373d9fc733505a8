"""Looped pipe networks: the model, Newton's method, and the Hardy Cross table."""

from pipeflow_nb.flow.network.elements import NetworkError
from pipeflow_nb.flow.network.hardy_cross import HardyCross
from pipeflow_nb.flow.network.model import Network
from pipeflow_nb.flow.network.solution import NetworkSolution

__all__ = ["HardyCross", "Network", "NetworkError", "NetworkSolution"]
