"""`reprofile`: a new profile or linkage that turns a valve's measured flow characteristic into the required one."""

from raschet.methods.listing import Listing
from raschet.methods.method import Method
from raschet.methods.reprofile.model import Reprofile
from raschet.methods.reprofile.stages import calculate
from raschet.methods.reprofile.titles import LABELS, TITLES
from raschet.system.messages import Message

METHOD = Method(
    title="Новый профиль затвора",
    summary=Message("new needle, window or linkage that gives a measured valve the required flow characteristic"),
    model=Reprofile,
    stages=calculate,
    example="reprofile-needle.yaml",
    titles=TITLES,
    labels=LABELS,
    headline={"departure_before": "Отклонение до изменения, %", "departure_after": "Отклонение после изменения, %"},
    listing=Listing(blank=("Вид характеристики", "Относительный минимальный расход", "Диаметр седла, мм")),
)
