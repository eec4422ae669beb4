"""What the results of the fitness stage are called."""

from raschet.methods.titles import Title

FITNESS_TITLES = {
    "flow_reserve": Title("flow in reserve at full opening"),
    "inlet_velocity": Title("inlet velocity"),
    "outlet_velocity": Title("velocity in the valve's outlet"),
    "outlet_mach": Title("Mach number in the valve's outlet"),
    "pipe_velocity": Title("velocity in the pipe after the valve"),
    "pipe_mach": Title("Mach number in the pipe after the valve"),
    "vapour_share": Title("share of vapour after the valve"),
    "mixture_velocity": Title("velocity of the flashing mixture", "скорость вскипающей смеси за клапаном"),
}
