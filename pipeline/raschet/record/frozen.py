"""Building blocks of data that cannot be changed once made."""

from collections.abc import Mapping
from typing import Annotated, Any, NoReturn, TypeVar

from pydantic import AfterValidator, BaseModel, ConfigDict, WrapValidator

from raschet.system.messages import Message


class Frozen(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class _FrozenDict(dict[str, Any]):
    """Unlike a mapping proxy, this one can be pickled and serialised."""

    def _refuse(self, *args: object, **kwargs: object) -> NoReturn:
        raise TypeError("a record cannot be changed")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (dict(self),)


_Item = TypeVar("_Item")
FrozenMap = Annotated[Mapping[str, _Item], AfterValidator(lambda items: _FrozenDict(items))]
# English. In a record that was just calculated, and not read from a file, it also knows its Russian.
Said = Annotated[str, WrapValidator(lambda text, check: text if isinstance(text, Message) else check(text))]
