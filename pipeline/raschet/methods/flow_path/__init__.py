"""`flow-path`: the capacity of a valve from the geometry of its flow path."""

from raschet.methods.flow_path.model import FlowPath
from raschet.methods.flow_path.stages import calculate
from raschet.methods.flow_path.titles import LABELS, TITLES
from raschet.methods.listing import Listing
from raschet.methods.method import Method
from raschet.system.messages import Message

METHOD = Method(
    title="Проточная часть",
    summary=Message("resistance and capacity Kv of a valve from the geometry of its flow path"),
    model=FlowPath,
    stages=calculate,
    example="karelina.yaml",
    titles=TITLES,
    labels=LABELS,
    headline={
        "zeta": "Коэффициент сопротивления",
        "kv": "Kv, м³/ч",
        "kv_min": "Kv за вычетом погрешности, м³/ч",
        "required_kv": "Требуемая Kv, м³/ч",
    },
    listing=Listing(
        blank=("Номинальный диаметр, мм", "Ру, МПа", "Требуемая пропускная способность, м³/ч"),
        meanings={"dn": "nominal_diameter"},
    ),
)
