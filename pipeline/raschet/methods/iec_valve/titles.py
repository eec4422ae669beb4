"""What its results and choices are called."""

from raschet.methods.common.fitness.titles import FITNESS_TITLES
from raschet.methods.common.labels import PHASE_NAMES
from raschet.methods.titles import Title

LABELS = PHASE_NAMES
TITLES = FITNESS_TITLES | {
    "reynolds": Title("valve Reynolds number"),
    "kv": Title("capacity Kv"),
    "cv": Title("capacity Cv"),
    "piping_factor": Title("piping geometry factor"),
    "expansion": Title("expansion factor"),
    "choked": Title("the flow is choked", "критический режим течения"),
    "flashing": Title("the liquid flashes", "жидкость вскипает"),
    "turbulent": Title("the flow is turbulent", "турбулентное течение"),
    "reynolds_factor": Title("Reynolds number factor"),
}
