"""The course's formulas as numbers: single pipes, films, pipelines and networks.

An argument may be a quantity, text such as "100 mm", a plain number in SI units, or an array.
A result with a dimension is a quantity; one without is a float or an array. A formula used outside
its range gives a `RangeWarning`, and impossible input raises a ValueError that names the argument.

Its modules postpone their annotations, so that `help` shows "Value" and not all that it allows.
"""

from pipeflow_nb.flow.bearings import (
    collar_torque,
    dashpot_force,
    dashpot_viscosity,
    dashpot_weight,
    footstep_torque,
    journal_torque,
    shaft_power,
)
from pipeflow_nb.flow.chezy import (
    chezy_coefficient,
    chezy_head_loss,
    chezy_velocity,
    darcy_from_chezy,
    hydraulic_mean_depth,
)
from pipeflow_nb.flow.equivalent import parallel_diameter, series_diameter
from pipeflow_nb.flow.friction import (
    blasius_darcy_factor,
    darcy_factor,
    darcy_from_fanning,
    darcy_head_loss,
    fanning_factor,
    fanning_from_darcy,
    rough_darcy_factor,
    wall_shear,
)
from pipeflow_nb.flow.inputs import RangeWarning
from pipeflow_nb.flow.laminar import (
    laminar_discharge,
    laminar_head_loss,
    laminar_velocity,
    laminar_wall_shear,
    pressure_drop,
)
from pipeflow_nb.flow.lines import PipelineSolution
from pipeflow_nb.flow.logbook import Logbook, read_readings
from pipeflow_nb.flow.losses import ConvergenceError
from pipeflow_nb.flow.meters import discharge_coefficient, meter_discharge
from pipeflow_nb.flow.minor import (
    FITTINGS,
    K_CONTRACTION,
    K_ENTRANCE,
    K_EXIT,
    bend_k,
    contraction_k,
    enlargement_k,
    equivalent_length,
    fitting_k,
    minor_loss,
    obstruction_k,
)
from pipeflow_nb.flow.network import HardyCross, Network, NetworkError, NetworkSolution
from pipeflow_nb.flow.parts import Fitting, Parallel, Pipe, Pump
from pipeflow_nb.flow.pipeline import solve_pipeline
from pipeflow_nb.flow.pipes import (
    mean_velocity,
    piezometric_head,
    pipe_shear,
    pumping_power,
    velocity_head,
)
from pipeflow_nb.flow.plates import (
    backflow_gradient,
    crack_leak,
    plates_discharge,
    plates_head_loss,
    plates_pressure_drop,
    plates_shear,
    plates_velocity,
    plunger_leak,
)
from pipeflow_nb.flow.properties import (
    MATERIALS,
    Fluid,
    kinematic_viscosity,
    vapour_pressure,
    wall_roughness,
    water,
)
from pipeflow_nb.flow.regimes import (
    REGIME_LIMITS,
    critical_velocity,
    entrance_length,
    regime,
    reynolds_number,
    viscous_stress,
)
from pipeflow_nb.flow.sizing import pipe_diameter, pipe_discharge, pipe_head_loss
from pipeflow_nb.flow.viscometers import (
    EFFLUX_SCALES,
    capillary_viscosity,
    efflux_viscosity,
    falling_sphere_viscosity,
    rotating_cylinder_viscosity,
    settling_velocity,
    stokes_drag,
)
from pipeflow_nb.flow.wall import (
    WALL_RULES,
    power_law_velocity,
    rough_wall_velocity,
    roughness_reynolds,
    shear_velocity,
    smooth_wall_velocity,
    sublayer_thickness,
    velocity_defect,
    wall_type,
)

__all__ = [
    "ConvergenceError",
    "EFFLUX_SCALES",
    "FITTINGS",
    "Fitting",
    "Fluid",
    "HardyCross",
    "K_CONTRACTION",
    "K_ENTRANCE",
    "K_EXIT",
    "Logbook",
    "MATERIALS",
    "Network",
    "NetworkError",
    "NetworkSolution",
    "Parallel",
    "Pipe",
    "PipelineSolution",
    "Pump",
    "REGIME_LIMITS",
    "RangeWarning",
    "WALL_RULES",
    "backflow_gradient",
    "bend_k",
    "blasius_darcy_factor",
    "capillary_viscosity",
    "chezy_coefficient",
    "chezy_head_loss",
    "chezy_velocity",
    "collar_torque",
    "contraction_k",
    "crack_leak",
    "critical_velocity",
    "darcy_factor",
    "darcy_from_chezy",
    "darcy_from_fanning",
    "darcy_head_loss",
    "dashpot_force",
    "dashpot_viscosity",
    "dashpot_weight",
    "discharge_coefficient",
    "efflux_viscosity",
    "enlargement_k",
    "entrance_length",
    "equivalent_length",
    "falling_sphere_viscosity",
    "fanning_factor",
    "fanning_from_darcy",
    "fitting_k",
    "footstep_torque",
    "hydraulic_mean_depth",
    "journal_torque",
    "kinematic_viscosity",
    "laminar_discharge",
    "laminar_head_loss",
    "laminar_velocity",
    "laminar_wall_shear",
    "mean_velocity",
    "meter_discharge",
    "minor_loss",
    "obstruction_k",
    "parallel_diameter",
    "piezometric_head",
    "pipe_diameter",
    "pipe_discharge",
    "pipe_head_loss",
    "pipe_shear",
    "plates_discharge",
    "plates_head_loss",
    "plates_pressure_drop",
    "plates_shear",
    "plates_velocity",
    "plunger_leak",
    "power_law_velocity",
    "pressure_drop",
    "pumping_power",
    "read_readings",
    "regime",
    "reynolds_number",
    "rotating_cylinder_viscosity",
    "rough_darcy_factor",
    "rough_wall_velocity",
    "roughness_reynolds",
    "series_diameter",
    "settling_velocity",
    "shaft_power",
    "shear_velocity",
    "smooth_wall_velocity",
    "solve_pipeline",
    "stokes_drag",
    "sublayer_thickness",
    "vapour_pressure",
    "velocity_defect",
    "velocity_head",
    "viscous_stress",
    "wall_roughness",
    "wall_shear",
    "wall_type",
    "water",
]
